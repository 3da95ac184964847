using EolHooks.Core;
using EolHooks.Core.Rewriting;
using EolHooks.Core.Scanning;

namespace EolHooks.Explaining;

/// <summary>One version of the file being explained.</summary>
/// <param name="Picture">Where in the file each kind of ending lies. Empty where there is nothing to draw.</param>
internal sealed record FileVersion(Scan Scan, string Picture)
{
    public const string Legend = "- LF   # CRLF   x both   ! CR CR LF, or CR alone";
    private const int Width = 32;

    public ByteStats Bytes => Scan.Bytes ?? throw new InvalidOperationException("A version is scanned with its bytes counted.");

    public string Summary =>
        Scan.Kind switch
        {
            ContentKind.Binary => "binary",
            ContentKind.DamagedUtf16 => "damaged UTF-16",
            _ => Counts
                + (
                    Scan.Encoding.IsWide ? $"; {Scan.Encoding.Name}"
                    : Scan.Opening.HasBom ? "; BOM"
                    : ""
                ),
        };

    private string Counts
    {
        get
        {
            (Tally Tally, string Name)[] kinds =
            [
                (Scan.Crlf, "CRLF"),
                (Scan.Lf, "LF"),
                (Scan.Doubled, "CR CR LF"),
                (Scan.LoneCr, "CR"),
            ];
            var present = kinds.Where(kind => kind.Tally.Any).Select(kind => $"{Words.Number(kind.Tally.Count)} {kind.Name}");
            return string.Join(", ", present.DefaultIfEmpty("no line endings"));
        }
    }

    public static FileVersion Read(Stream content, long size, ScanOptions options)
    {
        options = options with { CountBytes = true };
        if (size > Limits.Held)
            return new(Scanner.Of(content, options), "");
        using var whole = new MemoryStream();
        content.CopyTo(whole);
        var document = new Document(whole.ToArray(), options);
        return new(
            document.Scan,
            Draw([.. document.Lines().Select(line => line.Terminator).Where(terminator => terminator != Terminator.None)])
        );
    }

    private static string Draw(List<Terminator> lines)
    {
        var cells = Math.Min(Width, lines.Count);
        return string.Concat(
            lines
                .Index()
                .GroupBy(line => (long)line.Index * cells / lines.Count, line => line.Item)
                .Select(cell =>
                    cell.Distinct().Order().ToList() switch
                    {
                        [Terminator.Lf] => '-',
                        [Terminator.Crlf] => '#',
                        [Terminator.Lf, Terminator.Crlf] => 'x',
                        _ => '!',
                    }
                )
        );
    }
}
