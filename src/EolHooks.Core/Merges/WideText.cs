using System.Text;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Merges;

/// <summary>
/// Git merges lines of bytes, so UTF-16 and UTF-32 go through it as UTF-8. Text that the scanner accepts comes back exactly.
/// </summary>
internal static class WideText
{
    public static byte[] ToUtf8(byte[] content, TextEncoding encoding) =>
        encoding.IsWide ? Encoding.Convert(Codec(encoding), Encoding.UTF8, content) : content;

    public static byte[] FromUtf8(byte[] content, TextEncoding encoding) =>
        encoding.IsWide ? Encoding.Convert(Encoding.UTF8, Codec(encoding), content) : content;

    private static Encoding Codec(TextEncoding encoding) =>
        encoding.Width == 2 ? new UnicodeEncoding(encoding.BigEndian, false) : new UTF32Encoding(encoding.BigEndian, false);
}
