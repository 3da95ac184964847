namespace EolHooks.Git.Processes;

public static class ProgramSearch
{
    /// <summary>
    /// Searches PATH alone. The runtime's search starts in the current folder, where a repository could plant a program.
    /// </summary>
    public static string? Find(string name) => FindAll(name).FirstOrDefault();

    /// <inheritdoc cref="Find"/>
    public static IEnumerable<string> FindAll(string name) =>
        Folders(Environment.GetEnvironmentVariable("PATH"))
            .Select(folder => Path.Join(folder, FileName(name)))
            .Where(IsExecutable);

    /// <summary>The folders of a search path, less those that depend on the current one.</summary>
    public static IEnumerable<string> Folders(string? searchPath) =>
        (searchPath ?? "").Split(Path.PathSeparator).Select(folder => folder.Trim('"')).Where(Path.IsPathFullyQualified);

    public static string FileName(string name) => OperatingSystem.IsWindows() ? name + ".exe" : name;

    public static bool IsExecutable(string path) =>
        OperatingSystem.IsWindows()
            ? File.Exists(path)
            : LeadsToFile(path) && File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserExecute);

    /// <summary>A file, directly or behind links. File.Exists alone is true of a dangling link.</summary>
    public static bool LeadsToFile(string path) =>
        File.Exists(path) && File.Exists(File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path);
}
