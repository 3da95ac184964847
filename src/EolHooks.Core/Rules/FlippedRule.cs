using EolHooks.Core.Policy;

namespace EolHooks.Core.Rules;

public sealed class FlippedRule() : EndingRule("flipped", "Every ending changed, and nothing asked for it")
{
    public override bool NeedsBaselines(Review review) => review.Content.HasEndings && !review.Expected.IsRequired;

    public override Finding? Find(Review review)
    {
        if (review.Subject.FlippedBy is { } commit && review.Content.Uniform is { } ending)
        {
            return new(review.Subject.Path, this, review.Content.Of(ending))
            {
                IsNotice = true,
                Detail = $"every ending changed back to {ending.Name()}, which the file had before commit {commit}",
            };
        }
        return review.Subject.Baselines.Count > 0 && review.Opposes == Firmness.Kept ? Unexpected(review) : null;
    }

    public override string Describe(Finding finding) => finding.Detail ?? $"every ending changed to {finding.Actual?.Name()}";
}
