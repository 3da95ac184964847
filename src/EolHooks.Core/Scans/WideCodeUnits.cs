namespace EolHooks.Core.Scans;

/// <summary>
/// Puts one byte in place of each UTF-16 or UTF-32 code unit, so that everything else works on bytes.
/// ASCII stays itself, and a unit that no text can hold becomes NUL.
/// </summary>
internal sealed class WideCodeUnits(TextEncoding encoding)
{
    public const byte Bom = 0xEF;
    private const byte Other = 0x80;

    private readonly byte[] _partial = new byte[encoding.Width];
    private int _partialLength;
    private bool _afterHighSurrogate;

    public bool EndsInsideUnit => _partialLength > 0;

    /// <returns>How many bytes of <paramref name="view"/> were filled.</returns>
    public int Narrow(ReadOnlySpan<byte> bytes, Span<byte> view)
    {
        var count = 0;
        while (!bytes.IsEmpty)
        {
            if (_partialLength == 0 && bytes.Length >= encoding.Width)
            {
                view[count++] = Narrow(bytes);
                bytes = bytes[encoding.Width..];
                continue;
            }
            _partial[_partialLength] = bytes[0];
            bytes = bytes[1..];
            _partialLength = (_partialLength + 1) % encoding.Width;
            if (_partialLength == 0)
                view[count++] = Narrow(_partial);
        }
        return count;
    }

    public byte Narrow(ReadOnlySpan<byte> bytes)
    {
        var unit = encoding.UnitAt(bytes);
        var valid =
            encoding.Width == 2
                ? (unit is >= 0xDC00 and <= 0xDFFF) == _afterHighSurrogate
                : unit is < 0xD800 or (> 0xDFFF and <= 0x10FFFF);
        _afterHighSurrogate = unit is >= 0xD800 and <= 0xDBFF;
        return !valid ? (byte)0
            : unit < 0x80 ? (byte)unit
            : unit == 0xFEFF ? Bom
            : Other;
    }
}
