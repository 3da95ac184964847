using EolHooks.Core.Lines;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

/// <summary>What shells and merge tools do to a file that they read or write in another encoding than its own.</summary>
public sealed class EncodingChangedRule() : Rule("encoding-changed", Severity.Warn)
{
    // The endings of a patch are data, but a shell can garble it all the same.
    public override bool ChecksExemptFiles => true;

    public override bool NeedsBaselines(RuleContext context) =>
        IsUtf16(context.Content) || context.Content.EncodingSigns.Replacements.Any;

    public override Finding? Find(RuleContext context)
    {
        var (file, content, signs) = (context.Input, context.Content, context.Content.EncodingSigns);
        if (!NeedsBaselines(context) || !WasEightBitText(file.Baselines))
            return null;
        if (file.Policy.Attributes.WorkingEncoding is not null || file.Policy.IsExemptByAttribute)
            return null;

        Finding Found(Occurrences where, FindingCause cause) =>
            new(file.Path, this, where) { Cause = cause, RepairBlocker = new RepairBlocker.ManualEdit() };

        if (signs.IsUtf16Appended)
            return Found(new(1, signs.Utf16From), FindingCause.Utf16Appended);
        if (IsUtf16(content))
            return Found(new(1, 1), content.Encoding.Width == 4 ? FindingCause.BecameUtf32 : FindingCause.BecameUtf16);
        var before = file.Baselines.Select(old => old.EncodingSigns).ToList();
        return before.Exists(old => old.HasCodePage) && !before.Exists(old => old.Replacements.Any)
            ? Found(signs.Replacements, FindingCause.LostCodePageLetters)
            : null;
    }

    public override bool IsCauseOf(RuleContext context, Rule later) =>
        IsUtf16(context.Content) && later is FlippedRule or WrongEndingRule or BinaryAsTextRule;

    public override int CountViolations(Finding finding, Document document, Line line) =>
        document.Scan.EncodingSigns.Replacements.Any ? document.View(line).Count("\uFFFD"u8) : 0;

    public override int Position(Document document, Line line) => line.Start + document.View(line).IndexOf("\uFFFD"u8);

    private static bool WasEightBitText(IReadOnlyList<Scan> baselines) =>
        baselines.Any(old => old.Length > 0) && baselines.All(old => old is { IsText: true, Encoding.IsWide: false });

    private static bool IsUtf16(Scan scan) => scan is { IsText: true, Encoding.IsWide: true } or { EncodingSigns.Utf16From: > 0 };
}
