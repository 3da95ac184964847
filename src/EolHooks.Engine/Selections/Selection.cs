using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Git.Files;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Selections;

/// <param name="Blob">Null for a file on disk.</param>
public sealed record SelectedFile(RepoPath Path, TreeEntry? Blob, IReadOnlyList<TreeEntry> Baselines, bool Executable)
{
    public RepoPath? RenamedFrom { get; init; }
}

/// <summary>The files that a scope or a hook has to check.</summary>
/// <param name="Scope">What fix must be given to repair them.</param>
public sealed record Selection(CheckBasis Basis, IReadOnlyList<SelectedFile> Files, PolicyFiles Policy, Scope Scope)
{
    /// <summary>The commits that the baselines come from.</summary>
    public IReadOnlyList<string> Ancestors { get; init; } = [];

    /// <summary>Whether the change adds, edits or deletes a .gitattributes or an .editorconfig.</summary>
    public bool TouchesPolicy { get; init; }

    /// <summary>Unmerged paths, which have no single version to check.</summary>
    public IReadOnlyList<RepoPath> Conflicts { get; init; } = [];

    /// <summary>The folders whose working files could not be looked at.</summary>
    public IReadOnlyList<WorkingFileFailure> UnreadFolders { get; init; } = [];

    /// <summary>The other folders that could not be listed, and may hold untracked files.</summary>
    public IReadOnlyList<RepoPath> UnlistedFolders { get; init; } = [];

    public Selection Only(IReadOnlySet<RepoPath> paths) =>
        this with
        {
            Files = [.. Files.Where(file => paths.Contains(file.Path))],
        };
}
