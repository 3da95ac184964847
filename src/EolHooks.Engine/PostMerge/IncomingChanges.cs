using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Selections;
using EolHooks.Git;

namespace EolHooks.Engine.PostMerge;

/// <summary>What a merge, a rebase or a pick has brought into this clone.</summary>
/// <param name="Before">Where HEAD was.</param>
/// <param name="Commits">The revisions that came in, as rev-list takes them.</param>
public sealed record IncomingChanges(Selection Selection, string Before, IReadOnlyList<string> Commits)
{
    /// <summary>Null if HEAD has not moved.</summary>
    public static IncomingChanges? Committed(Repository repository, string? before, bool rebased)
    {
        if (before is null || repository.Revisions.Find("HEAD") is not { } head || head == before)
            return null;
        // The repair of a range starts from the merge base, so what that had already cannot be repaired as new.
        string[] bases = [before, .. rebased ? repository.Revisions.MergeBases(before, head).Where(id => id != before) : []];
        // A repair would be staged and committed here, so it goes by the same policy as that commit.
        var selection = new ScopeSelector(repository).Commit(head, bases, Scope.Between(before[..12]), PolicyFiles.InIndex(repository));
        return new(selection, before, [head, "^" + before]);
    }

    /// <summary>What is staged, against HEAD alone.</summary>
    public static IncomingChanges Staged(Repository repository, IReadOnlyList<string> heads) =>
        new(new ScopeSelector(repository).Staged([]), "HEAD", heads.Count > 0 ? [.. heads, "^HEAD"] : []);

    /// <summary>
    /// Names the commits that did the damage, and withdraws the repair of each flip that a gate would not let back.
    /// </summary>
    public CheckResult WithBlame(Repository repository, CheckResult result)
    {
        if (result.FilesWithFindings.Count == 0 || Commits.Count == 0)
            return result;
        var settled = Settled(repository, result);
        Finding Weighed(Finding finding) =>
            finding is { Rule: FlippedRule, Fixable: true } && settled.Contains(finding.Path)
                ? finding with { RepairBlocker = new RepairBlocker.EstablishedEnding() }
                : finding;
        var files = result.FilesWithFindings.Select(file => file with { Findings = [.. file.Findings.Select(Weighed)] });
        return new FindingBlame(repository).AddCommits(result with { FilesWithFindings = [.. files] }, Commits);
    }

    /// <summary>The commit gate will look from the new HEAD, and a push gate from the side that was merged.</summary>
    private HashSet<RepoPath> Settled(Repository repository, CheckResult result)
    {
        var flips = result
            .FilesWithFindings.SelectMany(file => file.Findings.Select(finding => (file.Input, Finding: finding)))
            .Where(found => found.Finding is { Rule: FlippedRule, Fixable: true })
            .Select(found => new RestoredEnding(found.Input, found.Input.Path, found.Finding.Expected?.Ending ?? Ending.Lf))
            .ToList();
        var settled = new HashSet<RepoPath>();
        string[] tips =
        [
            .. Commits.Where(revision => revision[0] != '^'),
            .. Before == "HEAD" ? [] : new[] { Commits[0] + "^2" },
        ];
        foreach (var tip in tips.Where(tip => flips.Count > 0 && repository.Revisions.Find(tip) is not null))
            settled.UnionWith(new FlipHistory(repository).Refused(flips, tip));
        return settled;
    }
}
