using EolHooks.Core.Policy;

namespace EolHooks.Core.Rules;

public sealed class FlippedRule() : EndingRule("flipped")
{
    // An HL7 message that loses its CRs is broken, though no repair may touch it.
    public override bool ChecksExemptFiles => true;

    public override bool NeedsBaselines(RuleContext context) => context.Content.HasEndings;

    public override Finding? Find(RuleContext context)
    {
        var (file, ending) = (context.Input, context.Content.Majority ?? Ending.Lf);
        if (file.Baselines.Count == 0)
            return null;

        Finding Notice(FindingCause cause) => new(file.Path, this, file.Content.Of(ending)) { Cause = cause, Actual = ending };

        if (HasLostItsCrs(file))
            return Notice(FindingCause.LostLoneCrs);
        if (file is { FlippedBy: { } commit, Content.Uniform: not null })
            return Notice(FindingCause.FlippedBack) with { FlippedBy = commit };
        return context.ViolatedStrictness == EndingStrictness.Established && !context.IsExempt ? Unexpected(context) : null;
    }

    private static bool HasLostItsCrs(FileToCheck file) =>
        file is { MayFlip: false, Content: { HasEndings: true, LoneCr.Any: false }, OldDamageBaselines.Count: > 0 }
        && file.OldDamageBaselines.All(old => old.IsCrOnly)
        && !file.Policy.IsExemptByAttribute
        && (file.Policy.Required is null || !file.Policy.HasSpecificRule(PathPolicy.Attribute));
}
