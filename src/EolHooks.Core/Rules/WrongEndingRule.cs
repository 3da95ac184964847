using EolHooks.Core.Policy;

namespace EolHooks.Core.Rules;

public sealed class WrongEndingRule() : EndingRule("wrong-ending", "One ending throughout, but not the required one")
{
    public override bool NeedsBaselines(RuleContext review) => review.Opposes == EndingStrictness.Required;

    public override Finding? Find(RuleContext review) =>
        MayBeWrong(review.Subject) && review.Opposes == EndingStrictness.Required ? Unexpected(review) : null;

    public override string Describe(Finding finding) => $"every line ends in {finding.Actual?.Name()}";

    // Most stored files have LF, and only the eolhooks attribute can require CRLF of them.
    private static bool MayBeWrong(FileToCheck subject) =>
        subject.Standing != CheckBasis.Stored || subject.Content.HasCrlf || subject.Policy.Required == Ending.Crlf;
}
