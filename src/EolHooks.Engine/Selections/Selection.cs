using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Selections;

/// <param name="Blob">Null for a file on disk.</param>
public sealed record SelectedFile(RepoPath Path, TreeEntry? Blob, IReadOnlyList<TreeEntry> Baselines, bool Executable)
{
    public RepoPath? RenamedFrom { get; init; }
}

/// <summary>The files that a scope or a hook puts up for judgement.</summary>
/// <param name="Scope">What fix must be given to repair them.</param>
/// <param name="WhenEmpty">Why there may be none.</param>
public sealed record Selection(
    CheckBasis Basis,
    IReadOnlyList<SelectedFile> Files,
    PolicyFiles Policy,
    Scope Scope,
    string WhenEmpty
)
{
    /// <summary>The commits that the baselines come from.</summary>
    public IReadOnlyList<string> Ancestors { get; init; } = [];

    /// <summary>Whether the change adds, edits or deletes a .gitattributes or an .editorconfig.</summary>
    public bool TouchesPolicy { get; init; }

    /// <summary>Unmerged paths, which have no one version to judge.</summary>
    public IReadOnlyList<RepoPath> Conflicts { get; init; } = [];

    public Selection Only(IReadOnlySet<RepoPath> paths) =>
        this with
        {
            Files = [.. Files.Where(file => paths.Contains(file.Path))],
        };
}
