using System.Buffers;
using System.Globalization;
using System.Text;

namespace EolHooks.Core;

/// <summary>Keeps names and contents as text wherever they are shown.</summary>
public static class Quoting
{
    /// <summary>Writes what a terminal would act on, or hide, as the octal escapes that git uses.</summary>
    public static string Visible(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;

        var shown = new StringBuilder();
        for (var rest = text.AsSpan(); !rest.IsEmpty;)
        {
            var valid = Rune.DecodeFromUtf16(rest, out var rune, out var length) == OperationStatus.Done;
            if (valid && !IsHidden(rune))
                shown.Append(rest[..length]);
            else
                shown.AppendJoin("", RawText.Encode(rest[..length].ToString()).Select(Escaped));
            rest = rest[length..];
        }
        return shown.ToString();
    }

    /// <summary>The text itself where that is unambiguous, else git's C-style quoting.</summary>
    public static string Name(string text) => text.StartsWith('"') || Visible(text) != text ? CStyle(text) : text;

    public static string CStyle(string text) => $"\"{Visible(text.Replace("\\", "\\\\").Replace("\"", "\\\""))}\"";

    /// <summary>One word of a POSIX shell script.</summary>
    public static string Shell(string text) => $"'{text.Replace("'", "'\\''")}'";

    /// <summary>One word of a command that the user may copy from the terminal.</summary>
    public static string Argument(string text)
    {
        if (text.Length > 0 && text.All(c => char.IsAsciiLetterOrDigit(c) || "_-./=:,+@~".Contains(c)) && text[0] != '~')
            return text;
        return Visible(text) == text ? Shell(text) : $"$'{Visible(text.Replace("\\", "\\\\").Replace("'", "\\'"))}'";
    }

    private static bool IsHidden(Rune rune) =>
        Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator;

    private static string Escaped(byte value) =>
        value switch
        {
            (byte)'\t' => "\\t",
            (byte)'\n' => "\\n",
            (byte)'\r' => "\\r",
            _ => "\\" + Convert.ToString(value, 8).PadLeft(3, '0'),
        };
}
