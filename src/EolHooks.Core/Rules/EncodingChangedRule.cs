using EolHooks.Core.Lines;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

/// <summary>What shells and merge tools do to a file that they read or write in another encoding than its own.</summary>
public sealed class EncodingChangedRule()
    : Rule("encoding-changed", "Text that became UTF-16, had UTF-16 appended, or lost its code page's letters", Severity.Warn)
{
    // The endings of a patch are data, but a shell can garble it all the same.
    public override bool ChecksExemptFiles => true;

    public override bool NeedsBaselines(RuleContext context) => IsUtf16(context.Content) || context.Content.EncodingSigns.Replacements.Any;

    public override Finding? Find(RuleContext context)
    {
        var (file, content, signs) = (context.Input, context.Content, context.Content.EncodingSigns);
        if (!NeedsBaselines(context) || !WasEightBitText(file.Baselines))
            return null;
        if (file.Policy.Attributes.WorkingEncoding is not null || file.Policy.IsExemptByAttribute)
            return null;

        Finding Found(Occurrences where, string cause, string cure) =>
            new(file.Path, this, where) { Detail = cause, RepairBlocker = cure };

        if (signs.IsUtf16Appended)
        {
            return Found(
                new(1, signs.Utf16From),
                "UTF-16 was appended to 8-bit text, as >> does in Windows PowerShell",
                "delete what was appended, and add it again in an editor"
            );
        }
        if (IsUtf16(content))
        {
            var name = content.Encoding.Width == 4 ? "UTF-32" : "UTF-16";
            return Found(
                new(1, 1),
                $"the file became {name}, as > makes it in Windows PowerShell",
                "save it as UTF-8, or as it was before"
            );
        }
        if (!file.Baselines.Any(old => old.EncodingSigns.HasCodePage) || file.Baselines.Any(old => old.EncodingSigns.Replacements.Any))
            return null;
        return Found(
            signs.Replacements,
            $"{Words.Count(signs.Replacements.Count, "character")} became U+FFFD, as when a tool reads a code page as UTF-8",
            "take the lost letters from the earlier version"
        );
    }

    public override string Describe(Finding finding) => finding.Detail ?? Summary;

    public override bool IsCauseOf(RuleContext context, Rule later) =>
        IsUtf16(context.Content) && later is FlippedRule or WrongEndingRule or BinaryAsTextRule;

    public override int CountViolations(Finding finding, Document document, Line line) =>
        document.Scan.EncodingSigns.Replacements.Any ? document.View(line).Count("\uFFFD"u8) : 0;

    public override int Position(Document document, Line line) => line.Start + document.View(line).IndexOf("\uFFFD"u8);

    private static bool WasEightBitText(IReadOnlyList<Scan> baselines) =>
        baselines.Any(old => old.Length > 0) && baselines.All(old => old is { IsText: true, Encoding.IsWide: false });

    private static bool IsUtf16(Scan scan) => scan is { IsText: true, Encoding.IsWide: true } or { EncodingSigns.Utf16From: > 0 };
}
