using EolHooks.Core.Policy;

namespace EolHooks.Core.Rules;

public sealed class FlippedRule() : EndingRule("flipped", "Every ending changed, and nothing asked for it")
{
    // An HL7 message that loses its CRs is broken, though no repair may touch it.
    public override bool SeesExemptFiles => true;

    public override bool NeedsBaselines(RuleContext review) => review.Content.HasEndings;

    public override Finding? Find(RuleContext review)
    {
        if (review.Subject.Baselines.Count == 0)
            return null;
        if (HasLostItsCrs(review.Subject))
        {
            var now = review.Content.Majority ?? Ending.Lf;
            return new(review.Subject.Path, this, review.Content.Of(now))
            {
                IsNotice = true,
                Detail = $"its lines ended in CR alone and now end in {now.Name()}, which breaks it if the CRs were data",
            };
        }
        if (review.Subject.FlippedBy is { } commit && review.Content.Uniform is { } ending)
        {
            return new(review.Subject.Path, this, review.Content.Of(ending))
            {
                IsNotice = true,
                Detail = $"every ending changed back to {ending.Name()}, which the file had before commit {commit}",
            };
        }
        return review.Opposes == EndingStrictness.Kept && !review.IsExempt ? Unexpected(review) : null;
    }

    public override string Describe(Finding finding) => finding.Detail ?? $"every ending changed to {finding.Actual?.Name()}";

    private static bool HasLostItsCrs(FileToCheck subject) =>
        subject is { MayFlip: false, Content: { HasEndings: true, LoneCr.Any: false }, Excuses.Count: > 0 }
        && subject.Excuses.All(old => old.IsCrOnly)
        && !subject.Policy.IsExemptByAttribute
        && (subject.Policy.Required is null || !subject.Policy.SinglesOut(PathPolicy.Attribute));
}
