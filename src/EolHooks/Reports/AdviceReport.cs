using EolHooks.Engine.Remedies;
using EolHooks.Wording;

namespace EolHooks.Reports;

/// <summary>The only place that prints "Run:" and "If".</summary>
internal static class AdviceReport
{
    public static void Advise(this Terminal terminal, Advice advice)
    {
        if (advice.Instructions is { } byHand)
            terminal.Line(byHand);
        foreach (var (place, step) in advice.Steps.Index())
            terminal.Line("Run: ", Spell(step), Remark(place == advice.Steps.Count - 1 ? advice.Then : null));
        foreach (var choice in advice.Choices)
        {
            var first = choice.First is null ? "" : $", run {choice.First.AsTyped()}, and then";
            terminal.Line($"If {choice.Condition}{first}: ", Spell(choice.Remedy), Remark(choice.Then));
        }
    }

    private static StyledText Spell(Remedy remedy) => new(remedy.AsTyped(), TextStyle.Bold);

    private static string Remark(string? then) => then is null ? "" : $"   (then {then})";
}
