using EolHooks.Core.Lines;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

public sealed class DoubledCrRule() : Rule("doubled-cr")
{
    public override bool NeedsBaselines(RuleContext context) => context.Content.Doubled.Any;

    public override Finding? Find(RuleContext context) =>
        context.Content.Doubled is { Any: true } lines ? new(context.Input.Path, this, lines, context.ExpectedForStrayCrs) : null;

    public override long OldCount(Finding finding, Scan baseline) => baseline.Doubled.Count;

    public override int CountViolations(Finding finding, Document document, Line line) =>
        line.Terminator == Terminator.Doubled ? 1 : 0;

    public override LineRewrite Repair(LineRewrite rewrite, OldLines old) => rewrite with { Doubled = true, KeptDoubled = old };
}
