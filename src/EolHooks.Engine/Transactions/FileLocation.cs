using EolHooks.Core;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.Transactions;

/// <param name="Path">From the root of the repository that has the file.</param>
/// <param name="Submodule">That repository's path from the superproject's root. Null for the superproject.</param>
public readonly record struct FileLocation(RepoPath Path, RepoPath? Submodule)
{
    public RepoPath FromRoot => Submodule is { } submodule ? new($"{submodule.Text}/{Path.Text}") : Path;

    public bool IsLocalAttributes => Path == LocalAttributes.Path;
}
