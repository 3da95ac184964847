using EolHooks.Core.Lines;
using EolHooks.Core.Policy;

namespace EolHooks.Core.Rules;

public sealed class Utf16DamagedRule() : Rule("utf16-damaged")
{
    public override bool NeedsBaselines(RuleContext context) => context.Content.Utf16Damage is not null;

    public override Finding? Find(RuleContext context) =>
        context.Content.Utf16Damage is { } damage
        && context.Input.OldDamageBaselines.All(baseline => baseline.Utf16Damage is null)
            ? new(context.Input.Path, this, damage.Lines)
            {
                RepairBlocker = damage.Invertible ? null : new RepairBlocker.ManualEdit(),
            }
            : null;

    /// <summary>Null unless the result is valid UTF-16 that the conversion would turn into exactly this damage.</summary>
    public override Document? Restore(Document damaged)
    {
        var restored = damaged.With(ByteConversion.StripCr(damaged.Content));
        return restored.Scan.IsText && ByteConversion.AddCr(restored.Content).AsSpan().SequenceEqual(damaged.Content)
            ? restored
            : null;
    }
}
