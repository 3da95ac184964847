using EolHooks.Core.Lines;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

/// <summary>What shells and merge tools do to a file that they read or write in another encoding than its own.</summary>
public sealed class EncodingChangedRule()
    : Rule("encoding-changed", "Text that became UTF-16, had UTF-16 appended, or lost its code page's letters", Severity.Warn)
{
    // The endings of a patch are data, but a shell can garble it all the same.
    public override bool SeesExemptFiles => true;

    public override bool NeedsBaselines(RuleContext review) => IsUtf16(review.Content) || review.Content.Signs.Replacements.Any;

    public override Finding? Find(RuleContext review)
    {
        var (subject, content, signs) = (review.Subject, review.Content, review.Content.Signs);
        if (!NeedsBaselines(review) || !WasEightBitText(subject.Baselines))
            return null;
        if (subject.Policy.Attributes.WorkingEncoding is not null || subject.Policy.IsExemptByAttribute)
            return null;

        Finding Found(Occurrences where, string cause, string cure) =>
            new(subject.Path, this, where) { Detail = cause, Obstacle = cure };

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
        if (!subject.Baselines.Any(old => old.Signs.HasCodePage) || subject.Baselines.Any(old => old.Signs.Replacements.Any))
            return null;
        return Found(
            signs.Replacements,
            $"{Words.Count(signs.Replacements.Count, "character")} became U+FFFD, as when a tool reads a code page as UTF-8",
            "take the lost letters from the earlier version"
        );
    }

    public override string Describe(Finding finding) => finding.Detail ?? Summary;

    public override bool Explains(RuleContext review, Rule later) =>
        IsUtf16(review.Content) && later is FlippedRule or WrongEndingRule or BinaryAsTextRule;

    public override int Offences(Finding finding, Document document, Line line) =>
        document.Scan.Signs.Replacements.Any ? document.View(line).Count("\uFFFD"u8) : 0;

    public override int Position(Document document, Line line) => line.Start + document.View(line).IndexOf("\uFFFD"u8);

    private static bool WasEightBitText(IReadOnlyList<Scan> baselines) =>
        baselines.Any(old => old.Length > 0) && baselines.All(old => old is { IsText: true, Encoding.IsWide: false });

    private static bool IsUtf16(Scan scan) => scan is { IsText: true, Encoding.IsWide: true } or { Signs.Utf16From: > 0 };
}
