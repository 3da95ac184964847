using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;

namespace EolHooks.Engine.Conflicts;

/// <summary>How much the user has asked for.</summary>
/// <param name="Force">Whether edits made since the conflict may be replaced.</param>
/// <param name="IsFromHook">A hook does not touch a true conflict that it cannot make smaller.</param>
public sealed record ResolveOptions(bool Force = false, bool DryRun = false, bool IsFromHook = false)
{
    public IReadOnlyList<string> Pathspecs { get; init; } = [];

    /// <summary>The pathspecs that name one file exactly.</summary>
    internal HashSet<RepoPath> Named { get; init; } = [];

    /// <summary>Leaves a file that is excluded from automatic repair, unless it was named.</summary>
    internal ResolutionPlan? LeaveIfExcluded(PathPolicy policy, Scan content, bool executable) =>
        policy.ExclusionOf(content, executable) is { } exclusion && !Named.Contains(policy.Path)
            ? ResolutionPlan.Leave(policy.Path, new ResolutionReason.Excluded(exclusion))
            : null;
}
