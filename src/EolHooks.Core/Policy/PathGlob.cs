using System.Text.RegularExpressions;
using EditorConfig.Core;

namespace EolHooks.Core.Policy;

/// <summary>A pattern of .editorconfig, or of prettier. Without a slash it matches a name in any folder.</summary>
internal sealed partial class PathGlob(string pattern)
{
    // Every file is matched as if it lay in this folder, whose name needs no escaping.
    private const string Anchor = "/r/";

    private readonly GlobMatcher _glob = GlobMatcher.Create(
        Anchor + WideRange().Replace(pattern.Contains('/') ? pattern.TrimStart('/') : "**/" + pattern, "[0-9]*"),
        new GlobMatcherOptions { MatchBase = true, Dot = true }
    );

    /// <param name="relative">From the folder of the file that has the pattern.</param>
    public bool Matches(ReadOnlySpan<char> relative) => _glob.IsMatch(string.Concat(Anchor, relative));

    /// <summary>The matcher spells out every number of a range, which for one like this takes minutes.</summary>
    [GeneratedRegex(@"\{(-?\d+\.\.-?\d{5,}|-?\d{5,}\.\.-?\d+)\}")]
    private static partial Regex WideRange();
}
