using EolHooks.Core.Lines;
using EolHooks.Core.Scans;
using EolHooks.Wording;

namespace EolHooks.Explanations;

/// <summary>One version's endings, in words and as a picture.</summary>
internal static class EndingSummary
{
    public const string Legend = "- LF   # CRLF   x both   ! CR CR LF, or CR alone";
    private const int Width = 32;

    public static string Summary(Scan scan) =>
        scan switch
        {
            { EncodingSigns.IsUtf16Appended: true } => "8-bit text, then UTF-16",
            { EncodingSigns.Utf16From: > 0 } => "UTF-16 without a BOM",
            { Kind: ContentKind.Binary } => "binary",
            { Kind: ContentKind.DamagedUtf16 } => "damaged UTF-16",
            { Encoding.IsWide: true } => $"{Counts(scan)}; {scan.Encoding.Name}",
            { Header.HasBom: true } => $"{Counts(scan)}; BOM",
            _ => Counts(scan),
        };

    /// <summary>Where in the file each kind of ending lies.</summary>
    public static string Picture(IReadOnlyList<Terminator> lines)
    {
        var cells = Math.Min(Width, lines.Count);
        return string.Concat(
            lines.Index().GroupBy(line => (long)line.Index * cells / lines.Count, line => line.Item).Select(Mark)
        );
    }

    private static char Mark(IEnumerable<Terminator> cell) =>
        cell.Distinct().Order().ToList() switch
        {
            [Terminator.Lf] => '-',
            [Terminator.Crlf] => '#',
            [Terminator.Lf, Terminator.Crlf] => 'x',
            _ => '!',
        };

    private static string Counts(Scan scan)
    {
        (Occurrences Tally, string Name)[] kinds =
        [
            (scan.Crlf, "CRLF"),
            (scan.Lf, "LF"),
            (scan.Doubled, "CR CR LF"),
            (scan.LoneCr, "CR"),
        ];
        var present = kinds.Where(kind => kind.Tally.Any).Select(kind => $"{Words.Number(kind.Tally.Count)} {kind.Name}");
        return string.Join(", ", present.DefaultIfEmpty("no line endings"));
    }
}
