using System.Text.RegularExpressions;

namespace EolHooks.Core.Policy;

/// <summary>A line of a .gitattributes that does nothing, or not what it says.</summary>
/// <param name="Replacements">The lines that do what was meant, where that is plain.</param>
public sealed partial record IneffectiveAttributeLine(AttributeLine Line, string Why, IReadOnlyList<string> Replacements)
{
    private const int LongestLine = 2047;

    private static readonly string[] SettingsElsewhere =
    [
        "autocrlf",
        "safecrlf",
        "end_of_line",
        "core.autocrlf",
        "core.safecrlf",
        "core.eol",
    ];

    private static readonly string[] ForFolders = ["export-ignore"];

    /// <param name="isAtRoot">Only that file may define macros.</param>
    public static IneffectiveAttributeLine? Of(AttributeLine line, bool isAtRoot)
    {
        var (pattern, states) = (line.Pattern, line.States);
        IneffectiveAttributeLine Dead(string why, params IEnumerable<string> patterns) =>
            new(line, why, [.. patterns.Select(fresh => string.Join(' ', [fresh, .. states]))]);

        if (line.ToString().Length > LongestLine)
            return Dead("git skips a line this long");
        if (line.Macro is not null && !isAtRoot)
            return Dead("a macro counts only in the .gitattributes at the root");
        if (states.Prepend(pattern).Select(AttributeLine.NameOf).FirstOrDefault(SettingsElsewhere.Contains) is { } key)
            return Dead($"{key} is a setting of {(key == "end_of_line" ? ".editorconfig" : "git config")}, not an attribute");
        if (states.Length == 0)
            return line.Macro is null ? Dead("it needs a pattern, a space, and attributes") : null;
        if (Array.Find(states, state => !ValidName().IsMatch(AttributeLine.NameOf(state))) is { } invalid)
            return Misspelt(line, invalid);
        if (Attributes.Parse(states).IgnoredByGit().FirstOrDefault() is { } ignored)
            return Dead($"git ignores {ignored}; it knows text, text=auto, eol=lf, eol=crlf and binary, in lower case");
        if (line.Macro is not null || pattern.StartsWith('"'))
            return null;

        return pattern.StartsWith('!') ? Dead("git skips a pattern that starts with !")
            : Braces().IsMatch(pattern) ? Dead("git does not expand braces", Expand(pattern))
            : List().IsMatch(pattern)
                ? Dead("a line takes one pattern", pattern.Split(',', ';', '|').Where(one => one.Length > 0))
            : pattern.EndsWith('/') && states.Any(state => !ForFolders.Contains(AttributeLine.NameOf(state)))
                ? Dead("a folder's attributes do not pass to its files", (pattern.Count('/') == 1 ? "**/" : "") + pattern + "**")
            : pattern.StartsWith("./", StringComparison.Ordinal) ? Dead("no path starts with ./", pattern[1..])
            : Backslash().IsMatch(pattern) ? Dead("folders are separated by /", Backslash().Replace(pattern, "/"))
            : null;
    }

    /// <summary>One name that git does not accept costs the whole line.</summary>
    private static IneffectiveAttributeLine Misspelt(AttributeLine line, string word)
    {
        var before = line.States.TakeWhile(state => state != word).ToList();
        return word.StartsWith('#')
            ? new(
                line,
                "a comment needs a line of its own, so git skips this one",
                before.Count > 0 ? [string.Join(' ', [line.Pattern, .. before])] : []
            )
            : new(line, $"{Quoting.Visible(word)} is not an attribute, so git skips the whole line", []);
    }

    private static IEnumerable<string> Expand(string pattern) =>
        Braces().Match(pattern) is { Success: true } braces
            ? braces
                .Value[1..^1]
                .Split(',')
                .SelectMany(one => Expand(pattern[..braces.Index] + one + pattern[(braces.Index + braces.Length)..]))
                .Take(100)
                .Distinct()
            : [pattern];

    [GeneratedRegex("^[A-Za-z0-9_.][-A-Za-z0-9_.]*$")]
    private static partial Regex ValidName();

    // Project templates have folders such as {{name}}, without a comma.
    [GeneratedRegex(@"(?<!\\)\{[^{}]*,[^{}]*\}")]
    private static partial Regex Braces();

    [GeneratedRegex(@"[,;|]\*\.")]
    private static partial Regex List();

    // Before anything else it may well be an escape.
    [GeneratedRegex(@"(?<=\w)\\(?=\w|\*\*|\*\.|\*$)")]
    private static partial Regex Backslash();
}
