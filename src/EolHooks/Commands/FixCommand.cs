using System.CommandLine;
using EolHooks.Advisors;
using EolHooks.Core.Rules;
using EolHooks.Engine.Scopes;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Reports;
using EolHooks.Wording;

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

    protected override ExitCode Run(ParseResult parsed)
    {
        var scope = ScopeOf(parsed);
        using var repository = Repository.Open();
        // Locked first, so that a second fix checks what the first one left.
        using var workTreeLock = parsed.GetValue(_dryRun) ? null : WorkTreeLock.Acquire(repository, StatusLine.Progress);
        using var runner = new ScopeRunner(repository, scope, StatusLine.Progress);
        var (advisor, report) = (new ScopeAdvisor(repository, runner), Report(parsed));
        if (!runner.IsAtHead)
        {
            Terminal.Error.Say("fix repairs the files that are checked out, so the range must end at HEAD.");
            Terminal.Error.Advise(advisor.ForRangeElsewhere());
            return ExitCode.Failed;
        }

        var fix = runner.Fix(workTreeLock);
        report.Outcome(fix.Outcome, fix.IsDryRun ? "would repair" : "repaired");
        report.Notes(fix.Check.Notes);
        SayUnchecked(runner, fix.Check);
        Summarise(fix, report);
        Terminal.Out.Advise(advisor.AfterFix(fix));
        report.Conflicts(fix.Check.Selection.Conflicts);
        return fix.Check.Unread.Count > 0 ? ExitCode.Failed
            : fix.Fails ? ExitCode.Problems
            : ExitCode.Clean;
    }

    private static void Summarise(FixResult fix, TextReport report)
    {
        var (outcome, scope) = (fix.Outcome, fix.Check.Selection.Scope.Kind);
        if (fix.RepairedEarlier is [_, ..] earlier)
            Terminal.Out.Say($"these commits have bad line endings in {PathList.Of(earlier)}. The repair is staged; commit it.");
        else if (fix.Check.FilesWithFindings.Count + fix.Check.Unread.Count == 0)
            Terminal.Out.Say(AllClear(fix.Check));

        var files = Words.Count(outcome.Files, "file");
        var where = scope switch
        {
            ScopeKind.Worktree => "on disk; nothing was staged",
            ScopeKind.Changed => "ready for your commit",
            _ => outcome.StagedOnly.Count == 0 ? "staged and on disk" : "staged",
        };
        if (outcome.Repaired.Count > 0)
        {
            Terminal.Out.Say(
                fix.IsDryRun ? $"would repair {files}. Nothing was written." : $"repaired {files}, {where}. {CommandText.Undo}"
            );
        }
        if (scope == ScopeKind.All && fix.Done.Repaired.Any(finding => finding.Rule is WrongEndingRule))
        {
            var resolve = CommandText.Typed("resolve");
            Terminal.Out.Line("Commit converted files on their own, and add that commit's id to .git-blame-ignore-revs.");
            Terminal.Out.Line($"Open branches that change these files will conflict; {resolve} settles that.");
        }
        if (outcome.Remaining.Count > 0)
            report.Summary("not repaired", outcome.Remaining);
    }
}
