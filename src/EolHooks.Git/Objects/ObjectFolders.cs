namespace EolHooks.Git.Objects;

internal static class ObjectFolders
{
    // As far as git follows alternates of alternates.
    private const int MostDepth = 5;

    /// <summary>
    /// The repository's own, then those that it borrows from. Null if they cannot be told as libgit2 would find them.
    /// </summary>
    public static List<string>? Of(string commonDir)
    {
        var folders = new List<string>();
        try
        {
            return Add(Path.Join(commonDir, "objects"), folders, depth: 0) ? folders : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    private static bool Add(string folder, List<string> folders, int depth)
    {
        folders.Add(folder);
        var list = Path.Join(folder, "info", "alternates");
        if (!File.Exists(list))
            return true;
        var others = File.ReadAllLines(list).Where(line => line is not ("" or ['#', ..]));
        return depth < MostDepth && others.All(line => line[0] != '"' && Add(Path.GetFullPath(line, folder), folders, depth + 1));
    }
}
