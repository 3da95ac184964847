using System.Text.RegularExpressions;

namespace EolHooks.Core.Policy;

public enum IneffectiveReason
{
    TooLong,
    MacroBelowRoot,
    GitConfigSetting,
    EditorConfigSetting,
    NoAttribute,
    TrailingComment,
    InvalidName,
    UnknownValue,
    NegativePattern,
    Braces,
    SeveralPatterns,
    FolderPattern,
    LeadingDot,
    Backslash,
}

/// <summary>A line of a .gitattributes that does nothing, or not what it says.</summary>
public sealed partial record IneffectiveAttributeLine(AttributeLine Line, IneffectiveReason Reason)
{
    private const int LongestLine = 2047;

    private static readonly string[] GitSettings = ["autocrlf", "safecrlf", "core.autocrlf", "core.safecrlf", "core.eol"];

    /// <summary>The word of the line that is at fault, where one is.</summary>
    public string? Word { get; private init; }

    /// <summary>The lines that do what was meant, where that is plain.</summary>
    public IReadOnlyList<AttributeLine> Replacements { get; private init; } = [];

    /// <summary>Whether it may be replaced without asking. A filter that starts to work would change many files.</summary>
    public bool CanBeCorrected =>
        Replacements.Count > 0
        && Replacements[0].States.Select(AttributeLine.NameOf).All(name =>
            name is "text" or "eol" or "crlf" or "binary" or "diff" or "merge" or PathPolicy.Attribute
            || name.StartsWith("linguist-", StringComparison.Ordinal)
        );

    /// <param name="isAtRoot">Only that file may define macros.</param>
    public static IneffectiveAttributeLine? Of(AttributeLine line, bool isAtRoot)
    {
        var names = line.States.Prepend(line.Pattern).Select(AttributeLine.NameOf).ToList();
        if (line.ToString().Length > LongestLine)
            return new(line, IneffectiveReason.TooLong);
        if (line.Macro is not null && !isAtRoot)
            return new(line, IneffectiveReason.MacroBelowRoot);
        if (names.Find(GitSettings.Contains) is { } key)
            return new(line, IneffectiveReason.GitConfigSetting) { Word = key };
        if (names.Contains("end_of_line"))
            return new(line, IneffectiveReason.EditorConfigSetting);
        if (line.States.Length == 0)
            return line.Macro is null ? new(line, IneffectiveReason.NoAttribute) : null;
        if (Array.Find(line.States, state => !ValidName().IsMatch(AttributeLine.NameOf(state))) is { } invalid)
            return ForInvalidName(line, invalid);
        if (Attributes.Parse(line.States).IgnoredByGit().FirstOrDefault() is { } ignored)
            return new(line, IneffectiveReason.UnknownValue) { Word = ignored };
        return line.Macro is not null || line.Pattern.StartsWith('"') ? null : ForPattern(line);
    }

    /// <summary>One name that git does not accept costs the whole line.</summary>
    private static IneffectiveAttributeLine ForInvalidName(AttributeLine line, string word)
    {
        string[] before = [.. line.States.TakeWhile(state => state != word)];
        return word.StartsWith('#')
            ? new(line, IneffectiveReason.TrailingComment) { Replacements = before is [] ? [] : [line with { States = before }] }
            : new(line, IneffectiveReason.InvalidName) { Word = word };
    }

    private static IneffectiveAttributeLine? ForPattern(AttributeLine line)
    {
        IneffectiveAttributeLine Instead(IneffectiveReason reason, params IEnumerable<string> patterns) =>
            new(line, reason)
            {
                Replacements = [.. patterns.Select(other => new AttributeLine(line.Number, other, line.States))],
            };

        var pattern = line.Pattern;
        var isAboutFiles = line.States.Any(state => AttributeLine.NameOf(state) != "export-ignore");
        return pattern.StartsWith('!') ? Instead(IneffectiveReason.NegativePattern)
            : Braces().IsMatch(pattern) ? Instead(IneffectiveReason.Braces, Expand(pattern))
            : List().IsMatch(pattern)
                ? Instead(
                    IneffectiveReason.SeveralPatterns,
                    pattern.Split([',', ';', '|'], StringSplitOptions.RemoveEmptyEntries)
                )
            : pattern.EndsWith('/') && isAboutFiles
                ? Instead(IneffectiveReason.FolderPattern, (pattern.Count('/') == 1 ? "**/" : "") + pattern + "**")
            : pattern.StartsWith("./", StringComparison.Ordinal) ? Instead(IneffectiveReason.LeadingDot, pattern[1..])
            : Backslash().IsMatch(pattern) ? Instead(IneffectiveReason.Backslash, Backslash().Replace(pattern, "/"))
            : null;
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
