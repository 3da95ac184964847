using EolHooks.Core;
using EolHooks.Git.Files;
using EolHooks.Git.Processes;

namespace EolHooks.Installation;

/// <summary>The file operations of install and uninstall. Each rename and delete is retried on Windows.</summary>
internal static class Disk
{
    private const int LongestScript = 1 << 20;

    /// <summary>True of a dangling link too.</summary>
    public static bool IsTaken(string path) => Path.Exists(path) || new FileInfo(path).LinkTarget is not null;

    /// <summary>Empty where there is no file, or one too long to be a script.</summary>
    public static string ReadText(string path) =>
        ProgramSearch.LeadsToFile(path) && new FileInfo(path).Length <= LongestScript
            ? RawText.Decode(File.ReadAllBytes(path))
            : "";

    /// <summary>Directory.Move takes files and dangling links as well, and never overwrites.</summary>
    public static void Rename(string from, string to) => FileRetry.Run(() => Directory.Move(from, to));

    /// <summary>Moves a file to the first free name of the form NAME.1, NAME.2.</summary>
    public static string MoveToNumberedName(string path, string name)
    {
        var free = Enumerable.InfiniteSequence(1, 1).Select(number => $"{name}.{number}").First(next => !IsTaken(next));
        Rename(path, free);
        return free;
    }

    public static void Delete(string file)
    {
        if (IsTaken(file))
            FileRetry.Run(() => File.Delete(file));
    }

    public static void RemoveIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
            FileRetry.Run(() => Directory.Delete(folder));
    }

    /// <summary>Removes every folder of a tree that has no file under it.</summary>
    public static void RemoveEmptyFolders(string folder)
    {
        if (new DirectoryInfo(folder) is not { Exists: true, LinkTarget: null })
            return;
        foreach (var inner in Directory.GetDirectories(folder))
            RemoveEmptyFolders(inner);
        RemoveIfEmpty(folder);
    }

    /// <summary>The folder and those above it that are not there yet, innermost first.</summary>
    public static IEnumerable<string> MissingFolders(string? folder)
    {
        for (; folder is not null && !Path.Exists(folder); folder = Path.GetDirectoryName(folder))
            yield return folder;
    }

    public static bool Contains(string folder, string path) =>
        Path.GetRelativePath(folder, path) is var relative
        && !Path.IsPathRooted(relative)
        && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
}
