using EolHooks.Core;
using EolHooks.Core.Judging;
using EolHooks.Engine.Inspecting;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selecting;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Installing;
using EolHooks.Reports;

namespace EolHooks.Hooks;

/// <summary>pre-commit and pre-merge-commit.</summary>
internal sealed class CommitGate(Repository repository, string hook)
{
    private readonly TextReport _report = new(Terminal.Error, Showcase.InHook);

    private bool IsCleanMerge => hook == HookNames.PreMergeCommit;

    public Exit Run()
    {
        var selection = new Scopes(repository).Staged(IsCleanMerge ? Operation.ParentsFromEnvironment() : null);
        var inspection = new Inspection(repository, selection, StatusLine.Progress);
        var mode = inspection.Settings.Mode;
        if (mode == Mode.Off)
            return Exit.Clean;

        var verdict = inspection.Run();
        var outcome = mode == Mode.Fix ? HookRepair.Run(repository, verdict, hook, _ => true) : new([], verdict.Findings);
        _report.Outcome(outcome, "repaired");
        _report.HookNotes(verdict);
        if (outcome.Repaired.Count > 0)
        {
            Terminal.Error.Say(
                $"repaired {Words.Count(outcome.Files, "file")}, staged and on disk. To take that back: eolhooks undo"
            );
        }

        if (outcome.HasErrors && mode != Mode.Warn)
        {
            _report.Summary(IsCleanMerge ? "merge paused" : "commit blocked", outcome.Remaining);
            _report.Repairs(outcome.Remaining, selection.Scope, IsCleanMerge ? "git commit" : null);
            return Exit.Problems;
        }
        if (outcome.Remaining.Count > 0)
        {
            _report.Summary("not blocking", outcome.Remaining);
            // By the time this is read, the commit has been made.
            var since = repository.Revisions.Find("HEAD") is { } head ? Scope.Between(head[..12]) : Scope.Of(ScopeKind.All);
            _report.Repairs([.. outcome.Remaining.Where(finding => finding.Fixable)], since);
        }
        return outcome.Repaired.Count > 0 ? AfterRepair() : Exit.Clean;
    }

    private Exit AfterRepair()
    {
        if (IsCleanMerge)
        {
            Terminal.Error.Say("merge paused, because git would commit the files as they were before the repair.");
            Terminal.Error.Advise(Advice.Run(Remedy.Git("commit")));
            return Exit.Problems;
        }
        if (repository.Operation.IsMerging || repository.Differences.Staged().Value.Count > 0)
            return Exit.Clean;
        Terminal.Error.Say(
            "nothing to commit: only line endings had changed, and they are repaired. To amend or to make an empty commit, run the command again."
        );
        return Exit.Problems;
    }
}
