using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Advisors;
using EolHooks.Engine.Checks;
using EolHooks.Engine.PostMerge;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Repairs;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Installation;
using EolHooks.Reports;

namespace EolHooks.Hooks;

/// <summary>pre-commit and pre-merge-commit.</summary>
internal sealed class CommitGate(Repository repository, string hook)
{
    private readonly TextReport _report = new(Terminal.Error, ReportLimits.InHook);

    private bool IsCleanMerge => hook == HookNames.PreMergeCommit;

    public ExitCode Run()
    {
        var selection = new ScopeSelector(repository).Staged(IsCleanMerge ? OperationState.ParentsFromEnvironment() : null);
        var checker = new SelectionChecker(repository, selection, StatusLine.Progress);
        var mode = checker.Settings.Mode;
        if (mode == Mode.Off)
            return ExitCode.Clean;

        var result = checker.Run();
        var passes = result.FilesWithFindings.Count == 0 || Passes(result, mode);
        if (result.FilesWithFindings.Count == 0)
            _report.HookNotes(result);
        if (passes && !IsCleanMerge && selection.Ancestors.Count > 1 && checker.Settings.PostMerge != Mode.Off)
            ReportWhatCameIn(result);
        return passes ? ExitCode.Clean : ExitCode.Problems;
    }

    private bool Passes(CheckResult result, Mode mode)
    {
        // A repair must not overrule what the user has declared and only forgotten to stage.
        var corrections = mode == Mode.Warn ? UnstagedCorrections.None : UnstagedCorrections.Find(repository, result, StatusLine.Progress);
        var outcome =
            mode == Mode.Fix
                ? HookRepair.Run(repository, result, hook, finding => !corrections.CorrectedFiles.Contains(finding.Path), StatusLine.Progress)
                : new([], result.Findings);
        _report.Outcome(outcome, "repaired");
        _report.HookNotes(result);
        if (outcome.Repaired.Count > 0)
        {
            Terminal.Error.Say(
                $"repaired {Words.Count(outcome.Files, "file")}{(repository.Layout.IsIndexTemporary ? "" : $", {outcome.Where}")}. {AdviceReport.Undo}"
            );
        }

        var advisor = new Advisor(repository, StatusLine.Progress);
        if (outcome.HasErrors && mode != Mode.Warn)
        {
            _report.Summary(IsCleanMerge ? "merge paused" : "commit blocked", outcome.Remaining);
            Terminal.Error.Advise(
                advisor.For(
                    result,
                    outcome,
                    IsCleanMerge ? AdviceContext.PausedMerge : AdviceContext.BlockedCommit(repository, result),
                    corrections
                )
            );
            return false;
        }
        if (outcome.Repaired.Count > 0 && IsCleanMerge)
        {
            Terminal.Error.Say("merge paused, because git would commit the files as they were before the repair.");
            Terminal.Error.Advise(
                advisor.For(result, outcome, AdviceContext.PausedMerge) with
                {
                    Steps = [Remedy.Git("commit")],
                    Then = null,
                }
            );
            return false;
        }

        var isEmpty =
            outcome.Repaired.Count > 0 && !repository.Operation.IsMerging && repository.Diffs.Staged().Value.Count == 0;
        if (isEmpty)
        {
            Terminal.Error.Say(
                "nothing to commit: only line endings had changed, and they are repaired. To amend or to make an empty commit, run the command again."
            );
        }
        else if (outcome.Remaining.Count > 0)
        {
            _report.Summary("not blocking", outcome.Remaining);
        }

        Terminal.Error.Advise(advisor.For(result, outcome, AdviceContext.MadeCommit(repository, result)));
        return !isEmpty;
    }

    /// <summary>
    /// Git runs no post-merge after a merge that stopped, so this is the last hook that sees it. A rebase has post-rewrite.
    /// </summary>
    private void ReportWhatCameIn(CheckResult own)
    {
        var operation = repository.Operation.Kind;
        if (operation is OperationKind.Rebase or OperationKind.Am)
            return;
        var incoming = IncomingChanges.Staged(repository, [.. own.Selection.Ancestors.Skip(1)]);
        var result = new SelectionChecker(repository, incoming.Selection, StatusLine.Progress).Run();
        var reported = own.Findings.Select(finding => (finding.Path, finding.Rule)).ToHashSet();
        var fresh = result.FilesWithFindings.Where(file => !file.Findings.All(finding => reported.Contains((finding.Path, finding.Rule))));
        result = incoming.WithBlame(repository, result with { FilesWithFindings = [.. fresh], Notes = [] });
        var source = operation switch
        {
            OperationKind.CherryPick => "cherry-pick",
            OperationKind.Revert => "revert",
            _ => "merge",
        };
        var context = result.FilesWithFindings.Count > 0 ? AdviceContext.MadeCommit(repository, result) : AdviceContext.PausedMerge;
        new IncomingChangesReport(repository, incoming, source).Print(result, new([], result.Findings), context, Advice.None);
    }
}
