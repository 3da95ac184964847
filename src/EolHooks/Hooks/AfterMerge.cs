using EolHooks.Core;
using EolHooks.Core.Judging;
using EolHooks.Core.Rules;
using EolHooks.Engine.Fixing;
using EolHooks.Engine.Inspecting;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selecting;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Installing;
using EolHooks.Reports;

namespace EolHooks.Hooks;

/// <summary>post-merge and post-rewrite: what came in is reported and, in fix mode, its repair is staged.</summary>
internal sealed class AfterMerge(Repository repository, string hook)
{
    private readonly TextReport _report = new(Terminal.Error, Showcase.InHook);

    public Exit Merged(bool squash)
    {
        if (!squash)
            return Since(repository.Operation.BeforeMerge);
        var heads = Operation.ParentsFromEnvironment();
        return Run(new Scopes(repository).Staged([]), heads.Count > 0 ? [.. heads, "^HEAD"] : [], before: "HEAD", squash: true);
    }

    public Exit Rebased() => Since(repository.Operation.BeforeRebase);

    private Exit Since(string? before)
    {
        if (before is null || repository.Revisions.Find("HEAD") is not { } head || head == before)
            return Exit.Clean;
        // A repair would be staged and committed here, so it goes by the same policy as that commit.
        var policy = PolicyFiles.InIndex(repository);
        var incoming = new Scopes(repository).Commit(head, [before], Scope.Between(before[..12]), policy);
        return Run(incoming, [head, "^" + before], before, squash: false);
    }

    private Exit Run(Selection selection, IReadOnlyList<string> incoming, string before, bool squash)
    {
        var inspection = new Inspection(repository, selection, StatusLine.Progress);
        var mode = inspection.Settings.PostMerge;
        if (mode == Mode.Off)
            return Exit.Clean;

        var verdict = inspection.Run();
        if (incoming.Count > 0)
            verdict = new Culprits(repository).Name(verdict, incoming);
        var outcome = mode == Mode.Fix && verdict.HasErrors ? Repair(verdict, squash) : new([], verdict.Findings);

        _report.Outcome(outcome, "repaired");
        _report.HookNotes(verdict);
        if (outcome.Repaired.Count > 0)
        {
            Terminal.Error.Say(
                $"repaired {Words.Count(outcome.Files, "file")} and staged the repair. Nothing is committed; eolhooks undo takes it back."
            );
            Terminal.Error.Advise(Advice.Run(squash ? Remedy.Git("commit") : Remedy.Git("commit", "-m", "Repair line endings")));
        }
        if (outcome.Remaining.Count > 0)
        {
            _report.Summary(
                hook == HookNames.PostMerge ? "came in with the merge" : "came in with the rebase",
                outcome.Remaining
            );
            _report.Repairs(outcome.Remaining, selection.Scope, "git commit");
        }
        new StaleFiles(repository).Report(selection, before);
        return Exit.Clean;
    }

    private RepairOutcome Repair(Verdict verdict, bool squash)
    {
        var staged = squash ? null : repository.Differences.Staged();
        var edited = repository.Index.Modified();
        edited.UnionWith(repository.Operation.Autostashed());
        edited.UnionWith(staged?.Value.Select(change => change.Path) ?? []);

        // Whoever converted a whole file may have meant it, and converting it back would start a tug of war.
        var flipped = verdict.Findings.Where(finding => finding.Rule is FlippedRule).Select(finding => finding.Path).ToHashSet();
        var outcome = HookRepair.Run(repository, verdict, hook, finding =>
            !edited.Contains(finding.Path) && !flipped.Contains(finding.Path)
        );
        if (
            outcome
                .Remaining.Where(finding => finding.Fixable && edited.Contains(finding.Path))
                .Select(finding => finding.Path)
                .Distinct()
                .ToList()
            is [_, ..] held
        )
        {
            Terminal.Error.Say($"only reporting {PathList.Of(held)}, because of your local edits.");
        }

        return outcome;
    }
}
