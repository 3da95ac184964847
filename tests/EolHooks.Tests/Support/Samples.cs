using System.Text;

namespace EolHooks.Tests.Support;

/// <summary>
/// Content in tests is a string with one character for each byte, so that a failure prints its CRs and LFs escaped.
/// </summary>
public static class Samples
{
    public const string Bom = "\u00EF\u00BB\u00BF";
    public const string Clean = "one\r\ntwo\r\nend\r\n";
    public const string Mixed = "one\r\ntwo\r\nadded\nend\r\n";
    public const string Repaired = "one\r\ntwo\r\nadded\r\nend\r\n";
    public const string Png = "\u0089PNG\r\n\u001A\n\0\0\0\rIHDR";

    /// <summary>Lines far enough apart that edits to the first and the last merge.</summary>
    public const string Week = "mon\ntue\nwed\nthu\nfri\nsat\nsun\n";

    public static string Crlf(string text) => text.Replace("\n", "\r\n");

    public static byte[] Bytes(string content) => Encoding.Latin1.GetBytes(content);

    public static string Text(byte[] content) => Encoding.Latin1.GetString(content);

    public static string Utf8(string text) => Text(Encoding.UTF8.GetBytes(text));

    public static string Utf16(string text, bool bigEndian = false) =>
        Text(new UnicodeEncoding(bigEndian, false).GetBytes("\uFEFF" + text));

    public static string Utf32(string text, bool bigEndian = false) =>
        Text(new UTF32Encoding(bigEndian, false).GetBytes("\uFEFF" + text));
}
