using EolHooks.Core.Lines;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Core.Wording;

namespace EolHooks.Core.Merges;

/// <summary>
/// A three-way merge with endings and the leading BOM set aside: <see cref="Unify"/> each side, merge, and <see cref="Finish"/>.
/// </summary>
public sealed class MergePlan
{
    /// <summary>Our merge driver, as git config and the merge attribute name it.</summary>
    public const string DriverName = "eolhooks";

    /// <summary>Git's own driver that keeps the lines of both sides.</summary>
    public const string Union = "union";

    public const string EndingsAgree = "a true conflict; its line endings agree";

    private readonly MergeSides<Scan> _sides;
    private readonly ScanOptions _options;
    private readonly TextEncoding _encoding;
    private readonly bool _bom;
    private readonly string _requirement;

    public MergePlan(MergeSides<Scan> sides, PathPolicy policy, bool executable)
    {
        (_sides, _options) = (sides, policy.StoredScan);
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
        _requirement = expected.IsRequired ? $"; {expected.Describe()}" : "";
    }

    public Ending Ending { get; }

    /// <summary>Whether git took the file for a binary, and so left our side on disk with no markers.</summary>
    public bool IsWide => _encoding.IsWide;

    /// <summary>Whether the sides differ in anything that a plan sets aside.</summary>
    public static bool EndingsDiffer(MergeSides<Scan> sides) =>
        !AgreeOnStyle(sides) || sides.All.Any(scan => scan.IsMixed || scan.Doubled.Any);

    /// <summary>Whether no side converted the file, though each may have stray endings.</summary>
    public static bool AgreeOnStyle(MergeSides<Scan> sides) =>
        sides.All.Where(scan => scan.HasEndings).DistinctBy(scan => scan.Majority).Count() <= 1
        && sides.All.Where(scan => scan.Length > 0).DistinctBy(scan => scan.Header.HasBom).Count() <= 1;

    /// <summary>Why a plan must not touch these sides, or null.</summary>
    public static string? WhyNot(MergeSides<Scan> sides, PathPolicy policy) =>
        sides.All.Select(policy.Exemption).FirstOrDefault(why => why is not null)?.Describe()
        ?? (sides.All.All(scan => scan.IsText) ? null : "it is damaged UTF-16 on some side")
        ?? (Encodings(sides) is [var one, var other, ..] ? $"it is {one.Name} on one side and {other.Name} on another" : null);

    /// <summary>Whether a plan can do what git's own merge cannot.</summary>
    public static bool Helps(MergeSides<Scan> sides) => EndingsDiffer(sides) || sides.All.Any(scan => scan.Encoding.IsWide);

    /// <summary>Which side did what to the endings.</summary>
    public string Cause(MergeSides<string> names) =>
        EndingsDiffer(_sides) ? Describe(_sides, names) + _requirement : $"git does not merge {_encoding.Name} by lines";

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

    private static List<TextEncoding> Encodings(MergeSides<Scan> sides) =>
        [.. sides.All.Where(scan => scan.Length > 0).Select(scan => scan.Encoding).Distinct()];

    // A side that only became mixed was damaged, not converted.
    private static Ending? Changed(Scan side, Scan ancestor) =>
        ancestor.HasEndings && side.Uniform != ancestor.Majority ? side.Uniform : null;

    private static string Describe(MergeSides<Scan> sides, MergeSides<string> names)
    {
        if (!sides.Base.HasEndings)
            return $"{names.Ours} has {Style(sides.Ours)} and {names.Theirs} {Style(sides.Theirs)}";
        var (before, ours, theirs) = (Style(sides.Base), Style(sides.Ours), Style(sides.Theirs));
        return (ours != before, theirs != before) switch
        {
            (true, true) when ours == theirs => $"both sides changed {before} to {ours}",
            (true, true) => $"{names.Ours} changed {before} to {ours}, and {names.Theirs} to {theirs}",
            (true, false) => $"{names.Ours} changed {before} to {ours}",
            (false, true) => $"{names.Theirs} changed {before} to {theirs}",
            _ => $"every side has {before}",
        };
    }

    private static string Style(Scan scan) =>
        (
            scan.Doubled.Any ? "doubled CRs"
            : scan.IsMixed ? "mixed endings"
            : scan.Uniform?.Name() ?? "no endings"
        ) + (scan.Header.HasBom ? " with a BOM" : "");
}
