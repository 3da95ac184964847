namespace EolHooks.Core.Scans;

/// <param name="Invertible">Whether dropping the CR byte before each LF byte certainly gives the original.</param>
public sealed record Utf16Damage(Occurrences Lines, bool Invertible);

/// <summary>
/// Looks for what a byte-wise conversion does to UTF-16: adding or dropping a CR byte
/// leaves the newline, and the text after it, between two code units.
/// </summary>
internal sealed class Utf16DamageDetector(bool bigEndian)
{
    private ulong _recent;
    private long _offset,
        _lfBytes,
        _afterCr,
        _newlines;
    private Occurrences _certain,
        _suspect;
    private bool _inverseIsBroken;

    public void Feed(ReadOnlySpan<byte> chunk)
    {
        foreach (var value in chunk)
        {
            _recent = (_recent << 8) | value;
            if (value == '\n')
                SeeLfByte();
            else if (!bigEndian && (ushort)_recent == 0x0A00)
                SeeNewline(_recent >> 16, _offset - 1);
            _offset++;
        }
    }

    /// <param name="readsAsText">Whether the whole units, as they stand, are valid text.</param>
    public Utf16Damage? Finish(bool readsAsText)
    {
        var odd = _offset % 2 == 1;
        var everyLfConverted = _lfBytes > 0 && _afterCr == _lfBytes;
        var lines =
            _certain.Any ? _certain
            : _suspect.Any && (everyLfConverted || odd) ? _suspect
            : odd && readsAsText ? new Occurrences(1, Math.Max(1, _newlines))
            : default;
        return lines.Any ? new(lines, everyLfConverted && !_inverseIsBroken && (_offset - _afterCr) % 2 == 0) : null;
    }

    private void SeeLfByte()
    {
        _lfBytes++;
        if ((ushort)_recent == 0x0D0A)
            _afterCr++;
        // Some converters skip an LF that has a CR already, so the inverse of CR CR LF is not known.
        _inverseIsBroken |= (_recent & 0xFFFFFF) == 0x0D0D0A;
        if (bigEndian && ((_recent & 0xFFFF) == 0x000A || (_recent & 0xFFFFFF) == 0x000D0A))
            SeeNewline(_recent >> 8, _offset);
    }

    /// <param name="before">The bytes before the LF byte, the nearest lowest.</param>
    private void SeeNewline(ulong before, long offset)
    {
        _newlines++;
        var aligned = bigEndian ? 1 : 0;
        _inverseIsBroken |= (offset - _afterCr) % 2 != aligned;
        if (offset % 2 == aligned)
            return;

        // CR LF with a CR byte added, or with its CR byte dropped. No text holds either.
        if ((before & 0xFFFFFF) == 0x0D000D || ((ushort)before == 0 && offset > 2))
            _certain = _certain.Add(_newlines);
        else if ((byte)before == '\r')
            _suspect = _suspect.Add(_newlines);
    }
}
