namespace EolHooks.Installation;

internal static class Folders
{
    public static void RemoveIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
            Directory.Delete(folder);
    }

    /// <summary>Removes every folder of a tree that has no file under it.</summary>
    public static void Prune(string folder)
    {
        if (new DirectoryInfo(folder) is not { Exists: true, LinkTarget: null })
            return;
        foreach (var inner in Directory.GetDirectories(folder))
            Prune(inner);
        RemoveIfEmpty(folder);
    }

    /// <summary>The folder and those above it that are not there yet, innermost first.</summary>
    public static IEnumerable<string> Missing(string? folder)
    {
        for (; folder is not null && !Path.Exists(folder); folder = Path.GetDirectoryName(folder))
            yield return folder;
    }

    public static bool Contains(string folder, string path) =>
        Path.GetRelativePath(folder, path) is var relative
        && !Path.IsPathRooted(relative)
        && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
}
