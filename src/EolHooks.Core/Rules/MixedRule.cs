using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

public sealed class MixedRule() : EndingRule("mixed")
{
    public override bool NeedsBaselines(RuleContext context) => context.Content.IsMixed;

    public override Finding? Find(RuleContext context) => context.Content.IsMixed ? Unexpected(context) : null;

    public override long OldCount(Finding finding, Scan baseline) =>
        baseline.IsMixed && finding.Actual is { } stray ? baseline.Of(stray).Count : 0;
}
