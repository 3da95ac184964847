using EolHooks.Core;
using EolHooks.Engine.Diagnostics;
using EolHooks.Engine.Proposals;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Doctor;

/// <summary>Draws how the stored text files end, by type.</summary>
internal sealed class EndingHistogram(IEnumerable<TrackedFile> files)
{
    private const int Rows = 12;
    private const int Width = 30;

    private readonly List<(string Extension, EndingCounts Counts)> _types = EndingCounts.ByType(files);

    public void Print()
    {
        if (_types.Count == 0)
        {
            Terminal.Out.Line("No text file is stored yet.");
            return;
        }
        var rows = _types
            .Take(Rows)
            .Select(type => (Name: type.Extension.Length == 0 ? "(none)" : Quoting.Visible("." + type.Extension), type.Counts))
            .ToList();
        if (_types.Count > Rows)
            rows.Add(("(others)", EndingCounts.Sum(_types.Skip(Rows).Select(type => type.Counts))));

        Terminal.Out.Line(new("Stored endings by type", TextStyle.Bold), new("   - LF   # CRLF   x mixed", TextStyle.Faint));
        foreach (var (name, (lf, crlf, mixed)) in rows)
        {
            List<int> counts = [lf, crlf, mixed];
            var words = counts
                .Zip(["LF", "CRLF", "mixed"])
                .Where(count => count.First > 0)
                .Select(count => $"{Words.Number(count.First)} {count.Second}");
            Terminal.Out.Line(
                $"  {name.PadRight(rows.Max(row => row.Name.Length))}  [{Bar(counts)}]  {string.Join(", ", words)}"
            );
        }
    }

    /// <summary>Any kind that occurs gets a cell, at the cost of the commonest.</summary>
    private static string Bar(List<int> counts)
    {
        var cells = counts.ConvertAll(count => count == 0 ? 0 : Math.Max(1, count * Width / counts.Sum()));
        cells[cells.IndexOf(cells.Max())] += Width - cells.Sum();
        return string.Concat(cells.Zip("-#x", (length, mark) => new string(mark, length)));
    }
}
