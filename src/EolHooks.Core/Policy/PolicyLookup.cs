using EolHooks.Core.FileTypes;

namespace EolHooks.Core.Policy;

/// <summary>The line that gives a path an attribute.</summary>
/// <param name="File">The attributes file, as it is to be shown.</param>
/// <param name="Folder">The folder that the line's pattern starts in.</param>
/// <param name="IsSpecific">False if the line matches every file in the path's folder.</param>
public sealed record AttributeSource(string File, string Folder, AttributeLine Line, bool IsSpecific);

/// <summary>The strongest line that gives a path any of these attributes, or null.</summary>
public delegate AttributeSource? AttributeSourceFinder(RepoPath path, IReadOnlyCollection<string> attributes);

/// <summary>What only a few files need to know about the rest of the repository. Each part is read on first use.</summary>
public sealed class PolicyLookup(AttributeSourceFinder sources, Lazy<ChecksumLists> checksums, Lazy<PrettierConfigs> prettier)
{
    public static readonly PolicyLookup None = new((_, _) => null, new(ChecksumLists.None), new(PrettierConfigs.None));

    public ChecksumLists Checksums => checksums.Value;

    public PrettierConfigs Prettier => prettier.Value;

    /// <summary>A name in the same folder that only a rule for every file there matches.</summary>
    public static RepoPath AnyFileBeside(RepoPath path) => new(path.Folder + "zq9d41c7.e0x");

    /// <inheritdoc cref="AttributeSourceFinder"/>
    public AttributeSource? Deciding(RepoPath path, IReadOnlyCollection<string> attributes) => sources(path, attributes);
}
