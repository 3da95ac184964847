using EolHooks.Core;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Scopes;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Reports;

namespace EolHooks.Advisors;

/// <summary>How to commit a staged repair, so that nothing else gets into a commit that is called a repair.</summary>
internal static class CommitAdvisor
{
    private static readonly string[] Commit = ["commit", "-m", "Repair line endings"];

    /// <summary>The user writes the message, or git has prepared one.</summary>
    public static Advice Everything { get; } = Advice.Run(Remedy.Git("commit"));

    public static Advice After(Repository repository, FixResult fix)
    {
        var (scope, operation) = (fix.Check.Selection.Scope.Kind, repository.Operation.Kind);
        if (scope == ScopeKind.Worktree)
            return Advice.None;
        if (operation == OperationKind.Merge && scope != ScopeKind.Changed)
            return Everything;
        var staged = Staged(repository);
        if (staged.Count == 0 && (scope != ScopeKind.Changed || repository.Index.Modified().Count == 0))
            return Advice.None with { Instructions = "Only line endings had changed, so nothing is left to commit." };

        // Only the user knows whether their own work in these files is for a commit or for an amend.
        var hasOwnWork = fix.Done.Paths.Any(path => fix.StagedBefore.Contains(path) && !PolicyFiles.IsPolicy(path));
        var isMidCommit = scope is ScopeKind.Staged or ScopeKind.Changed || (hasOwnWork && scope == ScopeKind.All);
        if (isMidCommit || operation != OperationKind.None)
            return Advice.None with { Instructions = "Now go on with your commit." };
        if (hasOwnWork)
            return Everything;

        // A policy file that is staged with a repair is what asked for it.
        return Only(repository, [.. fix.Done.Paths.Union(fix.RepairedEarlier).Union(staged.Where(PolicyFiles.IsPolicy))], staged);
    }

    /// <summary>For a hook's repair after git's own commit. Git may stage autostashed files after the hook.</summary>
    public static Advice AfterHook(Repository repository, IReadOnlyList<RepoPath> repaired) =>
        Only(repository, repaired, Staged(repository).Concat(repository.Operation.Autostashed()));

    private static Advice Only(Repository repository, IReadOnlyList<RepoPath> paths, IEnumerable<RepoPath> staged) =>
        !staged.Except(paths).Any() ? Advice.Run(Remedy.Git(Commit))
        // With paths, git commit takes the files from the disk.
        : paths.Count > Remedy.MostPaths || repository.Index.Modified().Overlaps(paths) ? Everything
        : Advice.Run(Remedy.Git([.. Commit, .. paths.Select(path => path.AsPathspec())]));

    private static List<RepoPath> Staged(Repository repository) =>
        repository.Diffs.Staged().Value.ConvertAll(change => change.Path);
}
