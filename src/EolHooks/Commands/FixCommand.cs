using System.CommandLine;
using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Advisors;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Repairs;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Reports;

namespace EolHooks.Commands;

internal sealed class FixCommand : ScopedCommand
{
    private readonly Option<bool> _dryRun;

    public FixCommand()
        : base(
            "fix",
            "Repair the index and the working files. Unstaged edits survive.",
            "fix",
            "fix --all --dry-run",
            "fix --range origin/main..HEAD"
        ) => _dryRun = Flag("--dry-run", "Say what would be repaired, and write nothing.");

    public static void AdviseOnConversion()
    {
        Terminal.Out.Line(
            "Commit converted files on their own, and add that commit's id to .git-blame-ignore-revs so that blame skips it."
        );
        Terminal.Out.Line("Open branches that touch them will conflict when merged; eolhooks resolve settles that.");
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var (scope, dryRun) = (ScopeOf(parsed), parsed.GetValue(_dryRun));
        using var repository = Repository.Open();
        // Entered first, so that a second fix judges what the first one left.
        using var workTreeLock = dryRun ? null : WorkTreeLock.Acquire(repository, StatusLine.Progress);
        using var runner = new ScopeRunner(repository, scope, StatusLine.Progress);
        if (!runner.IsAtHead)
        {
            Terminal.Error.Say("fix repairs the files that are checked out, so the range must end at HEAD.");
            Terminal.Error.Advise(runner.AdviseOnRange());
            return ExitCode.Failed;
        }

        var result = runner.CheckForRepair();
        var corrected = runner.RepairedInIndex(result);
        var commit = new CommitAdvisor(repository, scope.Kind);
        var outcome = runner.Repair(result, workTreeLock);
        Print(Report(parsed), result, outcome, corrected, dryRun);

        var conflicts = result.Selection.Conflicts;
        var advice = runner.Advise(result, dryRun ? new([], result.Findings) : outcome);
        if (advice.Steps.Count == 0 && !outcome.HasErrors && conflicts.Count == 0)
        {
            var next =
                outcome.Repaired.Count > 0 && !dryRun ? commit.After(outcome.Paths, corrected)
                : corrected.Count > 0 ? commit.After([], corrected)
                : result.FilesWithFindings.Count == 0 ? runner.AdviseOnDisk(result, repairing: true)
                : Advice.None;
            advice = advice.Before(next);
        }
        Terminal.Out.Advise(advice);
        Report(parsed).Conflicts(conflicts);
        if (result.Unread.Count > 0)
            return ExitCode.Failed;
        var fails = dryRun ? result.HasErrors || corrected.Count > 0 : outcome.HasErrors;
        return fails || conflicts.Count > 0 ? ExitCode.Problems : ExitCode.Clean;
    }

    private static void Print(
        TextReport report,
        CheckResult result,
        RepairOutcome outcome,
        IReadOnlyList<RepoPath> corrected,
        bool dryRun
    )
    {
        report.Outcome(outcome, dryRun ? "would repair" : "repaired");
        report.Notes(result.Notes);
        SayUnread(result);
        if (corrected.Count > 0)
            Terminal.Out.Say($"the commits damage {PathList.Of(corrected)}. What is staged cures that, and is not committed yet.");
        else if (result.FilesWithFindings.Count + result.Unread.Count == 0)
            Terminal.Out.Say(AllClear(result));

        if (outcome.Repaired.Count > 0)
        {
            var (scope, files) = (result.Selection.Scope.Kind, Words.Count(outcome.Files, "file"));
            var where = scope switch
            {
                ScopeKind.Worktree => "on disk; nothing was staged",
                ScopeKind.Changed => "ready for your commit",
                _ => outcome.Where,
            };
            Terminal.Out.Say(
                dryRun ? $"would repair {files}. Nothing was written." : $"repaired {files}, {where}. {AdviceReport.Undo}"
            );
            if (!dryRun && scope == ScopeKind.All && outcome.Repaired.Any(finding => finding.Rule is WrongEndingRule))
                AdviseOnConversion();
        }
        if (outcome.Remaining.Count > 0)
            report.Summary("not repaired", outcome.Remaining);
    }
}
