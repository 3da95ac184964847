using EolHooks.Core.Lines;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

/// <summary>A file's content, and that of its damaged baselines.</summary>
public sealed record DocumentWithBaselines(Document Current, IReadOnlyList<Document> Baselines);

/// <summary>Uses the lines of a file to make a finding count and quote only the new damage.</summary>
public static class FindingLocator
{
    private const int ExcerptWidth = 72;

    public static Finding Locate(Finding finding, Document document, IReadOnlyList<Document> baselines)
    {
        if (finding.IsNotice)
            return finding;
        var old = OldLinesOf(finding, document, baselines);
        var (count, first) = (0L, default(Line));
        foreach (var line in document.Lines())
        {
            var violations = old.Contains(line) ? 0 : finding.Rule.CountViolations(finding, document, line);
            if (count == 0)
                first = line;
            count += violations;
        }
        if (count == 0)
            return finding;
        var position = finding.Rule.Position(document, first);
        var where = old.IsEmpty ? finding.Occurrences : new Occurrences(count, document.LineNumberAt(position));
        return finding with { Occurrences = where, Excerpt = Excerpt(finding, document, first) };
    }

    /// <summary>The lines whose violations against the finding's rule are old.</summary>
    public static OldLines OldLinesOf(Finding finding, Document document, IReadOnlyList<Document> baselines) =>
        OldLines.Of(
            document,
            baselines.Where(baseline => finding.Rule.OldCount(finding, baseline.Scan) > 0),
            (text, line) => finding.Rule.CountViolations(finding, text, line)
        );

    internal static bool HasNewBadLine(Finding finding, DocumentWithBaselines documents) =>
        OldLinesOf(finding, documents.Current, documents.Baselines) is { IsEmpty: false } old
        && documents
            .Current.Lines()
            .Any(line => !old.Contains(line) && finding.Rule.CountViolations(finding, documents.Current, line) > 0);

    /// <summary>Shows the part of a long line that holds the damage.</summary>
    private static string Excerpt(Finding finding, Document document, Line line)
    {
        var view = document.View(line);
        var focus = finding.Rule.Position(document, line) - line.Start + (ExcerptWidth / 2);
        var to = Math.Min(Math.Max(focus, ExcerptWidth), view.Length);
        var from = Math.Max(0, to - ExcerptWidth);
        if (!document.Scan.Encoding.IsWide)
            (from, to) = (CharacterStart(view, from), CharacterStart(view, to));

        var text = document.Scan.Encoding.Decode(document.Bytes(line.Start + from, line.Start + to));
        text = Quoting.Visible(text.Replace("\uFEFF", "<BOM>").Replace("\r", "<CR>").Replace("\n", "<LF>").Replace("\t", "    "));
        var terminator = line.Terminator switch
        {
            Terminator.Lf => "<LF>",
            Terminator.Crlf => "<CRLF>",
            Terminator.Doubled => "<CR><CRLF>",
            Terminator.Cr => "<CR>",
            _ => "",
        };
        return (from > 0 ? "..." : "") + text + (to < view.Length ? "..." : terminator);
    }

    private static int CharacterStart(ReadOnlySpan<byte> utf8, int at)
    {
        for (var back = 0; back < 3 && at > 0 && at < utf8.Length && utf8[at] >> 6 == 0b10; back++)
            at--;
        return at;
    }
}
