using EolHooks.Core.Lines;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

public sealed class LoneCrRule() : Rule("lone-cr", "A CR without an LF", Severity.Warn)
{
    public override bool RepairsUnasked => false;

    public override bool NeedsBaselines(RuleContext review) => review.Content.LoneCr.Any;

    public override Finding? Find(RuleContext review)
    {
        var (subject, content) = (review.Subject, review.Content);
        if (!content.LoneCr.Any)
            return null;
        if (!content.IsCrOnly)
            return new(subject.Path, this, content.LoneCr) { Obstacle = "inside a line it may be meant, so it is left to you" };
        return subject.Excuses.Any(baseline => baseline.IsCrOnly)
            ? null
            : new(subject.Path, this, content.LoneCr, review.ForStrays);
    }

    public override string Describe(Finding finding) => $"{Words.Count(finding.Where.Count, "CR")} without LF";

    public override long OldCount(Finding finding, Scan baseline) => baseline.LoneCr.Count;

    public override int Offences(Finding finding, Document document, Line line) =>
        document.View(line).Count((byte)'\r') + (line.Terminator == Terminator.Cr ? 1 : 0);

    public override int Position(Document document, Line line) =>
        document.View(line).IndexOf((byte)'\r') is >= 0 and var cr ? line.Start + cr : line.End;

    public override LineRewrite Repair(LineRewrite rewrite, OldLines old) => rewrite with { LoneCr = true };
}
