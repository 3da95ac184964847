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
    /// <returns>Why the file on disk is not this path's to repair. Null if it is.</returns>
    public string? Claim(RepoPath path, Func<bool> isOwnContent) =>
        LetterCase.Of(repository)?.TwinOf(path) is { } twin && !(isOwnContent() && _claimed.Add(path.Text))
            ? $"it shares one file with {twin}, whose name differs only in letter case"
            : null;
}
