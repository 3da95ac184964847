using EolHooks.Core.Lines;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

public sealed class StrayBomRule() : Rule("stray-bom")
{
    public override bool NeedsBaselines(RuleContext context) => context.Content.StrayBom.Any;

    public override Finding? Find(RuleContext context) =>
        context.Content.StrayBom is { Any: true } marks ? new(context.Input.Path, this, marks) : null;

    public override long OldCount(Finding finding, Scan baseline) => baseline.StrayBom.Count;

    public override int CountViolations(Finding finding, Document document, Line line) => document.LeadingBoms(line);

    public override int Position(Document document, Line line) => line.Start;

    public override LineRewrite Repair(LineRewrite rewrite, OldLines old) => rewrite with { StrayBoms = true, KeptBoms = old };
}
