using EolHooks.Git.Processes;
using EolHooks.Locations;
using static EolHooks.Locations.ToolLocation;

namespace EolHooks.Wording;

/// <summary>The words that start this program in the user's shell. A hook finds it by its path, so it may be off PATH.</summary>
/// <param name="Folder">Where the user types the command.</param>
internal sealed record OwnProgram(ToolLocation Location, string? SearchPath, string Folder = ".")
{
    public static OwnProgram Current => field ??= new(ToolLocation.Current, Environment.GetEnvironmentVariable("PATH"));

    /// <param name="isQuoted">Whether an argument needs quotes, which it would lose on its way through a batch file.</param>
    public string[] Words(bool isQuoted)
    {
        // Another eolhooks that comes first on PATH may be an older one, without the command that we advise.
        var first = ProgramSearch.Folders(SearchPath).FirstOrDefault(HasCommand);
        if (first is not null && Array.Exists([Location.Tool, Location.Launcher], own => IsSameFile(own, In(first))))
            return [Name];
        // Git Bash finds a batch file only by its full name.
        if (first is not null && !isQuoted && HasOurBatch(first))
            return [File.Exists(Path.Join(first, Name)) ? Name : BatchName];
        return Location.Launcher is { } launcher ? [launcher]
            : Location.IsLocalToolIn(Folder) ? ["dotnet", Name]
            : Location.Host.Length > 0 ? [Location.Host, Location.Tool]
            : [Location.Tool];
    }

    private static bool HasCommand(string folder) =>
        ProgramSearch.IsExecutable(In(folder)) || (OperatingSystem.IsWindows() && File.Exists(Path.Join(folder, BatchName)));

    /// <summary>By size and time, which holds through links, junctions, short names and letter case alike.</summary>
    private static bool IsSameFile(string? one, string other) =>
        one is not null && Stamp(one) is { } stamp && stamp == Stamp(other);

    private static (long Length, DateTime Written)? Stamp(string path)
    {
        try
        {
            using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            return (RandomAccess.GetLength(file), File.GetLastWriteTimeUtc(file));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private bool HasOurBatch(string folder) =>
        Location.ToolFolder is { } tools && IsSameFile(Path.Join(tools, BatchName), Path.Join(folder, BatchName));
}
