using System.CommandLine;
using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Engine.Fixing;
using EolHooks.Engine.Inspecting;
using EolHooks.Engine.Journaling;
using EolHooks.Engine.Remedies;
using EolHooks.Git;
using EolHooks.Reports;

namespace EolHooks.Verbs;

internal sealed class FixVerb : ScopedVerb
{
    private readonly Option<bool> _dryRun;

    public FixVerb()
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

    protected override Exit Run(ParseResult parsed)
    {
        var select = Select(parsed, forRepair: true);
        var dryRun = parsed.GetValue(_dryRun);
        using var repository = Repository.Open();
        // Entered first, so that a second fix judges what the first one left.
        using var workshop = dryRun ? null : Workshop.Enter(repository, StatusLine.Progress);
        var verdict = new Inspection(repository, select(repository), StatusLine.Progress).Run();
        var selection = verdict.Selection;
        var outcome = new Repairer(repository, verdict, _ => true, StatusLine.Progress).Run(workshop, string.Join(' ', selection.Scope.Fix.Arguments.Select(Quoting.Argument)));

        var report = Report(parsed);
        report.Outcome(outcome, dryRun ? "would repair" : "repaired");
        report.Notes(verdict.Notes);
        if (verdict.Cases.Count == 0)
            Terminal.Out.Say(AllClear(verdict));
        if (outcome.Repaired.Count > 0 && dryRun)
        {
            Terminal.Out.Say($"would repair {Words.Count(outcome.Files, "file")}. Nothing was written.");
            Terminal.Out.Advise(Advice.Run(selection.Scope.Fix));
        }
        else if (outcome.Repaired.Count > 0)
        {
            SayRepaired(outcome, selection.Standing);
        }
        if (outcome.Remaining.Count > 0)
        {
            report.Summary("not repaired", outcome.Remaining);
            report.Repairs(outcome.Remaining, selection.Scope);
        }
        report.Conflicts(selection.Conflicts);
        return (dryRun ? verdict.HasErrors : outcome.HasErrors) || selection.Conflicts.Count > 0 ? Exit.Problems : Exit.Clean;
    }

    private static void SayRepaired(RepairOutcome outcome, Standing standing)
    {
        var where = standing == Standing.Working ? "on disk; nothing was staged" : "staged and on disk";
        Terminal.Out.Say($"repaired {Words.Count(outcome.Files, "file")}, {where}. To take that back: eolhooks undo");
        if (standing == Standing.Stored && outcome.Repaired.Any(finding => finding.Rule is WrongEndingRule))
            AdviseOnConversion();
        if (standing != Standing.Working && !outcome.HasErrors)
            Terminal.Out.Advise(Advice.Run(Remedy.Git("commit")));
    }
}
