using EolHooks.Core;
using EolHooks.Git.Processes;

namespace EolHooks.Locations;

/// <summary>Where this program is, and how it was installed.</summary>
/// <param name="Tool">The executable, or the assembly if <paramref name="Host"/> runs it.</param>
/// <param name="Host">The dotnet command, or empty.</param>
internal sealed record ToolLocation(string Tool, string Host = "")
{
    public const string Name = "eolhooks";

    /// <summary>The launcher of a native dotnet tool on Windows.</summary>
    public const string BatchName = Name + ".cmd";

    private static readonly string[] Manifests = ["dotnet-tools.json", ".config/dotnet-tools.json"];

    public static ToolLocation Current =>
        field ??= Environment.ProcessPath switch
        {
            null => throw new FailureException("cannot tell where this program is."),
            var host when Path.GetFileNameWithoutExtension(host) == "dotnet" => new(
                Path.Join(AppContext.BaseDirectory, Name + ".dll"),
                host
            ),
            var process => new(process),
        };

    /// <summary>"dotnet tool" keeps each version under .store in this folder. Null for any other install.</summary>
    public string? ToolFolder =>
        ForShell(Tool).LastIndexOf("/.store/", StringComparison.Ordinal) is > 0 and var at ? Tool[..at] : null;

    /// <summary>
    /// The executable that "dotnet tool" made. Never the batch file, since cmd.exe would take a file name for commands.
    /// </summary>
    public string? Launcher => ToolFolder is { } folder && File.Exists(In(folder)) ? In(folder) : null;

    /// <summary>Whether a shim would find a program here, without PATH.</summary>
    public bool Exists =>
        Host.Length > 0
            ? ProgramSearch.IsExecutable(Host) && File.Exists(Tool)
            : OtherVersions().Prepend(Tool).Any(ProgramSearch.IsExecutable);

    public static string In(string folder) => Path.Join(folder, ProgramSearch.FileName(Name));

    /// <summary>Git for Windows runs hooks in a shell that takes C:/a/b.</summary>
    public static string ForShell(string path) => path.Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>Prefers a launcher or a link, since the folder behind it changes with every upgrade.</summary>
    public ToolLocation ForShims() =>
        (ToolFolder is null ? Link() : Launcher) is { } stable ? new(ForShell(stable)) : new(ForShell(Tool), ForShell(Host));

    /// <summary>A local tool runs from NuGet's cache, as PACKAGE/VERSION/tools/FRAMEWORK/PLATFORM/eolhooks.</summary>
    public bool IsLocalToolIn(string folder) =>
        ToolFolder is null && ForShell(Tool).Split('/') is [.., "tools", _, _, _] && IsInManifest(Path.GetFullPath(folder));

    private static bool IsInManifest(string? folder) =>
        folder is not null
        && (Array.Exists(Manifests, name => ListsUs(Path.Join(folder, name))) || IsInManifest(Path.GetDirectoryName(folder)));

    private static bool ListsUs(string manifest)
    {
        try
        {
            return File.ReadAllText(manifest).Contains($"\"{Name}\"", StringComparison.OrdinalIgnoreCase);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private string? Link() =>
        Array.Find(
            [In(Path.GetFullPath(Path.Join(Tool, "../../../bin"))), ProgramSearch.Find(Name)],
            link => File.Exists(link) && File.ResolveLinkTarget(link, returnFinalTarget: true)?.FullName == Tool
        );

    /// <summary>Where hooks/find-command looks after "dotnet tool" has replaced the version in the path.</summary>
    private IEnumerable<string> OtherVersions()
    {
        if (ToolFolder is not { } tools)
            return [];
        IEnumerable<string> folders = [Path.Join(tools, ".store", Name)];
        foreach (var name in "*/*/*/tools/*/*".Split('/'))
            folders = folders.Where(Directory.Exists).SelectMany(folder => Directory.GetDirectories(folder, name));
        return folders.Append(tools).Select(folder => Path.Join(folder, Name + ".exe"));
    }
}
