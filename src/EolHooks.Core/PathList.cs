namespace EolHooks.Core;

public static class PathList
{
    private const int Named = 3;

    /// <summary>A few names, and a count of the rest.</summary>
    public static string Of(IReadOnlyList<RepoPath> paths) =>
        string.Join(", ", paths.Take(Named)) + (paths.Count > Named ? $" and {Words.Number(paths.Count - Named)} more" : "");
}
