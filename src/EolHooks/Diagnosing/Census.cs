using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Reports;

namespace EolHooks.Diagnosing;

/// <summary>How the stored text files end, by type.</summary>
internal sealed class Census(IEnumerable<Subject> files)
{
    private const int Rows = 12,
        Width = 30;

    private readonly List<Subject> _texts =
    [
        .. files.Where(file => file.Content.HasEndings && file.Policy.Exemption(file.Content) is null),
    ];

    public int Count(Ending? uniform) => _texts.Count(file => file.Content.Uniform == uniform);

    public void Print()
    {
        if (_texts.Count == 0)
        {
            Terminal.Out.Line("No text file is stored yet.");
            return;
        }
        var types = _texts
            .GroupBy(file => file.Path.Extension)
            .OrderByDescending(type => type.Count())
            .ThenBy(type => type.Key, StringComparer.Ordinal)
            .ToList();
        List<(string Name, List<Subject> Files)> rows =
        [
            .. types
                .Take(Rows)
                .Select(type => (type.Key.Length == 0 ? "(none)" : Quoting.Visible("." + type.Key), type.ToList())),
            .. types.Count > Rows
                ? [("(others)", types.Skip(Rows).SelectMany(type => type).ToList())]
                : Array.Empty<(string, List<Subject>)>(),
        ];

        Terminal.Out.Line(new("Stored endings by type", Tone.Strong), new("   - LF   # CRLF   x mixed", Tone.Faint));
        foreach (var (name, members) in rows)
        {
            var counts = new Ending?[] { Ending.Lf, Ending.Crlf, null }
                .Select(ending => members.Count(file => file.Content.Uniform == ending))
                .ToList();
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
