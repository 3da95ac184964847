using EolHooks.Advisors;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Gates;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Hooks;

/// <summary>What a gate says about one verdict.</summary>
/// <param name="Headline">What became of the commit or the push, in a few words.</param>
internal sealed record GateReport(GateVerdict Verdict, string Headline, AdviceContext Context, Advice Advice)
{
    public int Limit { get; init; } = ReportLimits.InHook;

    /// <summary>Without findings, only urgent notes are said.</summary>
    public static GateReport OfClean(CheckResult result) =>
        new(GateVerdict.Of(result), "", new(result.Selection.Scope), Advice.None);

    /// <summary>Refusals come first, since an editor may show only the first line.</summary>
    public static ExitCode Print(params IReadOnlyList<GateReport> reports)
    {
        foreach (var report in reports.OrderByDescending(report => report.Verdict.Refuses))
            report.PrintOne();
        return reports.Any(report => report.Verdict.Refuses) ? ExitCode.Problems : ExitCode.Clean;
    }

    private void PrintOne()
    {
        var (report, outcome) = (new TextReport(Terminal.Error, Limit), Verdict.Repair.Outcome);
        if (Verdict.Refuses)
            Terminal.Error.Say(new RefusalLine(Verdict, Context, Advice).Text(Headline));
        report.Hook(Verdict.Result, Verdict.Repair);
        if (Verdict.Outcome == GateOutcome.NothingToCommit)
            Terminal.Error.Say("only line endings had changed. To amend or to make an empty commit, run the command again.");
        else if (outcome.Repaired.Count > 0)
            Terminal.Error.Say($"repaired {Words.Count(outcome.Files, "file")}. {CommandText.Undo}");
        if (outcome.Remaining.Count > (Verdict.Refuses ? 1 : 0))
            report.Summary(Verdict.Refuses ? "in total" : Headline, outcome.Remaining);
        Terminal.Error.Advise(Advice);
    }
}
