using EolHooks.Core.Policy;

namespace EolHooks.Core.Rules;

public sealed class WrongEndingRule() : EndingRule("wrong-ending")
{
    // A patch that a checkout has given CRLF is broken, though its endings are otherwise not checked.
    public override bool ChecksExemptFiles => true;

    public override bool NeedsBaselines(RuleContext context) =>
        context.ViolatedStrictness == EndingStrictness.Required
        && context.Input.Policy.ExemptionByFileAlone(context.Content) is null;

    public override Finding? Find(RuleContext context) =>
        MayBeWrong(context.Input)
        && context.ViolatedStrictness == EndingStrictness.Required
        && (context.Expected.Disk?.Reason == DiskEndingReason.EndingsAreData || !context.IsExempt)
            ? Unexpected(context)
            : null;

    // Most stored files have LF, and only the eolhooks attribute can require CRLF of them.
    private static bool MayBeWrong(FileToCheck file) =>
        file.Basis != CheckBasis.Stored || file.Content.HasCrlf || file.Policy.Required == Ending.Crlf;
}
