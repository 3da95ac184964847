using EolHooks.Core.Scans;

namespace EolHooks.Core.Policy;

/// <summary>
/// What one .editorconfig says of endings. The package matches the globs, but its parser takes a # or ; in a
/// section's name for a comment, and then gives that section's keys to the one above.
/// </summary>
internal sealed class EditorConfigFile
{
    public EditorConfigFile(byte[] content)
    {
        string? name = null;
        foreach (var line in TextEncoding.DecodeSettings(content).Split(['\r', '\n'], StringSplitOptions.TrimEntries))
        {
            if (line.StartsWith('['))
                name = SectionName(line);
            else if (name is null && ValueOf(line, "root") is { } root)
                IsRoot = root == "true";
            else if (name is { Length: > 0 } && ValueOf(line, "end_of_line") is { } ending)
                Sections.Add(new(new(name), ending));
        }
    }

    public bool IsRoot { get; }

    /// <summary>Those that set end_of_line, in order.</summary>
    public List<Section> Sections { get; } = [];

    public bool AffectsEndings => IsRoot || Sections.Count > 0;

    /// <summary>Empty for a header that is never closed. A comment may follow, as older editors allow.</summary>
    private static string SectionName(string line)
    {
        for (var close = line.IndexOf(']'); close > 0; close = line.IndexOf(']', close + 1))
        {
            if (line.AsSpan(close + 1).TrimStart() is [] or ['#' or ';', ..])
                return line[1..close];
        }
        return "";
    }

    private static string? ValueOf(string line, string key) =>
        line.StartsWith(key, StringComparison.OrdinalIgnoreCase) && line[key.Length..].TrimStart() is ['=' or ':', .. var value]
            ? value.Split('#', ';')[0].Trim().ToLowerInvariant()
            : null;

    /// <param name="Value">In lower case.</param>
    internal sealed record Section(PathGlob Glob, string Value)
    {
        /// <summary>Null for cr, unset, or a value that editors ignore.</summary>
        public Ending? Ending => Endings.Parse(Value);

        public bool IsValid => Value is "lf" or "crlf" or "cr" or "unset";
    }
}
