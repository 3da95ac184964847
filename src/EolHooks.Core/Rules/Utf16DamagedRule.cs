using EolHooks.Core.Lines;
using EolHooks.Core.Policy;

namespace EolHooks.Core.Rules;

public sealed class Utf16DamagedRule() : Rule("utf16-damaged", "UTF-16 that a byte-wise conversion broke")
{
    public const string BeyondRepair = "no repair is certain, so restore it from a good copy";

    public override bool NeedsBaselines(RuleContext context) => context.Content.Utf16Damage is not null;

    public override Finding? Find(RuleContext context) =>
        context.Content.Utf16Damage is { } damage && context.Input.OldDamageBaselines.All(baseline => baseline.Utf16Damage is null)
            ? new(context.Input.Path, this, damage.Lines) { RepairBlocker = damage.Invertible ? null : BeyondRepair }
            : null;

    public override string Describe(Finding finding) => "UTF-16 that was converted byte by byte, which garbles it from here";

    /// <summary>Null unless the result is sound UTF-16 that the conversion would turn into exactly this damage.</summary>
    public override Document? Restore(Document damaged)
    {
        var restored = damaged.With(ByteConversion.StripCr(damaged.Content));
        return restored.Scan.IsText && ByteConversion.AddCr(restored.Content).AsSpan().SequenceEqual(damaged.Content) ? restored : null;
    }
}
