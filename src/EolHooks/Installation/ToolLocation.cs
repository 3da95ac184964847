using EolHooks.Core;
using EolHooks.Git.Processes;

namespace EolHooks.Installation;

/// <summary>How a shim starts this program.</summary>
/// <param name="Host">The dotnet command where <paramref name="Tool"/> is an assembly; otherwise empty.</param>
internal sealed record ToolLocation(string Tool, string Host)
{
    private static string FileName => OperatingSystem.IsWindows() ? "eolhooks.exe" : "eolhooks";

    /// <summary>Whether a shim would find a program by this record, without PATH.</summary>
    public bool IsThere =>
        Host.Length > 0
            ? ProgramSearch.IsExecutable(Host) && File.Exists(Tool)
            : Successors().Prepend(Tool).Any(ProgramSearch.IsExecutable);

    /// <summary>Prefers a launcher, since the folder behind it changes with every upgrade.</summary>
    public static ToolLocation OfThisProcess()
    {
        var process = Environment.ProcessPath
            ?? throw new FailureException("cannot tell where this program is, so no hook could call it.");
        var hosted = Path.GetFileNameWithoutExtension(process) == "dotnet";
        var tool = hosted ? Path.Join(AppContext.BaseDirectory, "eolhooks.dll") : process;
        return Launcher(tool) is { } launcher
            ? new(ForShell(launcher), "")
            : new(ForShell(tool), hosted ? ForShell(process) : "");
    }

    /// <summary>Where hooks/start looks once "dotnet tool" has replaced the version in the path.</summary>
    private IEnumerable<string> Successors()
    {
        if (Tool.LastIndexOf("/.store/", StringComparison.Ordinal) is not (>= 0 and var at))
            return [];
        IEnumerable<string> folders = [Path.Join(Tool[..at], ".store", "eolhooks")];
        foreach (var name in "*/*/*/tools/*/*".Split('/'))
            folders = folders.Where(Directory.Exists).SelectMany(folder => Directory.GetDirectories(folder, name));
        return folders.Append(Tool[..at]).Select(folder => Path.Join(folder, "eolhooks.exe"));
    }

    private static string? Launcher(string tool)
    {
        // dotnet tool keeps each version under .store, beside its launcher. A .cmd launcher is passed over:
        // cmd.exe would take a file name for commands, so the shim searches .store itself.
        var store = $"{Path.DirectorySeparatorChar}.store{Path.DirectorySeparatorChar}";
        if (tool.LastIndexOf(store, StringComparison.Ordinal) is > 0 and var at)
            return Path.Join(tool[..at], FileName) is var launcher && File.Exists(launcher) ? launcher : null;

        string?[] links = [Path.GetFullPath(Path.Join(tool, "../../../bin", FileName)), ProgramSearch.Find("eolhooks")];
        return Array.Find(links, link =>
            File.Exists(link) && File.ResolveLinkTarget(link, returnFinalTarget: true)?.FullName == tool
        );
    }

    // Git for Windows runs hooks in a shell that takes C:/a/b.
    public static string ForShell(string path) => path.Replace(Path.DirectorySeparatorChar, '/');
}
