using System.Buffers;

namespace EolHooks.Core.Scans;

/// <summary>Gathers <see cref="ByteStats"/>, from chunks of any size.</summary>
internal sealed class ByteCounter
{
    private const byte DosEndOfFile = 0x1A;

    private static readonly SearchValues<byte> Unprintable = SearchValues.Create(
        "\0\x01\x02\x03\x04\x05\x06\a\v\x0E\x0F\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1A\x1C\x1D\x1E\x1F\x7F"u8
    );

    private long _length,
        _cr,
        _lf,
        _crlf,
        _unprintable;
    private bool _nul;
    private byte _last;

    public ByteStats Stats => ByteStats.Shared(hasCrlf: _crlf > 0, hasBareLf: _lf > _crlf, GitCallsBinary);

    private bool GitCallsBinary =>
        _nul || _cr > _crlf || (_length - _cr - _lf - _unprintable) / 128 < _unprintable - (_last == DosEndOfFile ? 1 : 0);

    /// <param name="lines">Null unless it has counted every CR and LF up to the end of this chunk.</param>
    public void Feed(ReadOnlySpan<byte> chunk, LineCounter? lines = null)
    {
        if (chunk.IsEmpty)
            return;
        _length += chunk.Length;
        if (lines is null)
            CountEndings(chunk);
        else
            (_cr, _lf, _crlf) = lines.Totals;
        _nul = _nul || (lines is null && chunk.Contains((byte)0));
        if (!_nul)
            _unprintable += chunk.CountAny(Unprintable);
        _last = chunk[^1];
    }

    private void CountEndings(ReadOnlySpan<byte> chunk)
    {
        _cr += chunk.Count((byte)'\r');
        _lf += chunk.Count((byte)'\n');
        _crlf += chunk.Count("\r\n"u8) + (_last == '\r' && chunk[0] == '\n' ? 1 : 0);
    }
}
