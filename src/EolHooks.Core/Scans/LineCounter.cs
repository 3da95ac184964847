using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using EolHooks.Core.FileTypes;

namespace EolHooks.Core.Scans;

/// <summary>
/// Counts terminators, and what starts a line, in a <see cref="TextView"/>. <see cref="Step"/> defines the result;
/// the vector loop only passes over stretches that hold nothing but kinds of ending already seen.
/// </summary>
internal sealed class LineCounter(int markerSize, bool narrowBom, bool masked)
{
    private const byte Cr = (byte)'\r';
    private const byte Lf = (byte)'\n';
    private const int Block = 16;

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

    // The unit that began a possible marker or BOM at the start of this line, and how far that has matched.
    private byte _prefix;
    private int _prefixLength;

    public long Line => _line;

    public bool SawNul { get; private set; }

    public void Feed(ReadOnlySpan<byte> view)
    {
        for (var at = 0; at < view.Length && !SawNul;)
        {
            for (var end = Math.Min(at + Block, view.Length); at < end; at++)
                Step(view[at]);
            if (at < view.Length && CanSkipFrom(view[at - 1], view[at]))
                at = SkipOrdinary(view, at);
        }
    }

    public Scan Finish(FileHeader header, long length, ByteStats? bytes, FileFormat? format)
    {
        FlushLoneCrs();
        return new(ContentKind.Text, header, length, bytes)
        {
            Format = format,
            Lf = _lf,
            Crlf = _crlf,
            Doubled = _doubled,
            LoneCr = _loneCr,
            StrayBom = _strayBom,
            Markers = _markers,
        };
    }

    private bool CanSkipFrom(byte previous, byte next) =>
        _prefixLength == 0 && _atLineStart == (previous == Lf) && (_pendingCrs == 0 || (_pendingCrs == 1 && next == Lf));

    private int SkipOrdinary(ReadOnlySpan<byte> view, int start)
    {
        ref var first = ref MemoryMarshal.GetReference(view);
        var lf = Vector128.Create(Lf);
        var cr = Vector128.Create(Cr);
        // The first ending of a kind needs its line number, so it stops the loop.
        var stopAtLf = _lf.Any ? Vector128<byte>.Zero : Vector128<byte>.AllBitsSet;
        var stopAtCrlf = _crlf.Any ? Vector128<byte>.Zero : Vector128<byte>.AllBitsSet;
        var stopAtSingle = markerSize > 1 ? Vector128<byte>.Zero : Vector128<byte>.AllBitsSet;
        long endings = 0,
            crlfs = 0;
        var at = start;
        for (; at + Block < view.Length; at += Block)
        {
            var before = Vector128.LoadUnsafe(ref first, (nuint)at - 1);
            var here = Vector128.LoadUnsafe(ref first, (nuint)at);
            var after = Vector128.LoadUnsafe(ref first, (nuint)at + 1);
            var isLf = Vector128.Equals(here, lf);
            var isCrlf = isLf & Vector128.Equals(before, cr);
            // '<' and '>' differ in one bit.
            var marker =
                Vector128.Equals(here | Vector128.Create((byte)2), Vector128.Create((byte)'>'))
                & (Vector128.Equals(here, after) | stopAtSingle);
            var notable =
                Vector128.Equals(here & Vector128.Create((byte)0xFE), Vector128<byte>.Zero)
                | Vector128.AndNot(Vector128.Equals(here, cr), Vector128.Equals(after, lf))
                | (Vector128.Equals(before, lf) & (marker | Vector128.Equals(here, Vector128.Create((byte)0xEF))))
                | ((isLf ^ isCrlf) & stopAtLf)
                | (isCrlf & stopAtCrlf);
            if (notable.ExtractMostSignificantBits() != 0)
                break;
            endings += BitOperations.PopCount(isLf.ExtractMostSignificantBits());
            crlfs += BitOperations.PopCount(isCrlf.ExtractMostSignificantBits());
        }

        _line += endings;
        _lf = _lf with { Count = _lf.Count + endings - crlfs };
        _crlf = _crlf with { Count = _crlf.Count + crlfs };
        _pendingCrs = view[at - 1] == Cr ? 1 : 0;
        _atLineStart = view[at - 1] == Lf;
        return at;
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
