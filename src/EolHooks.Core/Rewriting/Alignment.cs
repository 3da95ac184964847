using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EolHooks.Core.Rewriting;

/// <summary>
/// Pairs the lines of two versions by their text, in linear time, which a shortest-edit diff cannot promise.
/// It pairs the common start and end, then the lines that occur once in each, then their equal neighbours, then equal leftovers.
/// </summary>
internal sealed class Alignment
{
    private const int Unpaired = -1;

    private readonly List<ulong> _new,
        _old;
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
        var nextOld = new int[_old.Count];
        var groups = GroupUnpaired(nextOld);
        PairByText(groups, nextOld, uniqueOnly: true);
        for (var line = 0; line < _new.Count; line++)
            ExtendFrom(line, +1);
        for (var line = _new.Count - 1; line >= 0; line--)
            ExtendFrom(line, -1);
        PairByText(groups, nextOld, uniqueOnly: false);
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
        while (
            (uint)(line += step) < _new.Count
            && (uint)(old += step) < _old.Count
            && _partner[line] == Unpaired
            && !_taken[old]
            && _new[line] == _old[old]
        )
        {
            Pair(line, old);
        }
    }

    /// <summary>Gathers the unpaired lines by their text. Only texts that the baseline has are kept.</summary>
    private Dictionary<ulong, Group> GroupUnpaired(int[] nextOld)
    {
        var groups = new Dictionary<ulong, Group>(_taken.Count(taken => !taken));
        for (var old = _old.Count - 1; old >= 0; old--)
        {
            if (_taken[old])
                continue;
            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(groups, _old[old], out var seen);
            (nextOld[old], group.FirstOld) = (seen ? group.FirstOld : Unpaired, old);
        }
        for (var line = 0; line < _new.Count; line++)
        {
            ref var group = ref GroupOf(line, groups);
            if (!Unsafe.IsNullRef(ref group))
                group.NewLines++;
        }
        return groups;
    }

    private ref Group GroupOf(int line, Dictionary<ulong, Group> groups) =>
        ref _partner[line] == Unpaired
            ? ref CollectionsMarshal.GetValueRefOrNullRef(groups, _new[line])
            : ref Unsafe.NullRef<Group>();

    /// <summary>Gives each unpaired line the first free old line with its text.</summary>
    private void PairByText(Dictionary<ulong, Group> groups, int[] nextOld, bool uniqueOnly)
    {
        for (var line = 0; line < _new.Count; line++)
        {
            ref var group = ref GroupOf(line, groups);
            if (Unsafe.IsNullRef(ref group) || (uniqueOnly && (group.NewLines > 1 || nextOld[group.FirstOld] != Unpaired)))
                continue;
            while (group.FirstOld != Unpaired && _taken[group.FirstOld])
                group.FirstOld = nextOld[group.FirstOld];
            if (group.FirstOld != Unpaired)
                Pair(line, group.FirstOld);
        }
    }

    private record struct Group(int FirstOld, int NewLines);
}
