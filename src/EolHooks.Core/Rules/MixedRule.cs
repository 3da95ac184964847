using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

public sealed class MixedRule() : EndingRule("mixed", "CRLF and LF in one file")
{
    public override bool NeedsBaselines(RuleContext context) => context.Content.IsMixed;

    public override Finding? Find(RuleContext context) => context.Content.IsMixed ? Unexpected(context) : null;

    public override string Describe(Finding finding) =>
        $"{Words.Count(finding.Occurrences.Count, "line ends", "lines end")} in {finding.Actual?.Name()}";

    public override long OldCount(Finding finding, Scan baseline) =>
        baseline.IsMixed && finding.Actual is { } stray ? baseline.Of(stray).Count : 0;
}
