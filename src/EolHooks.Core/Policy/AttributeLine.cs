using EditorConfig.Core;

namespace EolHooks.Core.Policy;

/// <summary>One line of an attributes file. Git says which attributes a path has; these say where they came from.</summary>
/// <param name="Pattern">As it is written, with its quotes.</param>
public sealed record AttributeLine(int Number, string Pattern, string[] States)
{
    private const string MacroPrefix = "[attr]";
    private const string Anchor = "/r/";

    private static readonly char[] Blanks = [' ', '\t', '\r'];
    private static readonly GlobMatcherOptions AsGit = new() { Dot = true, NoBrace = true };

    /// <summary>The name that the line defines, if it is a macro.</summary>
    public string? Macro => Pattern.StartsWith(MacroPrefix, StringComparison.Ordinal) ? Pattern[MacroPrefix.Length..] : null;

    private string Unquoted => Pattern is ['"', .. var quoted, '"'] ? quoted : Pattern;

    private GlobMatcher Glob =>
        field ??= GlobMatcher.Create(Anchor + (Unquoted.Contains('/') ? Unquoted.TrimStart('/') : "**/" + Unquoted), AsGit);

    public static IEnumerable<AttributeLine> Parse(byte[] content)
    {
        foreach (var (index, raw) in RawText.Decode(content).TrimStart('\uFEFF').Split('\n').Index())
        {
            var text = raw.Trim(Blanks);
            if (text is "" or ['#', ..] || text.Contains('\0'))
                continue;
            var end = text[0] == '"' && ClosingQuote(text) is > 0 and var quote ? quote + 1 : text.IndexOfAny(Blanks);
            end = end < 0 ? text.Length : end;
            yield return new(index + 1, text[..end], text[end..].Split(Blanks, StringSplitOptions.RemoveEmptyEntries));
        }
    }

    /// <summary>The attribute that a word such as -text or eol=lf is about.</summary>
    public static string NameOf(string state) => (state is ['-' or '!', .. var rest] ? rest : state).Split('=')[0];

    /// <param name="relative">From the folder of the attributes file.</param>
    public bool Matches(string relative) => Glob.IsMatch(Anchor + relative);

    public override string ToString() => string.Join(' ', [Pattern, .. States]);

    private static int ClosingQuote(string text)
    {
        for (var at = 1; at < text.Length; at += text[at] == '\\' ? 2 : 1)
        {
            if (text[at] == '"')
                return at;
        }
        return -1;
    }
}
