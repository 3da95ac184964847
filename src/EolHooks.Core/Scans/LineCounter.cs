using EolHooks.Core.FileTypes;

namespace EolHooks.Core.Scans;

/// <summary>
/// Counts terminators, and what starts a line, in a <see cref="TextView"/>. <see cref="Step"/> defines the result;
/// a <see cref="UniformRun"/> only reaches the same result faster.
/// </summary>
internal sealed class LineCounter(int markerSize, bool narrowBom, bool masked)
{
    private const byte Cr = (byte)'\r';
    private const byte Lf = (byte)'\n';

    private Occurrences _lf,
        _crlf,
        _doubled,
        _loneCr,
        _strayBom,
        _markers;
    private long _line = 1;
    private long _pendingCrs;
    private bool _atLineStart = true;
    private bool _bomAllowed = true;
    private Ending _lastEnding = Ending.Lf;

    // The unit that began a possible marker or BOM at the start of this line, and how far that has matched.
    private byte _prefix;
    private int _prefixLength;

    public long Line => _line;

    /// <summary>The CRs, the LFs, and the LFs that follow a CR. A row of CRs before an LF counts as two.</summary>
    public (long Cr, long Lf, long Crlf) Totals =>
        (_crlf.Count + (2 * _doubled.Count) + _loneCr.Count + _pendingCrs, _line - 1, _crlf.Count + _doubled.Count);

    public bool SawNul { get; private set; }

    /// <returns>Whether this part is all ASCII, without a NUL.</returns>
    public bool Feed(ReadOnlySpan<byte> view)
    {
        var isAscii = true;
        for (var (at, steps) = (0, 1); at < view.Length && !SawNul; steps = UniformRun.Block)
        {
            for (var end = Math.Min(at + steps, view.Length); at < end; at++)
            {
                isAscii &= view[at] < 0x80;
                Step(view[at]);
            }
            if (!CanSkipAfter(view[at - 1]))
                continue;
            var run = UniformRun.From(view, at, _lastEnding);
            Skip(run, last: view[run.End - 1]);
            (at, isAscii) = (run.End, isAscii && run.IsAscii);
        }
        return isAscii && !SawNul;
    }

    public Scan Finish(FileHeader header, long length, ByteStats? bytes, FileFormat? format)
    {
        FlushLoneCrs();
        return new(ContentKind.Text, header, length, bytes)
        {
            Format = format,
            Lf = _lf,
            Crlf = _crlf,
            Rare = _doubled.Any || _loneCr.Any || _strayBom.Any || _markers.Any
                ? new(_doubled, _loneCr, _strayBom, _markers)
                : RareParts.None,
        };
    }

    private bool CanSkipAfter(byte previous) =>
        markerSize >= UniformRun.ShortestMarker && _prefixLength == 0 && _pendingCrs <= 1 && _atLineStart == (previous == Lf);

    private void Skip(UniformRun run, byte last)
    {
        (_pendingCrs, _atLineStart) = (last == Cr ? 1 : 0, last == Lf);
        if (run.Endings == 0)
            return;
        ref var kind = ref _lastEnding == Ending.Lf ? ref _lf : ref _crlf;
        kind = kind.Add(_line, run.Endings);
        (_line, _bomAllowed) = (_line + run.Endings, false);
    }

    private void Step(byte unit)
    {
        if (_atLineStart || _prefixLength > 0)
            MatchPrefix(unit);

        if (unit == Cr)
        {
            _pendingCrs++;
        }
        else if (unit == Lf)
        {
            ref var kind = ref _pendingCrs == 0 ? ref _lf : ref _pendingCrs == 1 ? ref _crlf : ref _doubled;
            kind = kind.Add(_line++);
            _lastEnding = _pendingCrs == 0 ? Ending.Lf : Ending.Crlf;
            (_pendingCrs, _atLineStart, _bomAllowed) = (0, true, false);
        }
        else
        {
            FlushLoneCrs();
            SawNul |= unit == 0;
            if (masked && unit == DataMask.HiddenLf)
                _line++;
        }
    }

    private void FlushLoneCrs()
    {
        if (_pendingCrs > 0)
            (_loneCr, _pendingCrs) = (_loneCr.Add(_line, _pendingCrs), 0);
    }

    private void MatchPrefix(byte unit)
    {
        if (_atLineStart)
            (_atLineStart, _prefix, _prefixLength) = (false, unit, 0);

        if (_prefix == WideCodeUnits.Bom)
        {
            _prefixLength = unit == TextEncoding.Bytes.Bom[_prefixLength] ? _prefixLength + 1 : 0;
            if (_prefixLength == (narrowBom ? 1 : 3))
                SeeBom();
        }
        else if (_prefixLength == markerSize)
        {
            // Git always writes a label. A bare row of brackets underlines a heading.
            if (unit == ' ')
                _markers = _markers.Add(_line);
            _prefixLength = 0;
        }
        else
        {
            _prefixLength = unit == _prefix && unit is (byte)'<' or (byte)'>' ? _prefixLength + 1 : 0;
        }
    }

    private void SeeBom()
    {
        if (!_bomAllowed)
            _strayBom = _strayBom.Add(_line);
        (_bomAllowed, _atLineStart, _prefixLength) = (false, true, 0);
    }
}
