using EolHooks.Core.Lines;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Merges;

/// <summary>
/// A three-way merge that ignores line endings and a leading BOM: <see cref="Unify"/> each side, merge, and <see cref="Finish"/>.
/// </summary>
public sealed class MergePlan
{
    /// <summary>Our merge driver, as git config and the merge attribute name it.</summary>
    public const string DriverName = "eolhooks";

    /// <summary>Git's own driver that keeps the lines of both sides.</summary>
    public const string Union = "union";

    private readonly ScanOptions _options;
    private readonly TextEncoding _encoding;
    private readonly bool _bom;

    public MergePlan(MergeSides<Scan> sides, PathPolicy policy, bool executable)
    {
        _options = policy.StoredScan;
        _encoding = Encodings(sides).FirstOrDefault(TextEncoding.Bytes);
        var boms = sides.Select(scan => scan.Header.HasBom);
        // Only its BOM marks a file as UTF-16.
        _bom = _encoding.IsWide || (sides.Base.Length == 0 ? boms.Ours : boms.Merged);

        var expected = ExpectedEnding.For(new(CheckBasis.Change, policy, executable, sides.Ours, [sides.Ours, sides.Theirs]));
        Ending = expected.IsRequired
            ? expected.Ending
            : Changed(sides.Ours, sides.Base)
                ?? Changed(sides.Theirs, sides.Base)
                ?? sides.Ours.Uniform
                ?? sides.Theirs.Uniform
                ?? sides.Base.Majority
                ?? sides.Ours.Majority
                ?? Ending.Lf;
        var styles = EndingsDiffer(sides) ? sides.Select(EndingStyle.Of) : null;
        Cause = new(styles, _encoding, Ending, expected.IsRequired ? expected : null);
    }

    public Ending Ending { get; }

    public MergeCause Cause { get; }

    /// <summary>Whether git took the file for a binary, and so left our side on disk with no markers.</summary>
    public bool IsWide => _encoding.IsWide;

    /// <summary>Whether the sides differ in anything that a plan ignores.</summary>
    public static bool EndingsDiffer(MergeSides<Scan> sides) =>
        !AgreeOnStyle(sides) || sides.All.Any(scan => scan.IsMixed || scan.Doubled.Any);

    /// <summary>Whether no side converted the file, though each may have stray endings.</summary>
    public static bool AgreeOnStyle(MergeSides<Scan> sides) =>
        sides.All.Where(scan => scan.HasEndings).DistinctBy(scan => scan.Majority).Count() <= 1
        && sides.All.Where(scan => scan.Length > 0).DistinctBy(scan => scan.Header.HasBom).Count() <= 1;

    /// <summary>Whether a plan can do what git's own merge cannot.</summary>
    public static bool Helps(MergeSides<Scan> sides) => EndingsDiffer(sides) || sides.All.Any(scan => scan.Encoding.IsWide);

    /// <summary>One side as it goes into the merge: with LF, without its BOM, and never wide.</summary>
    public byte[] Unify(byte[] side)
    {
        var document = new Document(side, _options);
        var text = Readable(document.Scan.HasCrlf ? LineRewrite.Unify(Ending.Lf).Apply(document) : side);
        return document.Scan.Header.HasBom ? text[TextEncoding.Bytes.Bom.Length..] : text;
    }

    /// <summary>A version of the file in which lines and markers can be found as bytes.</summary>
    public byte[] Readable(byte[] content) => WideText.ToUtf8(content, _encoding);

    /// <summary>Gives unified text its ending, BOM and encoding back.</summary>
    public byte[] Finish(byte[] merged)
    {
        var document = new Document(merged, _options);
        var text = Ending == Ending.Lf && !document.Scan.HasCrlf ? merged : LineRewrite.Unify(Ending).Apply(document);
        return WideText.FromUtf8(_bom ? [.. TextEncoding.Bytes.Bom, .. text] : text, _encoding);
    }

    /// <summary>A plan can merge only sides that have one encoding.</summary>
    public static List<TextEncoding> Encodings(MergeSides<Scan> sides) =>
        [.. sides.All.Where(scan => scan.Length > 0).Select(scan => scan.Encoding).Distinct()];

    // A side that only became mixed was damaged, not converted.
    private static Ending? Changed(Scan side, Scan ancestor) =>
        ancestor.HasEndings && side.Uniform != ancestor.Majority ? side.Uniform : null;
}
