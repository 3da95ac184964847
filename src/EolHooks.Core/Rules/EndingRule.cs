using EolHooks.Core.Lines;

namespace EolHooks.Core.Rules;

/// <summary>What the rules about LF against CRLF share.</summary>
public abstract class EndingRule(string name) : Rule(name)
{
    public override bool ComparesEndings => true;

    public override int CountViolations(Finding finding, Document document, Line line) => line.Ending == finding.Actual ? 1 : 0;

    public override LineRewrite Repair(LineRewrite rewrite, OldLines old) =>
        rewrite with
        {
            OtherEnding = true,
            KeptEndings = old,
        };

    protected Finding? Unexpected(RuleContext context) =>
        context.Unexpected is { Any: true } lines ? new(context.Input.Path, this, lines, context.Expected) : null;
}
