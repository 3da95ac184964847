using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checkouts;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Selections;
using EolHooks.Git;

namespace EolHooks.Engine.PostMerge;

/// <summary>The files that did not change, but whose endings are wrong under a policy that came in.</summary>
/// <param name="Stored">Their blobs break it.</param>
/// <param name="OnDisk">Their working files break it, and fix --worktree repairs them.</param>
/// <param name="Stale">Their working files must be checked out again.</param>
public sealed record PolicyChangeImpact(
    IReadOnlyList<RepoPath> Stored,
    IReadOnlyList<RepoPath> OnDisk,
    IReadOnlyList<RepoPath> Stale,
    string Since
)
{
    /// <summary>Those of the stored files that fix repairs without being given their paths.</summary>
    public IReadOnlyList<RepoPath> Repairable { get; init; } = [];

    /// <summary>Null if no policy came in.</summary>
    public static PolicyChangeImpact? Of(Repository repository, IncomingChanges incoming, CheckResult reported, Progress progress)
    {
        if (!incoming.Selection.TouchesPolicy || repository.Revisions.Find(incoming.Before) is not { } before)
            return null;
        List<CheckedFile> Check(Selection selection, HashSet<RepoPath> paths) =>
            new SelectionChecker(repository, selection.Only(paths), progress).CheckedFiles;
        static HashSet<RepoPath> With(List<CheckedFile> files, Func<Finding, bool> test) =>
            [.. files.SelectMany(file => file.Findings).Where(test).Select(finding => finding.Path)];

        var (all, then) = (new ScopeSelector(repository).All(), PolicyFiles.InCommit(repository, before));
        var affected = Affected(all, then);
        affected.ExceptWith(reported.Findings.Where(finding => finding.IsError).Select(finding => finding.Path));

        var stored = With(Check(all, affected), finding => finding.IsError);
        var checkedBefore = Check(all with { Policy = then }, stored);
        var wrongBefore = checkedBefore.SelectMany(file => file.Findings).Select(PathAndRule).ToHashSet();
        var wrongNow = Check(all, stored);
        stored = With(wrongNow, finding => finding.IsError && !wrongBefore.Contains(PathAndRule(finding)));

        var working = Check(new ScopeSelector(repository).Working(), [.. affected.Except(stored)]);
        var onDisk = With(working, finding => finding is { Rule.ComparesEndings: true, Fixable: true });
        // A repair leaves the newlines in a table's cells, and those are stale too.
        var exact = working
            .Where(file => onDisk.Contains(file.Input.Path) && file.Input.Content.Format?.Parts is null or DataParts.None)
            .Select(file => file.Input.Path);
        var stale = new StaleCheckouts(repository, [before]).Refresh(null).Except(exact).Except(stored).ToList();
        return new(Sorted(stored), Sorted(onDisk.Except(stale)), stale, before)
        {
            Repairable = Sorted(With(wrongNow, finding => finding.Fixable).Intersect(stored)),
        };
    }

    private static (RepoPath, Rule) PathAndRule(Finding finding) => (finding.Path, finding.Rule);

    private static List<RepoPath> Sorted(IEnumerable<RepoPath> paths) =>
        [.. paths.OrderBy(path => path.Text, StringComparer.Ordinal)];

    private static HashSet<RepoPath> Affected(Selection all, PolicyFiles then)
    {
        var paths = all.Files.Select(file => file.Path).ToList();
        var (before, after) = (then.Attributes.Of(paths).Value.Table, all.Policy.Attributes.Of(paths).Value.Table);
        bool Differs(RepoPath path) =>
            !before[path].SameAs(after[path]) || then.For(path, before).EditorConfig != all.Policy.For(path, after).EditorConfig;
        return [.. paths.Where(Differs)];
    }
}
