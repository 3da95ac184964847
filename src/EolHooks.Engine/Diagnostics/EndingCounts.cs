using EolHooks.Core;
using EolHooks.Core.Scans;
using EolHooks.Engine.Proposals;

namespace EolHooks.Engine.Diagnostics;

/// <summary>How many stored text files have each ending.</summary>
public sealed record EndingCounts(int Lf, int Crlf, int Mixed)
{
    public int Total => Lf + Crlf + Mixed;

    /// <summary>By extension, the commonest first. Exempt files are left out.</summary>
    public static List<(string Extension, EndingCounts Counts)> ByType(IEnumerable<TrackedFile> files) =>
        [
            .. files
                .Where(file => file.Content.HasEndings && file.Policy.Exemption(file.Content) is null)
                .GroupBy(file => file.Path.Extension, file => file.Content)
                .Select(type => (Extension: type.Key, Counts: Of([.. type])))
                .OrderByDescending(type => type.Counts.Total)
                .ThenBy(type => type.Extension, StringComparer.Ordinal),
        ];

    public static EndingCounts Sum(IEnumerable<EndingCounts> all) =>
        all.Aggregate(new EndingCounts(0, 0, 0), (sum, one) => new(sum.Lf + one.Lf, sum.Crlf + one.Crlf, sum.Mixed + one.Mixed));

    private static EndingCounts Of(List<Scan> files) =>
        new(
            files.Count(file => file.Uniform == Ending.Lf),
            files.Count(file => file.Uniform == Ending.Crlf),
            files.Count(file => file.IsMixed)
        );
}
