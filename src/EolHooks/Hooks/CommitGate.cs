using EolHooks.Advisors;
using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Gates;
using EolHooks.Engine.PostMerge;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Repairs;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Processes;
using EolHooks.Installation;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Hooks;

/// <summary>pre-commit and pre-merge-commit.</summary>
internal sealed class CommitGate(Repository repository, string hook)
{
    private bool IsCleanMerge => hook == HookNames.PreMergeCommit;

    /// <summary>Only our own shim can tell that no other hook ran before us.</summary>
    private static bool MayFollowAnotherHook =>
        Environment.GetEnvironmentVariable("EOLHOOKS_SAVED") is not { Length: > 0 } saved || ProgramSearch.IsExecutable(saved);

    public ExitCode Run()
    {
        var selection = new ScopeSelector(repository).Staged(IsCleanMerge ? OperationState.ParentsFromEnvironment() : null);
        var checker = new SelectionChecker(repository, selection, StatusLine.Progress);
        if (checker.Settings.Mode == Mode.Off)
            return ExitCode.Clean;

        var result = new AlteredBinaries(repository).AddTo(checker.Run(), checker.Attributes);
        var verdict = GateVerdict.OfCommit(repository, result, hook, IsCleanMerge, StatusLine.Progress);
        var exit = GateReport.Print(ReportOf(verdict));
        if (verdict.Outcome == GateOutcome.Passed)
            WarnOfLaterHook(new UndoneRepairs(repository).InHead(selection));
        if (!verdict.Refuses && !IsCleanMerge && selection.Ancestors.Count > 1 && checker.Settings.PostMerge != Mode.Off)
            ReportWhatCameIn(result);
        return exit;
    }

    private GateReport ReportOf(GateVerdict verdict)
    {
        var (result, outcome) = (verdict.Result, verdict.Repair.Outcome);
        if (verdict.Outcome == GateOutcome.Passed)
            return GateReport.OfClean(result);
        var (headline, context) = verdict.Outcome switch
        {
            GateOutcome.Blocked => ("commit blocked", AdviceContext.BlockedCommit(repository, result)),
            GateOutcome.MergePaused => ("merge paused", AdviceContext.PausedMerge),
            GateOutcome.NothingToCommit => ("nothing to commit", AdviceContext.MadeCommit(repository, result)),
            _ => ("not blocking", AdviceContext.MadeCommit(repository, result)),
        };
        var undone = new UndoneRepairs(repository).Among(verdict);
        if (MayFollowAnotherHook)
            context = context with { UndoneByHook = undone };

        var advice = new Advisor(repository, result, context).For(outcome, verdict.Corrections);
        if (undone.Count > 0)
            advice = advice with { Instructions = WhoUndid([.. undone]) };
        if (verdict.Outcome == GateOutcome.MergePaused && !outcome.HasErrors)
            advice = advice with { Steps = [Remedy.Git("commit")], Then = null };
        return new(verdict, headline, context, advice);
    }

    private static string WhoUndid(List<RepoPath> paths) =>
        $"The same damage in {PathList.Of(paths)} was repaired before, and has come back. "
        + (
            MayFollowAnotherHook
                ? "The likely cause is a formatter in a hook that runs before eolhooks, or in your editor."
                : "Your editor may have saved an old copy, so reload the file there after the repair."
        );

    private void WarnOfLaterHook(List<RepoPath> paths)
    {
        if (paths.Count == 0)
            return;
        Terminal.Error.Say(
            $"warning: the repair of {PathList.Of(paths)} was undone, and the damage is in your last commit. "
                + "The likely cause is a formatter in a hook that runs after eolhooks. Make eolhooks the last step of that hook."
        );
        if (repository.Revisions.Find("HEAD^") is { } before)
        {
            var again = new Choice("you want that repair again", Scope.Between(before[..12]).For(paths).Fix, "git commit");
            Terminal.Error.Advise(Advice.None with { Choices = [again] });
        }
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
        bool IsNew(CheckedFile file) => !file.Findings.All(finding => reported.Contains((finding.Path, finding.Rule)));
        result = result with { FilesWithFindings = [.. result.FilesWithFindings.Where(IsNew)], Notes = [] };
        result = incoming.WithBlame(repository, result);
        var source = operation switch
        {
            OperationKind.CherryPick => "cherry-pick",
            OperationKind.Revert => "revert",
            _ => "merge",
        };
        var context =
            result.FilesWithFindings.Count > 0 ? AdviceContext.MadeCommit(repository, result) : AdviceContext.PausedMerge;
        new IncomingChangesReport(repository, incoming, source).Print(result, HookRepair.None(result), context);
    }
}
