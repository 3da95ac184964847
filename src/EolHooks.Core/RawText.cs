using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace EolHooks.Core;

/// <summary>
/// Carries any bytes in a string without loss: a byte that is not UTF-8 becomes the lone surrogate U+DC00 plus its value.
/// </summary>
public static class RawText
{
    private const int Escape = 0xDC00;

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);

        var text = new StringBuilder(bytes.Length);
        while (!bytes.IsEmpty)
        {
            var valid = Rune.DecodeFromUtf8(bytes, out var rune, out var length) == OperationStatus.Done;
            text.Append(valid ? rune.ToString() : ((char)(Escape + bytes[0])).ToString());
            bytes = bytes[(valid ? length : 1)..];
        }
        return text.ToString();
    }

    /// <param name="extra">How many NULs to append.</param>
    public static byte[] Encode(string text, int extra = 0)
    {
        if (!MayHoldRawBytes(text))
        {
            var plain = new byte[Encoding.UTF8.GetByteCount(text) + extra];
            Encoding.UTF8.GetBytes(text, plain);
            return plain;
        }

        var bytes = new List<byte>(text.Length);
        for (var rest = text.AsSpan(); !rest.IsEmpty;)
        {
            if (Rune.DecodeFromUtf16(rest, out _, out var length) == OperationStatus.Done)
                bytes.AddRange(Encoding.UTF8.GetBytes(rest[..length].ToString()));
            else
                bytes.Add((byte)rest[0]);
            rest = rest[length..];
        }
        return [.. bytes, .. new byte[extra]];
    }

    public static bool IsUtf8(string text) => !MayHoldRawBytes(text) || Utf8.IsValid(Encode(text));

    private static bool MayHoldRawBytes(string text) => text.AsSpan().ContainsAnyInRange('\uDC80', '\uDCFF');
}
