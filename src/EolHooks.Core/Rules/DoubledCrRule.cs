using EolHooks.Core.Lines;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

public sealed class DoubledCrRule() : Rule("doubled-cr", "A line that ends in CR CR LF")
{
    public override bool NeedsBaselines(RuleContext review) => review.Content.Doubled.Any;

    public override Finding? Find(RuleContext review) =>
        review.Content.Doubled is { Any: true } lines ? new(review.Subject.Path, this, lines, review.ForStrays) : null;

    public override string Describe(Finding finding) =>
        $"{Words.Count(finding.Where.Count, "line ends", "lines end")} in CR CR LF";

    public override long OldCount(Finding finding, Scan baseline) => baseline.Doubled.Count;

    public override int Offences(Finding finding, Document document, Line line) => line.Terminator == Terminator.Doubled ? 1 : 0;

    public override LineRewrite Repair(LineRewrite rewrite, OldLines old) => rewrite with { Doubled = true, KeptDoubled = old };
}
