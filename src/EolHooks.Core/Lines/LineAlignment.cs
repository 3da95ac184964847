namespace EolHooks.Core.Lines;

/// <summary>
/// Pairs the lines of two versions, in linear time, which a shortest-edit diff cannot promise. It pairs the common
/// start and end, then the texts that occur once in each, then their equal neighbours. What lies between was edited.
/// </summary>
internal sealed class LineAlignment
{
    private const int Unpaired = -1;

    private readonly Document _new;
    private readonly Document _old;
    private readonly int[] _oldOf;
    private readonly int[] _newOf;

    public LineAlignment(Document current, Document baseline)
    {
        (_new, _old) = (current, baseline);
        (_oldOf, _newOf) = (new int[current.LineCount], new int[baseline.LineCount]);
        Array.Fill(_oldOf, Unpaired);
        Array.Fill(_newOf, Unpaired);

        Extend(-1, -1, +1);
        Extend(_oldOf.Length, _newOf.Length, -1);
        PairUniqueTexts();
        for (var line = 0; line < _oldOf.Length; line++)
            ExtendFrom(line, +1);
        for (var line = _oldOf.Length - 1; line >= 0; line--)
            ExtendFrom(line, -1);
    }

    /// <summary>The baseline's line that has the same text, if any.</summary>
    public int? PartnerOf(int line) => _oldOf[line] == Unpaired ? null : _oldOf[line];

    /// <summary>Each run of the baseline's unpaired lines, with the run that stands in its place now.</summary>
    public IEnumerable<Edit> Edits()
    {
        for (var start = 0; start < _newOf.Length; start++)
        {
            if (_newOf[start] != Unpaired)
                continue;
            var end = start + Run(_newOf, start, +1);
            var from = start == 0 ? 0 : _newOf[start - 1] + 1;
            var length = Run(_oldOf, from, +1);
            if (length == 0)
            {
                // The line before has moved, so the line after shows the place.
                var to = end == _newOf.Length ? _oldOf.Length : _newOf[end];
                length = Run(_oldOf, to - 1, -1);
                from = to - length;
            }
            yield return new(start, end - start, from, length);
            start = end;
        }
    }

    private static int Run(int[] partners, int from, int step)
    {
        var length = 0;
        for (var at = from; (uint)at < partners.Length && partners[at] == Unpaired; at += step)
            length++;
        return length;
    }

    private void Pair(int line, int old) => (_oldOf[line], _newOf[old]) = (old, line);

    private void ExtendFrom(int line, int step)
    {
        if (_oldOf[line] != Unpaired)
            Extend(line, _oldOf[line], step);
    }

    private void Extend(int line, int old, int step)
    {
        while (CanPair(line += step, old += step))
            Pair(line, old);
    }

    // Terminators count here, or an inserted "}" could be taken for the old one with the stray ending.
    private bool CanPair(int line, int old) =>
        (uint)line < _oldOf.Length
        && (uint)old < _newOf.Length
        && (_oldOf[line], _newOf[old]) is (Unpaired, Unpaired)
        && _new.WholeLine(line).SequenceEqual(_old.WholeLine(old));

    private void PairUniqueTexts()
    {
        const int Repeated = -1;
        var texts = new LineSet(_old, _newOf.Count(Unpaired));
        // For the first old line with each text: the one new line that has it, counted from 1.
        var only = new int[_newOf.Length];
        for (var old = 0; old < _newOf.Length; old++)
        {
            if (_newOf[old] == Unpaired && texts.Add(old) is var first && first != old)
                only[first] = Repeated;
        }
        for (var line = 0; line < _oldOf.Length; line++)
        {
            if (_oldOf[line] == Unpaired && texts.Find(_new.Text(line)) is { } old)
                only[old] = only[old] == 0 ? line + 1 : Repeated;
        }
        for (var old = 0; old < only.Length; old++)
        {
            if (only[old] > 0)
                Pair(only[old] - 1, old);
        }
    }
}

/// <summary>Lines of the baseline, and those that replaced them.</summary>
internal readonly record struct Edit(int OldStart, int OldLength, int NewStart, int NewLength);
