using System.IO.Hashing;
using EolHooks.Core.Lines;

namespace EolHooks.Core.Merges;

/// <summary>Tells by its content alone that a union merge has kept a file twice, once with each ending.</summary>
public static class DoubledLines
{
    // Fewer could be the headings that every entry of a change log repeats.
    private const int MinimumDuplicates = 5;

    public static bool In(Document document)
    {
        if (!document.Scan.IsMixed)
            return false;
        HashSet<ulong> withLf = [],
            withCrlf = [];
        foreach (var line in document.Lines())
        {
            if (document.View(line).ContainsAnyExcept(" \t"u8))
                (line.Ending == Ending.Lf ? withLf : withCrlf).Add(XxHash3.HashToUInt64(document.Bytes(line.Start, line.End)));
        }
        var twice = withLf.Count(withCrlf.Contains);
        var (fewer, more) = (Math.Min(withLf.Count, withCrlf.Count), Math.Max(withLf.Count, withCrlf.Count));
        return twice > 0 && (twice * 2 >= more || (twice >= MinimumDuplicates && twice * 4 >= fewer));
    }
}
