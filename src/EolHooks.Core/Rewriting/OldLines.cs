using System.Collections;
using System.Runtime.InteropServices;

namespace EolHooks.Core.Rewriting;

/// <summary>The lines that a baseline already had, text and terminator alike.</summary>
public sealed class OldLines
{
    public static readonly OldLines None = new([]);

    private readonly List<BitArray> _byBaseline;

    private OldLines(List<BitArray> byBaseline) => _byBaseline = byBaseline;

    public bool IsEmpty => _byBaseline.Count == 0;

    public static OldLines Of(Document document, IEnumerable<Document> baselines) =>
        new([
            .. baselines.Select(baseline =>
                CollectionsMarshal.GetValueRefOrAddDefault(document.Compared, baseline, out _) ??= Compare(document, baseline)
            ),
        ]);

    public bool Contains(Line line)
    {
        foreach (var lines in _byBaseline)
        {
            if (lines[line.Index])
                return true;
        }
        return false;
    }

    private static BitArray Compare(Document document, Document baseline)
    {
        var alignment = new Alignment(document, baseline);
        var terminators = baseline.Lines().Select(line => line.Terminator).ToList();
        return new(
            document
                .Lines()
                .Select(line => alignment.PartnerOf(line.Index) is { } partner && terminators[partner] == line.Terminator)
                .ToArray()
        );
    }
}
