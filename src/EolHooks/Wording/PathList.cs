using EolHooks.Core;

namespace EolHooks.Wording;

internal static class PathList
{
    /// <summary>A few names, and a count of the rest.</summary>
    public static string Of(IReadOnlyList<RepoPath> paths, int named = 3) =>
        string.Join(", ", paths.Take(named)) + (paths.Count > named ? $" and {Words.Number(paths.Count - named)} more" : "");
}
