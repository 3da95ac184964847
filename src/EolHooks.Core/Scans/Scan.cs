using EolHooks.Core.FileTypes;

namespace EolHooks.Core.Scans;

public enum ContentKind
{
    Text,
    Binary,
    DamagedUtf16,
}

/// <summary>How often something occurs, and the line of its first occurrence.</summary>
public readonly record struct Occurrences(long Count, long FirstLine)
{
    public bool Any => Count > 0;

    public Occurrences Add(long line, long count = 1) => new(Count + count, Any ? FirstLine : line);
}

/// <param name="DeclaredEncoding">Applies when the content has no BOM.</param>
/// <param name="CountBytes">Whether to gather <see cref="Scan.Bytes"/>, which reads a binary as far as its first CRLF.</param>
/// <param name="DeclaredFormat">What attributes say that the content is, in place of what it seems to be.</param>
public readonly record struct ScanOptions(
    RepoPath Path,
    int MarkerSize = ScanOptions.DefaultMarkerSize,
    TextEncoding? DeclaredEncoding = null,
    bool CountBytes = false,
    FileFormat? DeclaredFormat = null
)
{
    public const int DefaultMarkerSize = 7;

    /// <summary>Whether the bytes are UTF-8 matters only beside another version, and is slow to find out.</summary>
    public bool SkipsUtf8Check { get; init; }
}

/// <summary>All that the rules need to know of one version of a file.</summary>
/// <param name="Length">In bytes. For a binary that was recognised early, only those that were read.</param>
/// <param name="Bytes">Null unless the options asked for it.</param>
public sealed record Scan(ContentKind Kind, FileHeader Header, long Length, ByteStats? Bytes)
{
    /// <summary>Null for content that the table of file types does not list.</summary>
    public FileFormat? Format { get; init; }

    public EndingTreatment Treatment => Format?.Treatment ?? EndingTreatment.Ordinary;

    /// <summary>What the file is, if its endings are data.</summary>
    public FormatId? DataFormat => Treatment is EndingTreatment.Data or EndingTreatment.NotAsciiCompatible ? Format?.Id : null;

    public Occurrences Lf { get; init; }

    public Occurrences Crlf { get; init; }

    /// <summary>Two or more CRs and an LF.</summary>
    public Occurrences Doubled => Rare.Doubled;

    public Occurrences LoneCr => Rare.LoneCr;

    public Occurrences StrayBom => Rare.StrayBom;

    public Occurrences Markers => Rare.Markers;

    public Utf16Damage? Utf16Damage => Rare.Utf16Damage;

    /// <summary>Empty for content that starts as UTF-16 or UTF-32 with a BOM.</summary>
    public EncodingSigns EncodingSigns => Rare.EncodingSigns;

    internal RareParts Rare { get; init; } = RareParts.None;

    public TextEncoding Encoding => Header.Encoding;

    public bool IsText => Kind == ContentKind.Text;

    public bool HasEndings => Lf.Any || HasCrlf;

    public bool HasCrlf => Crlf.Any || Doubled.Any;

    public bool IsMixed => Lf.Any && HasCrlf;

    public bool IsCrOnly => LoneCr.Any && !HasEndings;

    public Ending? Uniform => HasEndings && !IsMixed ? Majority : null;

    /// <summary>Null for a tie. A doubled CR was a CRLF once.</summary>
    public Ending? Majority =>
        Lf.Count.CompareTo(Crlf.Count + Doubled.Count) switch
        {
            > 0 => Ending.Lf,
            < 0 => Ending.Crlf,
            _ => null,
        };

    public Occurrences Of(Ending ending) => ending == Ending.Lf ? Lf : Crlf;
}

/// <summary>The parts of a <see cref="Scan"/> that nearly every file lacks. They would double its size.</summary>
internal sealed record RareParts(Occurrences Doubled, Occurrences LoneCr, Occurrences StrayBom, Occurrences Markers)
{
    public static readonly RareParts None = new(default, default, default, default);

    public Utf16Damage? Utf16Damage { get; init; }

    public EncodingSigns EncodingSigns { get; init; }
}
