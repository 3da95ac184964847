using System.Text;
using EolHooks.Core;

namespace EolHooks.Wording;

/// <summary>Spells one word of a command for a person to paste into a shell.</summary>
internal static class ShellWords
{
    public static string ForThisSystem(string text) => OperatingSystem.IsWindows() ? ForWindows(text) : Quoting.Argument(text);

    /// <summary>No name on Windows holds a backslash, so each is a separator, and a slash does as well.</summary>
    public static string ForWindows(string text) => Portable(text.Replace('\\', '/'));

    /// <summary>
    /// Reads the same in cmd.exe, PowerShell and POSIX shells, since a hook cannot tell which the user has.
    /// Where no such spelling exists, it is one for bash that the other two take as harmless text.
    /// </summary>
    public static string Portable(string text) => IsBare(text) ? text : Quoted(text, bare: 0) ?? Escaped(text);

    /// <summary>
    /// A program's full path on Windows. PowerShell takes a line that starts with a quote for a string, so the drive stays bare.
    /// </summary>
    public static string WindowsProgram(string path)
    {
        var text = path.Replace('\\', '/');
        return IsBare(text) ? text : Quoted(text, bare: text is [_, ':', ..] ? 2 : 1) ?? Escaped(text);
    }

    private static bool IsPlain(char c) => char.IsAsciiLetterOrDigit(c) || "_-./:+".Contains(c);

    // PowerShell splits -a.b and -a:b in two.
    private static bool IsBare(string text) =>
        text is [not ('~' or '@'), ..]
        && text.All(c => IsPlain(c) || "=@~".Contains(c))
        && !(text is ['-', not '-', ..] && text.Any(".:".Contains));

    /// <summary>
    /// Double quotes are the only ones that cmd.exe knows.
    /// Inside them $, % and ! still expand, but not right before a closing one.
    /// PowerShell joins such parts only if the word starts bare, and each two have a bare character between them.
    /// </summary>
    /// <param name="bare">How many characters must stay before the first quote.</param>
    private static string? Quoted(string text, int bare)
    {
        if (text.Any("\"`\\\u201C\u201D\u201E".Contains) || Quoting.Visible(text) != text)
            return null;
        var breaks = Enumerable.Range(1, Math.Max(0, text.Length - 1)).Where(at => Expands(text[at - 1], text[at])).ToList();
        var from = breaks.Count > 0 ? Math.Max(bare, 1) : bare;
        if (!text[..from].All(IsPlain) || (from > 0 && text[0] == '-') || !breaks.TrueForAll(at => CanJoin(text[at])))
            return null;

        var word = new StringBuilder(text[..from]);
        foreach (var at in breaks)
        {
            word.Append('"').Append(text[from..at]).Append('"').Append(text[at]);
            from = at + 1;
        }
        return breaks.Count > 0 && text[from..].All(IsPlain) ? word + text[from..] : $"{word}\"{text[from..]}\"";
    }

    private static bool Expands(char sign, char next) => sign is '%' ? CanJoin(next) : sign is '$' or '!' && next != ' ';

    private static bool CanJoin(char c) => IsPlain(c) || char.IsLetter(c);

    private static string Escaped(string text) => $"$'{string.Concat(RawText.Encode(text).Select(Escaped))}'";

    private static string Escaped(byte value) =>
        IsPlain((char)value) ? $"{(char)value}" : "\\" + Convert.ToString(value, 8).PadLeft(3, '0');
}
