using System.Collections;

namespace EolHooks.Core.Repairing;

/// <summary>The lines that a baseline already had, text and terminator alike.</summary>
public sealed class OldLines
{
    public static readonly OldLines None = new();

    private BitArray? _lines;

    public bool IsEmpty => _lines is null;

    public static OldLines Of(Document document, IEnumerable<Document> baselines)
    {
        var old = new OldLines();
        foreach (var baseline in baselines)
        {
            var alignment = new Alignment(document, baseline);
            var terminators = baseline.Lines().Select(line => line.Terminator).ToList();
            old._lines ??= new(document.Lines().Count());
            foreach (var line in document.Lines())
                old._lines[line.Index] |= alignment.PartnerOf(line.Index) is { } partner && terminators[partner] == line.Terminator;
        }
        return old;
    }

    public bool Contains(Line line) => _lines is not null && _lines[line.Index];
}
