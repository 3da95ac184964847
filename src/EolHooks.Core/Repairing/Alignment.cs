using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace EolHooks.Core.Repairing;

/// <summary>
/// Pairs the lines of two versions by their text, in linear time, which a shortest-edit diff cannot promise.
/// It pairs the common start and end, then the lines that occur once in each, then their equal neighbours, then equal leftovers.
/// </summary>
internal sealed class Alignment
{
    private const int Unpaired = -1;

    private readonly List<ulong> _new, _old;
    private readonly int[] _partner;
    private readonly bool[] _taken;

    public Alignment(Document current, Document baseline)
    {
        (_new, _old) = (Hashes(current), Hashes(baseline));
        _partner = new int[_new.Count];
        _taken = new bool[_old.Count];
        Array.Fill(_partner, Unpaired);

        Extend(-1, -1, +1);
        Extend(_new.Count, _old.Count, -1);
        PairUnique();
        for (var line = 0; line < _new.Count; line++)
            ExtendFrom(line, +1);
        for (var line = _new.Count - 1; line >= 0; line--)
            ExtendFrom(line, -1);
        PairLeftovers();
    }

    /// <summary>The baseline's line that has the same text, if any.</summary>
    public int? PartnerOf(int line) => _partner[line] == Unpaired ? null : _partner[line];

    private static List<ulong> Hashes(Document document) =>
        [.. document.Lines().Select(line => XxHash3.HashToUInt64(document.Bytes(line.Start, line.End)))];

    private void Pair(int line, int old) => (_partner[line], _taken[old]) = (old, true);

    private void ExtendFrom(int line, int step)
    {
        if (_partner[line] != Unpaired)
            Extend(line, _partner[line], step);
    }

    private void Extend(int line, int old, int step)
    {
        while ((uint)(line += step) < _new.Count && (uint)(old += step) < _old.Count
            && _partner[line] == Unpaired && !_taken[old] && _new[line] == _old[old])
        {
            Pair(line, old);
        }
    }

    private void PairUnique()
    {
        var once = Unique(_old, line => !_taken[line]);
        foreach (var (hash, line) in Unique(_new, line => _partner[line] == Unpaired))
        {
            if (line != Unpaired && once.GetValueOrDefault(hash, Unpaired) is not Unpaired and var old)
                Pair(line, old);
        }
    }

    private static Dictionary<ulong, int> Unique(List<ulong> hashes, Func<int, bool> isFree)
    {
        var lines = new Dictionary<ulong, int>();
        foreach (var line in Enumerable.Range(0, hashes.Count).Where(isFree))
        {
            ref var slot = ref CollectionsMarshal.GetValueRefOrAddDefault(lines, hashes[line], out var seen);
            slot = seen ? Unpaired : line;
        }
        return lines;
    }

    private void PairLeftovers()
    {
        // Each free old line points to the next with its text, so that they are handed out in order.
        var (first, next) = (new Dictionary<ulong, int>(), new int[_old.Count]);
        for (var old = _old.Count - 1; old >= 0; old--)
        {
            if (!_taken[old])
                (next[old], first[_old[old]]) = (first.GetValueOrDefault(_old[old], Unpaired), old);
        }
        for (var line = 0; line < _new.Count; line++)
        {
            if (_partner[line] != Unpaired || first.GetValueOrDefault(_new[line], Unpaired) is not (>= 0 and var old))
                continue;
            Pair(line, old);
            first[_new[line]] = next[old];
        }
    }
}
