using EolHooks.Core.Policy;

namespace EolHooks.Core.Rules;

public sealed class FlippedRule() : EndingRule("flipped", "Every ending changed, and nothing asked for it")
{
    public override bool NeedsBaselines(Review review) => review.Content.HasEndings && !review.Expected.IsRequired;

    public override Finding? Find(Review review) =>
        review.Subject.Baselines.Count > 0 && review.Opposes == Firmness.Kept ? Unexpected(review) : null;

    public override string Describe(Finding finding) => $"every ending changed to {finding.Actual?.Name()}";
}
