using EolHooks.Core;
using EolHooks.Engine.Selections;
using EolHooks.Git;

namespace EolHooks.Engine.Repairs;

/// <summary>
/// Tracked names that differ only in letter case share one file, on a disk that ignores it. Only one may repair that file.
/// </summary>
internal sealed class CaseCollisions(Repository repository)
{
    private readonly HashSet<string> _claimed = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="isOwnContent">Whether the file on disk holds this path's staged version.</param>
    /// <returns>Whether the file on disk is this path's to repair.</returns>
    public bool Claim(RepoPath path, Func<bool> isOwnContent) =>
        LetterCase.Of(repository)?.TwinOf(path) is null || (isOwnContent() && _claimed.Add(path.Text));
}
