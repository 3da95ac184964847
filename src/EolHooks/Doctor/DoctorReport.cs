using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Doctor;

/// <summary>Prints doctor's checks. Several checks often share one way out, so the commands come once, at the end.</summary>
internal sealed class DoctorReport(IReadOnlyList<DoctorCheck> checks)
{
    private const int NameWidth = 18;
    private const int Indent = NameWidth + 7;

    /// <summary>The lines that doctor --fix would add.</summary>
    public IReadOnlyList<StyledText> PlannedLines { get; init; } = [];

    public EndingHistogram? Histogram { get; init; }

    /// <param name="inFull">False to leave out the checks that passed.</param>
    /// <param name="last">What to do after the checks' own steps.</param>
    public ExitCode Print(bool inFull, Advice last)
    {
        foreach (var check in checks.Where(check => inFull || check.Failed || check.Advice is not null))
            Print(check);
        if (inFull)
            Histogram?.Print();
        Terminal.Out.Print(PlannedLines);
        var failed = checks.Count(check => check.Failed);
        Terminal.Out.Say(failed == 0 ? $"all {checks.Count} checks passed." : $"{failed} of {checks.Count} checks failed.");

        var all = checks.Select(check => check.Advice).OfType<Advice>().Append(last).ToList();
        var steps = all.SelectMany(advice =>
            advice.Steps.Select((step, at) => Advice.Run(step, at == advice.Steps.Count - 1 ? advice.Then : null))
        );
        var printed = new HashSet<string>();
        foreach (var step in steps.Where(step => printed.Add(step.Steps[0].AsTyped())))
            Terminal.Out.Advise(step);
        var choices = all.SelectMany(advice => advice.Choices).Where(choice => printed.Add(choice.Remedy.AsTyped()));
        Terminal.Out.Advise(Advice.None with { Choices = [.. choices] });
        return failed == 0 ? ExitCode.Clean : ExitCode.Problems;
    }

    private static void Print(DoctorCheck check)
    {
        StyledText label = check switch
        {
            { Failed: true } => new("FAIL  ", TextStyle.Error),
            { Advice: not null } => new("note  ", TextStyle.Warning),
            _ => new("ok    ", TextStyle.Success),
        };
        Terminal.Out.Line(label, $"{check.Name,-NameWidth} {check.Finding}");
        if (check.Advice?.Instructions is { } instructions)
            Terminal.Out.Line($"{"",Indent}", instructions);
        foreach (var line in check.Lines)
            Terminal.Out.Line($"{"",Indent + 4}", line);
    }
}
