using System.Buffers.Binary;
using System.Text;

namespace EolHooks.Core.Scans;

/// <summary>The size and order of code units. Every encoding of single bytes is the same to us: none is decoded.</summary>
public sealed class TextEncoding
{
    public static readonly TextEncoding Bytes = new("8-bit", 1, false, [0xEF, 0xBB, 0xBF]);
    public static readonly TextEncoding Utf16Le = new("UTF-16LE", 2, false, [0xFF, 0xFE]);
    public static readonly TextEncoding Utf16Be = new("UTF-16BE", 2, true, [0xFE, 0xFF]);
    public static readonly TextEncoding Utf32Le = new("UTF-32LE", 4, false, [0xFF, 0xFE, 0, 0]);
    public static readonly TextEncoding Utf32Be = new("UTF-32BE", 4, true, [0, 0, 0xFE, 0xFF]);

    // The BOM of UTF-32LE begins with that of UTF-16LE, so it is tried first.
    private static readonly TextEncoding[] All = [Bytes, Utf32Le, Utf32Be, Utf16Le, Utf16Be];

    private readonly byte[] _bom;

    private TextEncoding(string name, int width, bool bigEndian, byte[] bom) =>
        (Name, Width, BigEndian, _bom) = (name, width, bigEndian, bom);

    public string Name { get; }

    public int Width { get; }

    public bool BigEndian { get; }

    public bool IsWide => Width > 1;

    public ReadOnlySpan<byte> Bom => _bom;

    public static TextEncoding? FromBom(ReadOnlySpan<byte> head)
    {
        foreach (var encoding in All)
        {
            if (head.StartsWith(encoding.Bom))
                return encoding;
        }
        return null;
    }

    /// <summary>The wide encoding that a working-tree-encoding value fixes without a BOM.</summary>
    public static TextEncoding? FromName(string? name) =>
        name?.ToUpperInvariant().Replace("-", "").Replace("BOM", "") switch
        {
            "UTF16LE" or "UCS2LE" => Utf16Le,
            "UTF16BE" or "UCS2BE" => Utf16Be,
            "UTF32LE" or "UCS4LE" => Utf32Le,
            "UTF32BE" or "UCS4BE" => Utf32Be,
            _ => null,
        };

    /// <summary>Only for a file known to be text that starts in ASCII.</summary>
    public static TextEncoding Guess(ReadOnlySpan<byte> head) =>
        head switch
        {
            [not 0, 0, ..] => Utf16Le,
            [0, not 0, ..] => Utf16Be,
            _ => Bytes,
        };

    /// <summary>Reads a settings file as editors save it: UTF-8 or, by its BOM, UTF-16 or UTF-32.</summary>
    public static string DecodeSettings(ReadOnlySpan<byte> bytes)
    {
        var encoding = FromBom(bytes) ?? Guess(bytes);
        return encoding.Decode(bytes.StartsWith(encoding.Bom) ? bytes[encoding.Bom.Length..] : bytes);
    }

    public uint UnitAt(ReadOnlySpan<byte> bytes) =>
        (Width, BigEndian) switch
        {
            (1, _) => bytes[0],
            (2, false) => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            (2, true) => BinaryPrimitives.ReadUInt16BigEndian(bytes),
            (_, false) => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
            (_, true) => BinaryPrimitives.ReadUInt32BigEndian(bytes),
        };

    public byte[] Terminator(Ending ending)
    {
        var ascii = ending == Ending.Lf ? "\n"u8 : "\r\n"u8;
        var bytes = new byte[ascii.Length * Width];
        for (var i = 0; i < ascii.Length; i++)
            bytes[(i * Width) + (BigEndian ? Width - 1 : 0)] = ascii[i];
        return bytes;
    }

    /// <summary>For showing a line and for reading settings, never for a verdict or a repair.</summary>
    public string Decode(ReadOnlySpan<byte> bytes) =>
        Width switch
        {
            1 => RawText.Decode(bytes),
            2 => new UnicodeEncoding(BigEndian, false).GetString(bytes),
            _ => new UTF32Encoding(BigEndian, false).GetString(bytes),
        };
}
