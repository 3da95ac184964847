using EolHooks.Core.Lines;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

public sealed class LoneCrRule() : Rule("lone-cr", Severity.Warn)
{
    public override bool IsRepairedByHooks => false;

    public override bool NeedsBaselines(RuleContext context) => context.Content.LoneCr.Any;

    public override Finding? Find(RuleContext context)
    {
        var (file, content) = (context.Input, context.Content);
        if (!content.LoneCr.Any)
            return null;
        if (!content.IsCrOnly)
            return new(file.Path, this, content.LoneCr) { RepairBlocker = new RepairBlocker.ManualEdit() };
        return file.OldDamageBaselines.Any(baseline => baseline.IsCrOnly)
            ? null
            : new(file.Path, this, content.LoneCr, context.ExpectedForStrayCrs);
    }

    public override long OldCount(Finding finding, Scan baseline) => baseline.LoneCr.Count;

    public override int CountViolations(Finding finding, Document document, Line line) =>
        document.View(line).Count((byte)'\r') + (line.Terminator == Terminator.Cr ? 1 : 0);

    public override int Position(Document document, Line line) =>
        document.View(line).IndexOf((byte)'\r') is >= 0 and var cr ? line.Start + cr : line.End;

    public override LineRewrite Repair(LineRewrite rewrite, OldLines old) => rewrite with { LoneCr = true };
}
