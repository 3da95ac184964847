namespace EolHooks.Core.Policy;

/// <summary>
/// Answers end_of_line from the repository's own .editorconfig files. Those above its root are not read,
/// since they differ from one machine to the next.
/// </summary>
public sealed class EditorConfigs(IReadOnlyDictionary<RepoPath, byte[]> files)
{
    public const string FileName = ".editorconfig";

    private readonly Dictionary<string, EditorConfigFile> _byFolder = files
        .Select(file => (file.Key.Folder, File: new EditorConfigFile(file.Value)))
        .Where(file => file.File.AffectsEndings)
        .ToDictionary();

    public IEnumerable<SettingsProblem> Problems =>
        from file in _byFolder
        from value in file.Value.Sections.Where(section => !section.IsValid).Select(section => section.Value).Distinct()
        select new SettingsProblem.InvalidEndOfLine(new(file.Key + FileName), value);

    public Ending? EndOfLine(RepoPath path) => Deciding(path)?.Section.Ending;

    /// <summary>The folder of the file that gives a path its ending.</summary>
    public string? FolderOf(RepoPath path) => Deciding(path)?.Folder;

    public RepoPath? FileOf(RepoPath path) => FolderOf(path) is { } folder ? new(folder + FileName) : null;

    /// <summary>Whether the section that decides is about this path, and not about every file.</summary>
    public bool HasSpecificSection(RepoPath path) =>
        Deciding(path) is var (folder, section)
        && !section.Glob.Matches(PolicyLookup.AnyFileBeside(path).Text.AsSpan(folder.Length));

    private (string Folder, EditorConfigFile.Section Section)? Deciding(RepoPath path)
    {
        if (_byFolder.Count == 0)
            return null;

        (string, EditorConfigFile.Section)? deciding = null;
        foreach (var folder in path.Folders())
        {
            if (!_byFolder.TryGetValue(folder, out var file))
                continue;
            if (file.Sections.FindLast(section => section.Glob.Matches(path.Text.AsSpan(folder.Length))) is { } match)
                deciding = (folder, match);
            else if (file.IsRoot)
                deciding = null;
        }
        return deciding;
    }
}
