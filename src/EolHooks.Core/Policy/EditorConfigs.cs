using EditorConfig.Core;
using EolHooks.Core.Scanning;

namespace EolHooks.Core.Policy;

/// <summary>
/// Answers end_of_line from the repository's own .editorconfig files. Those above its root are not read,
/// since they differ from one machine to the next.
/// </summary>
public sealed class EditorConfigs
{
    public const string FileName = ".editorconfig";
    private const string Property = "end_of_line";

    // The package pastes a file's folder into its globs unescaped, so every file is parsed as if it lay in this one.
    private const string Anchor = "/r";

    private readonly Dictionary<string, Parsed> _byFolder = [];

    public EditorConfigs(IReadOnlyDictionary<RepoPath, byte[]> files)
    {
        var texts = files.Select(file => (file.Key.Folder, Text: TextEncoding.DecodeSettings(file.Value))).ToList();
        if (texts.Exists(file => file.Text.Contains(Property, StringComparison.OrdinalIgnoreCase)))
            _byFolder = texts.ToDictionary(file => file.Folder, file => Parse(file.Text));
    }

    public Ending? EndOfLine(RepoPath path)
    {
        if (_byFolder.Count == 0)
            return null;

        Ending? ending = null;
        foreach (var folder in path.Folders())
        {
            if (!_byFolder.TryGetValue(folder, out var file))
                continue;
            var anchored = $"{Anchor}/{path.Text.AsSpan(folder.Length)}";
            if (file.Sections.FindLast(section => section.Glob.IsMatch(anchored)) is { } match)
                ending = match.Ending;
            else if (file.IsRoot)
                ending = null;
        }
        return ending;
    }

    private static Parsed Parse(string text)
    {
        var options = new GlobMatcherOptions { MatchBase = true, Dot = true };
        var file = EditorConfigFile.Parse(new StringReader(text), Anchor, FileName);
        var sections = file
            .Sections.Where(section => section.ContainsKey(Property))
            .Select(section => new Section(
                GlobMatcher.Create(section.Glob, options),
                Endings.Parse(section[Property].ToLowerInvariant())
            ));
        return new(file.IsRoot, [.. sections]);
    }

    private sealed record Parsed(bool IsRoot, List<Section> Sections);

    private sealed record Section(GlobMatcher Glob, Ending? Ending);
}
