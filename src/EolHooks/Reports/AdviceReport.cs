using EolHooks.Engine.Remedies;

namespace EolHooks.Reports;

/// <summary>The only place that prints "Run:" and "If".</summary>
internal static class AdviceReport
{
    public static void Advise(this Terminal terminal, Advice advice)
    {
        if (advice.ByHand is { } byHand)
            terminal.Line(byHand);
        foreach (var (condition, remedy, then) in advice.Choices)
            terminal.Line($"If {condition}: ", new(CommandText.Of(remedy), Tone.Strong), Remark(then));
        foreach (var (place, step) in advice.Steps.Index())
            terminal.Line("Run: ", new(CommandText.Of(step), Tone.Strong), Remark(place == advice.Steps.Count - 1 ? advice.Then : null));
    }

    private static string Remark(string? then) => then is null ? "" : $"   (then {then})";
}
