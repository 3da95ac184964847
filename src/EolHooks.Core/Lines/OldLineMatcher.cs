using System.Collections;

namespace EolHooks.Core.Lines;

/// <summary>
/// Follows each offending line of a baseline to where it is now: unchanged, moved or edited. It excuses that one line.
/// If it was cured or deleted, it excuses none.
/// </summary>
internal sealed class OldLineMatcher(Document document, Document baseline, ViolationCounter offences)
{
    // How far from its likely place an edited line is looked for.
    private const int Reach = 32;

    private readonly LineAlignment _alignment = document.AlignedWith(baseline);
    private readonly BitArray _excused = new(document.LineCount);

    // Lines of each version that have found their counterpart.
    private readonly BitArray _claimed = new(document.LineCount);
    private readonly BitArray _spent = new(baseline.LineCount);

    public BitArray Grant()
    {
        for (var line = 0; line < document.LineCount; line++)
        {
            if (_alignment.PartnerOf(line) is { } old)
                Pair(line, old);
        }
        // From the surest sign to the weakest.
        ForEachOffender((edit, old) => Near(edit, old).Where(line => HasSameText(line, old)).OrderByDescending(Offends));
        PairMoved();
        ForEachOffender(Edited);
        foreach (var edit in _alignment.Edits().Where(edit => edit.OldLength != edit.NewLength))
        {
            foreach (var (line, old) in OpenOffenders(edit.NewStart, edit.NewLength).Zip(Unspent(edit.OldStart, edit.OldLength)))
                Pair(line, old);
        }
        return _excused;
    }

    private void ForEachOffender(Func<Edit, int, IEnumerable<int>> counterparts)
    {
        foreach (var edit in _alignment.Edits())
        {
            foreach (var old in Unspent(edit.OldStart, edit.OldLength))
            {
                if (counterparts(edit, old).FirstOrDefault(-1) is >= 0 and var line)
                    Pair(line, old);
            }
        }
    }

    private void PairMoved()
    {
        var left = Unspent(0, baseline.LineCount).ToList();
        var texts = new LineSet(baseline, left.Count);
        var byText = left.GroupBy(texts.Add).ToDictionary(same => same.Key, same => new Queue<int>(same));
        foreach (var line in left.Count == 0 ? [] : OpenOffenders(0, document.LineCount))
        {
            if (texts.Find(document.Text(line)) is { } first && byText[first].TryDequeue(out var old))
                Pair(line, old);
        }
    }

    /// <summary>
    /// Where lines were replaced one for one, the line in the same place is the edited one, unless an offender is more like it.
    /// </summary>
    private IEnumerable<int> Edited(Edit edit, int old)
    {
        var samePlace = edit.OldLength == edit.NewLength ? edit.NewStart + old - edit.OldStart : -1;
        return Near(edit, old).Where(line => line == samePlace || Offends(line)).OrderByDescending(line => Likeness(line, old));
    }

    /// <summary>The unclaimed lines of an edit, from the old line's likely place outwards.</summary>
    private IEnumerable<int> Near(Edit edit, int old)
    {
        var likely = (int)((long)(old - edit.OldStart) * edit.NewLength / edit.OldLength);
        for (var step = 0; step <= 2 * Math.Min(Reach, edit.NewLength); step++)
        {
            var place = likely + (step % 2 == 1 ? (step + 1) / 2 : -step / 2);
            if ((uint)place < edit.NewLength && !_claimed[edit.NewStart + place])
                yield return edit.NewStart + place;
        }
    }

    private IEnumerable<int> Unspent(int start, int count) =>
        Enumerable.Range(start, count).Where(old => !_spent[old] && offences(baseline, baseline[old]) > 0);

    private IEnumerable<int> OpenOffenders(int start, int count) =>
        Enumerable.Range(start, count).Where(line => !_claimed[line] && Offends(line));

    private bool Offends(int line) => offences(document, document[line]) > 0;

    private bool HasSameText(int line, int old) => document.Text(line).SequenceEqual(baseline.Text(old));

    /// <summary>How many bytes the two texts share at their start and end.</summary>
    private int Likeness(int line, int old)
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
        (_claimed[line], _spent[old]) = (true, true);
        _excused[line] = offences(document, document[line]) is > 0 and var count && count <= offences(baseline, baseline[old]);
    }
}
