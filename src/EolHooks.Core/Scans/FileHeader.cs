using System.Buffers;
using System.Text.Unicode;

namespace EolHooks.Core.Scans;

/// <summary>What the first bytes of a file say about it.</summary>
/// <param name="HasShebang">Even behind a BOM.</param>
/// <param name="IsStrippedPng">PNG's signature holds a CRLF so that its loss can be seen.</param>
public readonly record struct FileHeader(
    TextEncoding Encoding,
    bool HasBom,
    bool LooksBinary,
    bool HasShebang,
    bool IsLfsPointer,
    bool IsStrippedPng
)
{
    public const int Length = 8000;

    private const int LfsPointerLimit = 1024;

    // Left out, as text has them: bell, backspace, the tabs, form feed, DOS's end of file, escape and the four separators.
    private static readonly SearchValues<byte> Controls = SearchValues.Create(
        "\0\x01\x02\x03\x04\x05\x06\x0E\x0F\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x7F"u8
    );

    public static FileHeader Of(ReadOnlySpan<byte> head, TextEncoding? declared)
    {
        var marked = TextEncoding.FromBom(head);
        var encoding = marked ?? declared ?? TextEncoding.Bytes;
        var text = marked == TextEncoding.Bytes ? head[encoding.Bom.Length..] : head;
        return new(
            encoding,
            HasBom: marked is not null,
            LooksBinary: encoding.IsWide ? !StartsAsWideText(head, encoding) : HasBinaryBytes(head),
            HasShebang: text.StartsWith("#!/"u8) || text.StartsWith("#! /"u8),
            IsLfsPointer: head.Length < LfsPointerLimit
                && head.StartsWith("version https://git-lfs.github.com/spec/v1"u8)
                && head.IndexOf("oid sha256:"u8) > 0,
            IsStrippedPng: head is [0x89, (byte)'P', (byte)'N', (byte)'G', (byte)'\n', ..]
        );
    }

    internal static bool IsTextUpToNul(ReadOnlySpan<byte> head) =>
        head.IndexOf((byte)0) is >= 0 and var nul && !HasBinaryBytes(head[..nul]);

    /// <summary>Compressed data is about one control byte in thirteen; a short stretch of it may well have no NUL.</summary>
    private static bool HasBinaryBytes(ReadOnlySpan<byte> head)
    {
        if (!head.ContainsAny(Controls))
            return false;
        var controls = head.CountAny(Controls);
        return head.Contains((byte)0) || (controls * 32 > head.Length && (controls >= 4 || !Utf8.IsValid(head)));
    }

    /// <summary>Looks no further than the first LF byte, since a byte-wise conversion garbles what follows it.</summary>
    private static bool StartsAsWideText(ReadOnlySpan<byte> head, TextEncoding encoding)
    {
        var end = head.IndexOf((byte)'\n') is >= 0 and var lf ? lf - encoding.Width : head.Length;
        var units = new WideCodeUnits(encoding);
        for (var at = 0; at + encoding.Width <= end; at += encoding.Width)
        {
            var unit = units.Narrow(head[at..]);
            if (Controls.Contains(unit))
                return false;
        }
        return true;
    }
}
