using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace EolHooks.Core.Scans;

/// <summary>What bytes that begin as 8-bit text show of their encoding.</summary>
/// <param name="HasCodePage">Whether some bytes are not UTF-8.</param>
/// <param name="Replacements">
/// The U+FFFD in content that is all UTF-8. A decoder leaves one for each byte that it cannot read.
/// </param>
/// <param name="Utf16From">The line on which UTF-16 without a BOM begins, or 0.</param>
/// <param name="IsUtf16Appended">Whether 8-bit text comes before that.</param>
public readonly record struct EncodingSigns(bool HasCodePage, Occurrences Replacements, long Utf16From, bool IsUtf16Appended);

/// <summary>Gathers <see cref="EncodingSigns"/>, from chunks of any size.</summary>
internal sealed class EncodingDetector(bool skipsUtf8Check)
{
    private const int Window = 256;

    private static readonly SearchValues<byte> Text = SearchValues.Create([
        .. Enumerable.Range(' ', '~' - ' ' + 1).Select(value => (byte)value),
        .. "\t\r\n"u8,
    ]);

    // The start of a character that the chunk's end cut off.
    private byte[] _cut = [];
    private List<byte>? _afterNul;
    private long _beforeNul;
    private long _nulLine;
    private bool _hasCodePage;
    private Occurrences _replacements;

    public bool WantsMore => _afterNul is { Count: < Window };

    /// <param name="line">The line on which the chunk starts.</param>
    /// <param name="isAscii">Whether the chunk is known to be ASCII without a NUL. It is then not read again.</param>
    public void Feed(ReadOnlySpan<byte> chunk, long line, bool isAscii = false)
    {
        if (_afterNul is not null)
        {
            _afterNul.AddRange(chunk[..Math.Min(chunk.Length, Window - _afterNul.Count)]);
            return;
        }
        var nul = isAscii ? -1 : chunk.IndexOf((byte)0);
        _beforeNul += nul < 0 ? chunk.Length : nul;
        if (nul >= 0)
        {
            (_afterNul, _nulLine) = ([], line + chunk[..nul].Count((byte)'\n'));
            Feed(chunk[(nul + 1)..], line);
        }
        else if ((!isAscii || _cut.Length > 0) && !_hasCodePage && !skipsUtf8Check)
        {
            // The rest of a character that was cut is at most three bytes, and none of them is an LF.
            var rest = _cut.Length == 0 ? 0 : ContinuationBytes(chunk[..Math.Min(3, chunk.Length)]);
            if (_cut.Length > 0)
                Decode([.. _cut, .. chunk[..rest]], line);
            _hasCodePage |= _cut.Length > 0 && rest < chunk.Length;
            if (rest < chunk.Length)
                Decode(chunk[rest..], line);
        }
    }

    public EncodingSigns Finish()
    {
        if (_afterNul is not null)
            return IsUtf16([.. _afterNul]) ? new(false, default, _nulLine, _nulLine > 1 || _beforeNul > 2) : default;
        return _hasCodePage || _cut.Length > 0 ? new(true, default, 0, false) : new(false, _replacements, 0, false);
    }

    private static bool IsUtf16(ReadOnlySpan<byte> afterNul) =>
        afterNul is [(byte)'\n', 0, ..]
        || (afterNul is [var first, 0, var second, ..] && Text.Contains(first) && Text.Contains(second))
        || afterNul.IndexOf("\r\0\n\0"u8) >= 0;

    private static int ContinuationBytes(ReadOnlySpan<byte> start) =>
        start.IndexOfAnyExceptInRange((byte)0x80, (byte)0xBF) is >= 0 and var count ? count : start.Length;

    private void Decode(ReadOnlySpan<byte> text, long line)
    {
        var isCut = Rune.DecodeLastFromUtf8(text, out _, out var length) == OperationStatus.NeedMoreData;
        _cut = isCut ? text[^length..].ToArray() : [];
        text = text[..^_cut.Length];
        _hasCodePage |= !Utf8.IsValid(text);
        if (text.IndexOf("\uFFFD"u8) is >= 0 and var first)
            _replacements = _replacements.Add(line + text[..first].Count((byte)'\n'), text.Count("\uFFFD"u8));
    }
}
