using EolHooks.Core.Policy;
using EolHooks.Core.Rewriting;
using EolHooks.Core.Scanning;

namespace EolHooks.Core.Merging;

/// <param name="Base">Empty for a file that both sides added.</param>
public sealed record Sides<T>(T Base, T Ours, T Theirs)
{
    public IReadOnlyList<T> All => [Base, Ours, Theirs];

    public Sides<TResult> Select<TResult>(Func<T, TResult> map) => new(map(Base), map(Ours), map(Theirs));

    /// <summary>The value of the side that changed it, else ours.</summary>
    public T Merged => EqualityComparer<T>.Default.Equals(Ours, Base) ? Theirs : Ours;
}

/// <summary>A three-way merge with endings and the leading BOM set aside. The caller merges <see cref="Unified"/>.</summary>
public sealed class MergePlan
{
    /// <summary>Our merge driver, as git config and the merge attribute name it.</summary>
    public const string DriverName = "eolhooks";

    private readonly Sides<Document> _sides;
    private readonly bool _bom;
    private readonly string _requirement;

    public MergePlan(Sides<Document> sides, PathPolicy policy, bool executable)
    {
        _sides = sides;
        var scans = sides.Select(side => side.Scan);
        var boms = scans.Select(scan => scan.Opening.HasBom);
        _bom = scans.Base.Length == 0 ? boms.Ours : boms.Merged;

        var expected = Expectation.For(new(Standing.Change, policy, executable, scans.Ours, [scans.Ours, scans.Theirs]));
        Ending = expected.IsRequired
            ? expected.Ending
            : Changed(scans.Ours, scans.Base)
                ?? Changed(scans.Theirs, scans.Base)
                ?? scans.Ours.Uniform
                ?? scans.Theirs.Uniform
                ?? scans.Base.Majority
                ?? scans.Ours.Majority
                ?? Ending.Lf;
        _requirement = expected.IsRequired ? $"; {expected.Why}" : "";
    }

    public Ending Ending { get; }

    public Sides<byte[]> Unified => _sides.Select(side => Rewrite.Unify(Ending.Lf).Apply(side)[side.Start..]);

    /// <summary>Whether the sides differ in anything that a plan sets aside.</summary>
    public static bool HasEndingTrouble(Sides<Scan> sides) =>
        !AgreeOnStyle(sides) || sides.All.Any(scan => scan.IsMixed || scan.Doubled.Any);

    /// <summary>Whether no side converted the file, though each may have stray endings.</summary>
    public static bool AgreeOnStyle(Sides<Scan> sides) =>
        sides.All.Where(scan => scan.HasEndings).DistinctBy(scan => scan.Majority).Count() <= 1
        && sides.All.Where(scan => scan.Length > 0).DistinctBy(scan => scan.Opening.HasBom).Count() <= 1;

    /// <summary>Why a plan has nothing to offer these sides, or null.</summary>
    public static string? WhyNot(Sides<Scan> sides, PathPolicy policy) =>
        sides.All.Select(policy.Exemption).FirstOrDefault(why => why is not null)
        ?? (
            sides.All.Any(scan => !scan.IsText || scan.Encoding.IsWide)
                ? "it is UTF-16 or UTF-32, which git merges as binary"
                : null
        )
        ?? (HasEndingTrouble(sides) ? null : "a true conflict; its line endings agree");

    /// <summary>Which side did what to the endings.</summary>
    public string Cause(Sides<string> names) => Describe(_sides.Select(side => side.Scan), names) + _requirement;

    /// <summary>Gives the merged text its ending and BOM back.</summary>
    public byte[] Finish(byte[] merged)
    {
        var text = Rewrite.Unify(Ending).Apply(_sides.Ours.With(merged));
        return _bom ? [.. TextEncoding.Bytes.Bom, .. text] : text;
    }

    // A side that only became mixed was damaged, not converted.
    private static Ending? Changed(Scan side, Scan ancestor) =>
        ancestor.HasEndings && side.Uniform != ancestor.Majority ? side.Uniform : null;

    private static string Describe(Sides<Scan> sides, Sides<string> names)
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
        ) + (scan.Opening.HasBom ? " with a BOM" : "");
}
