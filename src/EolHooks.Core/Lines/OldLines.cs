using System.Collections;

namespace EolHooks.Core.Lines;

/// <summary>How many violations of one kind a line has.</summary>
public delegate int ViolationCounter(Document document, Line line);

/// <summary>The lines whose violations a baseline already had, in that place.</summary>
public sealed class OldLines
{
    public static readonly OldLines None = new([]);

    private readonly List<BitArray> _byBaseline;

    private OldLines(List<BitArray> byBaseline) => _byBaseline = byBaseline;

    public bool IsEmpty => _byBaseline.Count == 0;

    public static OldLines Of(Document document, IEnumerable<Document> baselines, ViolationCounter countViolations) =>
        new([.. baselines.Select(baseline => new OldLineMatcher(document, baseline, countViolations).Match())]);

    public bool Contains(Line line)
    {
        foreach (var lines in _byBaseline)
        {
            if (lines[line.Index])
                return true;
        }
        return false;
    }
}
