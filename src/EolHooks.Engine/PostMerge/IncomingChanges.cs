using EolHooks.Core;
using EolHooks.Core.Lines;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Commits;

namespace EolHooks.Engine.PostMerge;

/// <summary>What a merge, a rebase or a pick has brought into this clone.</summary>
/// <param name="Before">Where HEAD was.</param>
/// <param name="Commits">The revisions that came in, as rev-list takes them.</param>
public sealed record IncomingChanges(Selection Selection, string Before, IReadOnlyList<string> Commits)
{
    private const int MostCommits = 1000;

    // Git tries each pathspec on each tree entry, so beyond this a whole diff is cheaper.
    private const int MostPathspecs = 100;

    /// <summary>Whether the changes are not committed yet.</summary>
    public bool IsStaged { get; private init; }

    /// <summary>Null if HEAD has not moved.</summary>
    public static IncomingChanges? Committed(Repository repository, string? before, bool rebased)
    {
        if (before is null || repository.Revisions.Find("HEAD") is not { } head || head == before)
            return null;
        // The repair of a range starts from the merge base, so what that had already cannot be repaired as new.
        string[] bases = [before, .. rebased ? repository.Revisions.MergeBases(before, head).Where(id => id != before) : []];
        // A repair would be staged and committed here, so it goes by the same policy as that commit.
        var policy = PolicyFiles.InIndex(repository);
        var selection = new ScopeSelector(repository).Commit(head, bases, Scope.Between(before[..12]), policy);
        return new(selection, before, [head, "^" + before]);
    }

    /// <summary>What is staged, against HEAD alone.</summary>
    public static IncomingChanges Staged(Repository repository, IReadOnlyList<string> heads) =>
        new(new ScopeSelector(repository).Staged([]), "HEAD", heads.Count > 0 ? [.. heads, "^HEAD"] : []) { IsStaged = true };

    /// <summary>
    /// Names the commits that did the damage, and withdraws the repair of each flip where a gate would refuse that repair.
    /// </summary>
    public CheckResult WithBlame(Repository repository, CheckResult result)
    {
        if (result.FilesWithFindings.Count == 0 || Commits.Count == 0)
            return result;
        var established = WithEstablishedEnding(repository, result);
        Finding Withdrawn(Finding finding) =>
            finding is { Rule: FlippedRule, Fixable: true } && established.Contains(finding.Path)
                ? finding with { RepairBlocker = new RepairBlocker.EstablishedEnding() }
                : finding;
        var files = result.FilesWithFindings.Select(file => file with { Findings = [.. file.Findings.Select(Withdrawn)] });
        return new FindingBlame(repository).AddCommits(result with { FilesWithFindings = [.. files] }, Commits);
    }

    /// <summary>The flipped files that got their new ending in a commit that changed nothing else in them.</summary>
    public HashSet<RepoPath> ConvertedOnPurpose(Repository repository, CheckResult result)
    {
        static RepoPath OldName(CheckedFile file) => file.Selected.RenamedFrom ?? file.Input.Path;
        var flipped = result
            .FilesWithFindings.Where(file => file.Findings.Any(finding => finding is { Rule: FlippedRule, Fixable: true }))
            .SelectMany(file => new[] { (file.Input, Name: file.Input.Path), (file.Input, Name: OldName(file)) })
            .ToLookup(named => named.Name, named => named.Input);
        if (flipped.Count == 0 || Commits.Count == 0)
            return [];
        List<RepoPath> names = flipped.Count > MostPathspecs ? [] : [.. flipped.Select(files => files.Key)];
        var changes = History
            .Of(repository, Commits, names, MostCommits)
            .SelectMany(commit => commit.Changes)
            .Where(change => change is { Old: [{ IsFile: true }], New.IsFile: true } && flipped.Contains(change.Path))
            .ToList();

        var converted = new HashSet<RepoPath>();
        var blobs = changes.ConvertAll(change => new[] { change.Old[0].Id, change.New!.Value.Id });
        repository.Blobs.LoadGroups(blobs, Limits.Repair, (at, versions) =>
        {
            var file = flipped[changes[at].Path].First();
            if (versions is [var old, var fresh] && IsConversion(new(old, file.Policy.StoredScan), fresh, file.Content.Uniform))
                converted.Add(file.Path);
        });
        return converted;
    }

    private static bool IsConversion(Document before, byte[] after, Ending? ending) =>
        ending is { } target
        && before.Scan.IsText
        && before.Scan.Uniform != target
        && new LineRewrite(target) { OtherEnding = true }.Apply(before).AsSpan().SequenceEqual(after);

    /// <summary>The commit gate will look from the new HEAD, and a push gate from the side that was merged.</summary>
    private HashSet<RepoPath> WithEstablishedEnding(Repository repository, CheckResult result)
    {
        var flips = result
            .FilesWithFindings.SelectMany(file => file.Findings.Select(finding => (file.Input, Finding: finding)))
            .Where(found => found.Finding is { Rule: FlippedRule, Fixable: true })
            .Select(found => new RestoredEnding(found.Input, found.Input.Path, found.Finding.Expected?.Ending ?? Ending.Lf))
            .ToList();
        var established = new HashSet<RepoPath>();
        string[] tips = [.. Commits.Where(revision => revision[0] != '^'), .. IsStaged ? [] : new[] { Commits[0] + "^2" }];
        foreach (var tip in tips.Where(tip => flips.Count > 0 && repository.Revisions.Find(tip) is not null))
            established.UnionWith(new FlipHistory(repository).Refused(flips, tip));
        return established;
    }
}
