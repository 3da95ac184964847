using EolHooks.Core.Policy;

namespace EolHooks.Core.Rules;

public sealed class WrongEndingRule() : EndingRule("wrong-ending", "One ending throughout, but not the required one")
{
    public override bool NeedsBaselines(RuleContext context) => context.ViolatedStrictness == EndingStrictness.Required;

    public override Finding? Find(RuleContext context) =>
        MayBeWrong(context.Input) && context.ViolatedStrictness == EndingStrictness.Required ? Unexpected(context) : null;

    public override string Describe(Finding finding) => $"every line ends in {finding.Actual?.Name()}";

    // Most stored files have LF, and only the eolhooks attribute can require CRLF of them.
    private static bool MayBeWrong(FileToCheck file) =>
        file.Basis != CheckBasis.Stored || file.Content.HasCrlf || file.Policy.Required == Ending.Crlf;
}
