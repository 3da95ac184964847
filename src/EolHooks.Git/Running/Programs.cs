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
        File.Exists(path)
        && (
            OperatingSystem.IsWindows()
                ? true
                : File.Exists(File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path)
                    && File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserExecute)
        );
}
