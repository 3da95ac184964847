using EolHooks.Git.Processes;

namespace EolHooks.Reports;

/// <summary>How the user's shell can start this very program. A hook finds it by its path, so it may well be off PATH.</summary>
/// <param name="Tool">The executable, or the assembly if <paramref name="Host"/> runs it.</param>
internal sealed record OwnProgram(string Tool, string? Host, string? SearchPath)
{
    public const string Name = "eolhooks";

    private const string Batch = Name + ".cmd";

    private static readonly string[] Manifests = ["dotnet-tools.json", ".config/dotnet-tools.json"];

    public static OwnProgram Current => field ??= OfThisProcess(Environment.ProcessPath ?? Name);

    /// <summary>dotnet tool keeps each version under .store, beside the launcher.</summary>
    private string? ToolFolder =>
        Tool.LastIndexOf($"{Path.DirectorySeparatorChar}.store{Path.DirectorySeparatorChar}", StringComparison.Ordinal)
            is > 0 and var at
            ? Tool[..at]
            : null;

    private string? Launcher => ToolFolder is { } folder && In(folder) is var launcher && File.Exists(launcher) ? launcher : null;

    /// <summary>Where the search for a manifest of local tools starts.</summary>
    public string Folder { get; init; } = ".";

    /// <summary>A local tool runs from NuGet's cache, as PACKAGE/VERSION/tools/FRAMEWORK/PLATFORM/eolhooks.</summary>
    private bool IsLocalTool =>
        ToolFolder is null
        && Tool.Split(Path.DirectorySeparatorChar) is [.., "tools", _, _, _]
        && IsInManifest(Path.GetFullPath(Folder));

    /// <param name="isQuoted">Whether an argument needs quotes, which it would lose on its way through a batch file.</param>
    public string[] Words(bool isQuoted)
    {
        // Another eolhooks that comes first on PATH may be an older one, without the command that we advise.
        var folder = ProgramSearch.Folders(SearchPath).FirstOrDefault(folder => ProgramSearch.IsExecutable(In(folder)) || HasBatch(folder));
        if (folder is not null && Array.Exists([Tool, Launcher], own => IsSameFile(own, In(folder))))
            return [Name];
        // Git Bash finds a batch file only by its full name.
        bool HasOurBatch(string place) => ToolFolder is { } tools && IsSameFile(Path.Join(tools, Batch), Path.Join(place, Batch));
        if (folder is not null && !isQuoted && HasOurBatch(folder))
            return [File.Exists(Path.Join(folder, Name)) ? Name : Batch];
        return Launcher is { } launcher ? [launcher]
            : IsLocalTool ? ["dotnet", Name]
            : Host is { } host ? [host, Tool]
            : [Tool];
    }

    private static OwnProgram OfThisProcess(string process) =>
        Path.GetFileNameWithoutExtension(process) == "dotnet"
            ? new(Path.Join(AppContext.BaseDirectory, Name + ".dll"), process, Environment.GetEnvironmentVariable("PATH"))
            : new(process, null, Environment.GetEnvironmentVariable("PATH"));

    private static bool IsInManifest(string? folder) =>
        folder is not null
        && (Array.Exists(Manifests, name => Lists(Path.Join(folder, name))) || IsInManifest(Path.GetDirectoryName(folder)));

    private static bool Lists(string manifest) =>
        Stamp(manifest) is not null && File.ReadAllText(manifest).Contains($"\"{Name}\"", StringComparison.OrdinalIgnoreCase);

    private static string In(string folder) => Path.Join(folder, ProgramSearch.FileName(Name));

    private static bool HasBatch(string folder) => OperatingSystem.IsWindows() && File.Exists(Path.Join(folder, Batch));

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
}
