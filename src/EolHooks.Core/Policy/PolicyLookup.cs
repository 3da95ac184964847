using EolHooks.Core.FileTypes;

namespace EolHooks.Core.Policy;

/// <summary>What few files need to know of the rest of the repository. Each part is fetched only if some file asks.</summary>
/// <param name="attributeFiles">The .gitattributes files, by their path.</param>
public sealed class PolicyLookup(Func<IReadOnlyDictionary<RepoPath, byte[]>> attributeFiles, Func<ChecksumLists> checksums)
{
    public static readonly PolicyLookup None = new(() => new Dictionary<RepoPath, byte[]>(), () => ChecksumLists.None);

    private readonly Lazy<ChecksumLists> _checksums = new(checksums);

    private readonly Lazy<Dictionary<string, List<AttributeLine>>> _lines = new(() =>
        attributeFiles().ToDictionary(file => file.Key.Folder, file => AttributeLine.Parse(file.Value).ToList())
    );

    public ChecksumLists Checksums => _checksums.Value;

    /// <summary>A name in the same folder that only a rule for every file there matches.</summary>
    public static RepoPath AnyFileBeside(RepoPath path) => new(path.Folder + "zq9d41c7.e0x");

    /// <summary>
    /// Whether the line that gives a path an attribute is about that path, and not about every file. Null if no line does.
    /// </summary>
    public bool? HasSpecificRule(RepoPath path, string attribute)
    {
        if (Deciding(path, [attribute]) is not var (folder, line))
            return null;
        return !line.Matches(AnyFileBeside(path).Text[folder.Length..]);
    }

    /// <summary>The strongest line that gives a path any of these attributes, and the folder of its file.</summary>
    public (string Folder, AttributeLine Line)? Deciding(RepoPath path, IReadOnlyCollection<string> attributes)
    {
        foreach (var folder in path.Folders().Reverse())
        {
            bool Decides(AttributeLine line) =>
                line.States.Select(AttributeLine.NameOf).Any(attributes.Contains) && line.Matches(path.Text[folder.Length..]);

            if (_lines.Value.GetValueOrDefault(folder)?.FindLast(Decides) is { } found)
                return (folder, found);
        }
        return null;
    }
}
