using EolHooks.Core.Policy;

namespace EolHooks.Core.Rules;

public sealed class FlippedRule() : EndingRule("flipped", "Every ending changed, and nothing asked for it")
{
    // An HL7 message that loses its CRs is broken, though no repair may touch it.
    public override bool ChecksExemptFiles => true;

    public override bool NeedsBaselines(RuleContext context) => context.Content.HasEndings;

    public override Finding? Find(RuleContext context)
    {
        if (context.Input.Baselines.Count == 0)
            return null;
        if (HasLostItsCrs(context.Input))
        {
            var now = context.Content.Majority ?? Ending.Lf;
            return new(context.Input.Path, this, context.Content.Of(now))
            {
                IsNotice = true,
                Detail = $"its lines ended in CR alone and now end in {now.Name()}, which breaks it if the CRs were data",
            };
        }
        if (context.Input.FlippedBy is { } commit && context.Content.Uniform is { } ending)
        {
            return new(context.Input.Path, this, context.Content.Of(ending))
            {
                IsNotice = true,
                Detail = $"every ending changed back to {ending.Name()}, which the file had before commit {commit}",
            };
        }
        return context.ViolatedStrictness == EndingStrictness.Established && !context.IsExempt ? Unexpected(context) : null;
    }

    public override string Describe(Finding finding) => finding.Detail ?? $"every ending changed to {finding.Actual?.Name()}";

    private static bool HasLostItsCrs(FileToCheck file) =>
        file is { MayFlip: false, Content: { HasEndings: true, LoneCr.Any: false }, OldDamageBaselines.Count: > 0 }
        && file.OldDamageBaselines.All(old => old.IsCrOnly)
        && !file.Policy.IsExemptByAttribute
        && (file.Policy.Required is null || !file.Policy.HasSpecificRule(PathPolicy.Attribute));
}
