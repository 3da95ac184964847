using System.Collections;

namespace EolHooks.Core.Lines;

/// <summary>
/// Follows each damaged line of a baseline to where it is now: unchanged, moved or edited. Only that line counts as old damage.
/// If it was repaired or deleted, no other line takes its place.
/// </summary>
internal sealed class OldLineMatcher(Document document, Document baseline, ViolationCounter countViolations)
{
    // How far from its likely place an edited line is looked for.
    private const int SearchDistance = 32;

    private readonly LineAlignment _alignment = document.AlignedWith(baseline);
    private readonly BitArray _isOld = new(document.LineCount);

    // Lines of each version that have found their counterpart.
    private readonly BitArray _matchedNew = new(document.LineCount);
    private readonly BitArray _matchedOld = new(baseline.LineCount);

    public BitArray Match()
    {
        for (var line = 0; line < document.LineCount; line++)
        {
            if (_alignment.PartnerOf(line) is { } old)
                Pair(line, old);
        }
        // From the surest sign to the weakest.
        MatchOldViolations((edit, old) => Near(edit, old).Where(line => HasSameText(line, old)).OrderByDescending(HasViolation));
        PairMoved();
        MatchOldViolations(Edited);
        foreach (var edit in _alignment.Edits().Where(edit => edit.OldLength != edit.NewLength))
        {
            var damaged = UnmatchedNewViolations(edit.NewStart, edit.NewLength);
            foreach (var (line, old) in damaged.Zip(UnmatchedOldViolations(edit.OldStart, edit.OldLength)))
                Pair(line, old);
        }
        return _isOld;
    }

    private void MatchOldViolations(Func<Edit, int, IEnumerable<int>> counterparts)
    {
        foreach (var edit in _alignment.Edits())
        {
            foreach (var old in UnmatchedOldViolations(edit.OldStart, edit.OldLength))
            {
                if (counterparts(edit, old).FirstOrDefault(-1) is >= 0 and var line)
                    Pair(line, old);
            }
        }
    }

    private void PairMoved()
    {
        var left = UnmatchedOldViolations(0, baseline.LineCount).ToList();
        var texts = new LineSet(baseline, left.Count);
        var byText = left.GroupBy(texts.Add).ToDictionary(same => same.Key, same => new Queue<int>(same));
        foreach (var line in left.Count == 0 ? [] : UnmatchedNewViolations(0, document.LineCount))
        {
            if (texts.Find(document.Text(line)) is { } first && byText[first].TryDequeue(out var old))
                Pair(line, old);
        }
    }

    /// <summary>
    /// Where lines were replaced one for one, the edited line is the one in the same place,
    /// unless a damaged line is more similar.
    /// </summary>
    private IEnumerable<int> Edited(Edit edit, int old)
    {
        var samePlace = edit.OldLength == edit.NewLength ? edit.NewStart + old - edit.OldStart : -1;
        return Near(edit, old)
            .Where(line => line == samePlace || HasViolation(line))
            .OrderByDescending(line => Similarity(line, old));
    }

    /// <summary>The unmatched lines of an edit, from the old line's likely place outwards.</summary>
    private IEnumerable<int> Near(Edit edit, int old)
    {
        var likely = (int)((long)(old - edit.OldStart) * edit.NewLength / edit.OldLength);
        for (var step = 0; step <= 2 * Math.Min(SearchDistance, edit.NewLength); step++)
        {
            var place = likely + (step % 2 == 1 ? (step + 1) / 2 : -step / 2);
            if ((uint)place < edit.NewLength && !_matchedNew[edit.NewStart + place])
                yield return edit.NewStart + place;
        }
    }

    private IEnumerable<int> UnmatchedOldViolations(int start, int count) =>
        Enumerable.Range(start, count).Where(old => !_matchedOld[old] && countViolations(baseline, baseline[old]) > 0);

    private IEnumerable<int> UnmatchedNewViolations(int start, int count) =>
        Enumerable.Range(start, count).Where(line => !_matchedNew[line] && HasViolation(line));

    private bool HasViolation(int line) => countViolations(document, document[line]) > 0;

    private bool HasSameText(int line, int old) => document.Text(line).SequenceEqual(baseline.Text(old));

    /// <summary>How many bytes the two texts share at their start and end.</summary>
    private int Similarity(int line, int old)
    {
        var one = document.Text(line);
        var other = baseline.Text(old);
        var (shared, most) = (one.CommonPrefixLength(other), Math.Min(one.Length, other.Length));
        for (var back = 1; shared < most && one[^back] == other[^back]; back++)
            shared++;
        return shared;
    }

    private void Pair(int line, int old)
    {
        (_matchedNew[line], _matchedOld[old]) = (true, true);
        var count = countViolations(document, document[line]);
        _isOld[line] = count > 0 && count <= countViolations(baseline, baseline[old]);
    }
}
