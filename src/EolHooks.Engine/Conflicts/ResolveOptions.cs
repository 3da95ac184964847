using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Core.Wording;
using EolHooks.Engine.Selections;
using EolHooks.Git;

namespace EolHooks.Engine.Conflicts;

/// <summary>How much the user has asked for.</summary>
/// <param name="Force">Whether edits made since the conflict may go.</param>
/// <param name="IsFromHook">Whether this is a hook, which keeps out of a true conflict that it cannot make smaller.</param>
public sealed record ResolveOptions(bool Force = false, bool IsFromHook = false)
{
    /// <summary>Whether the user gave this very path.</summary>
    public Func<RepoPath, bool> IsNamed { get; init; } = _ => false;

    public static ResolveOptions Of(Repository repository, IEnumerable<string> pathspecs, bool force)
    {
        var named = pathspecs.Select(pathspec => LiteralPath.Of(repository, pathspec)).ToHashSet();
        return new(force) { IsNamed = path => named.Contains(path) };
    }

    /// <summary>Leaves a file whose bytes may be meant as they are, unless it was named.</summary>
    internal ResolutionPlan? LeaveIfExcluded(PathPolicy policy, Scan content, bool executable) =>
        policy.ExclusionOf(content, executable) is { } exclusion && !IsNamed(policy.Path)
            ? new(
                new Resolution(policy.Path, ResolutionKind.Left, $"it is {exclusion.Describe()}, so its line endings may be data")
                {
                    Needs = RequiredOption.ByName,
                }
            )
            : null;
}
