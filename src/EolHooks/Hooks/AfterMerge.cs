using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Advisors;
using EolHooks.Engine.Checks;
using EolHooks.Engine.PostMerge;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Repairs;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Installation;
using EolHooks.Reports;

namespace EolHooks.Hooks;

/// <summary>post-merge and post-rewrite: what came in is reported and, in fix mode, its repair is staged.</summary>
internal sealed class AfterMerge(Repository repository, string hook)
{
    public Exit Merged(bool squash) =>
        squash
            ? Run(Arrival.Staged(repository, Operation.ParentsFromEnvironment()), squash)
            : Run(Arrival.Committed(repository, repository.Operation.BeforeMerge, rebased: false), squash);

    public Exit Rebased()
    {
        Terminal.Error.StartOnFreshLine();
        return Run(Arrival.Committed(repository, repository.Operation.BeforeRebase, rebased: true), squash: false);
    }

    private Exit Run(Arrival? arrival, bool squash)
    {
        if (arrival is null)
            return Exit.Clean;
        var inspection = new Inspection(repository, arrival.Selection, StatusLine.Progress);
        var mode = inspection.Settings.PostMerge;
        if (mode == Mode.Off)
            return Exit.Clean;

        var verdict = arrival.Trace(repository, inspection.Run());
        var outcome = mode == Mode.Fix && verdict.HasErrors ? Repair(verdict, squash) : new([], verdict.Findings);
        var commit =
            !squash ? NextCommit.Alone
            : arrival.Selection.Conflicts.Count == 0 ? Advice.Run(Remedy.Git("commit"))
            : Advice.None;
        new ArrivalReport(repository, arrival, hook == HookNames.PostMerge ? "merge" : "rebase").Print(
            verdict,
            outcome,
            Situation.Arrived(arrival.Selection),
            commit
        );
        return Exit.Clean;
    }

    private RepairOutcome Repair(Verdict verdict, bool squash)
    {
        var staged = squash ? null : repository.Differences.Staged();
        var edited = repository.Index.Modified();
        edited.UnionWith(repository.Operation.Autostashed());
        edited.UnionWith(staged?.Value.Select(change => change.Path) ?? []);

        // Whoever converted a whole file may have meant it, and converting it back would start a tug of war.
        var flipped = verdict.Findings.Where(finding => finding.Rule is FlippedRule).Select(finding => finding.Path);
        var spared = edited.Union(flipped).ToHashSet();
        var outcome = HookRepair.Run(repository, verdict, hook, finding => !spared.Contains(finding.Path), StatusLine.Progress);
        var held = outcome.Remaining.Where(finding => finding.Fixable).Select(finding => finding.Path).Intersect(edited).ToList();
        return held.Count == 0
            ? outcome
            : outcome with
            {
                Notes = [.. outcome.Notes, new($"only reporting {PathList.Of(held)}, because of your local edits.")],
            };
    }
}
