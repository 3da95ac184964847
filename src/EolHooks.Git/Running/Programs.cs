namespace EolHooks.Git.Running;

public static class Programs
{
    /// <summary>Searches PATH alone. The runtime's search starts in the current folder, where a repository could plant a program.</summary>
    public static string? Find(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Join(folder.Trim('"'), OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(path => Path.IsPathFullyQualified(path) && IsExecutable(path));

    public static bool IsExecutable(string path) =>
        OperatingSystem.IsWindows()
            ? File.Exists(path)
            : LeadsToFile(path) && File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserExecute);

    /// <summary>A file, directly or behind links. File.Exists alone is true of a dangling link.</summary>
    public static bool LeadsToFile(string path) =>
        File.Exists(path) && File.Exists(File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path);
}
