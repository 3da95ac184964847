using EolHooks.Core;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Commits;

namespace EolHooks.Engine.Advisors;

/// <summary>
/// How a repair that is staged gets committed, with nothing else slipping into a commit that is called a repair.
/// </summary>
public sealed class CommitAdvisor(Repository repository, ScopeKind scope)
{
    private static readonly string[] Commit = ["commit", "-m", "Repair line endings"];

    private readonly HashSet<RepoPath> _stagedBefore = scope is ScopeKind.All or ScopeKind.Range ? Staged(repository) : [];

    /// <summary>For a repair that a hook has made after git's own commit, and to files with no local edits.</summary>
    public static Advice Alone { get; } = Advice.Run(Remedy.Git(Commit));

    /// <summary>Call it after the repair, on an object that was made before it.</summary>
    /// <param name="corrected">Files whose repair was staged earlier.</param>
    public Advice After(IReadOnlyList<RepoPath> repaired, IReadOnlyList<RepoPath> corrected)
    {
        if (scope == ScopeKind.Worktree)
            return Advice.None;
        if (repository.Operation.Kind == OperationKind.Merge && scope != ScopeKind.Changed)
            return Advice.Run(Remedy.Git("commit"));
        var staged = Staged(repository);
        if (staged.Count == 0 && (scope != ScopeKind.Changed || repository.Index.Modified().Count == 0))
            return ByHand("Only line endings had changed, so nothing is left to commit.");

        // Work of the user's own is in these files, and only they know whether it is for a commit or an amend.
        var theirs = repaired.Any(path => _stagedBefore.Contains(path) && !IsPolicy(path));
        var isMidCommit = scope is ScopeKind.Staged or ScopeKind.Changed || (theirs && scope == ScopeKind.All);
        if (isMidCommit || repository.Operation.Kind != OperationKind.None)
            return ByHand("Now go on with your commit.");
        return theirs ? Advice.Run(Remedy.Git("commit")) : Of([.. repaired.Union(corrected)], staged);
    }

    private Advice Of(IReadOnlyList<RepoPath> repaired, HashSet<RepoPath> staged)
    {
        // A policy that is staged with a repair is what asked for it.
        var (policy, others) = (staged.Where(IsPolicy).ToList(), staged.Except(repaired).Where(path => !IsPolicy(path)));
        if (!others.Any())
            return Alone;
        var paths = repaired.Union(policy).ToList();
        return paths.Count <= Remedy.MostPaths && !repository.Index.Modified().Overlaps(paths)
            ? Advice.Run(Remedy.Git([.. Commit, .. paths.Select(path => path.AsPathspec())]))
            : Advice.Run(Remedy.Git("commit"));
    }

    private static bool IsPolicy(RepoPath path) => PolicyFiles.Names.Contains(path.Name.ToString());

    private static Advice ByHand(string text) => Advice.None with { Instructions = text };

    private static HashSet<RepoPath> Staged(Repository repository) =>
        [.. repository.Diffs.Staged().Value.Select(change => change.Path)];
}
