using System.Runtime.Versioning;
using EolHooks.Core;
using Microsoft.Win32;

namespace EolHooks.Git.Processes;

/// <summary>
/// Finds git. On Windows, many have only the one that came with their editor or client, and that is not on PATH.
/// </summary>
public static class GitProgram
{
    private const string InVisualStudio = "Common7/IDE/CommonExtensions/Microsoft/TeamFoundation/Team Explorer/Git";

    private static readonly Place[] Installs = [new("ProgramFiles", "Git"), new("LOCALAPPDATA", "Programs/Git")];

    private static readonly Place[] Bundles =
    [
        new("VSINSTALLDIR", InVisualStudio),
        new("ProgramFiles", $"Microsoft Visual Studio/*/*/{InVisualStudio}"),
        new("ProgramFiles(x86)", $"Microsoft Visual Studio/*/*/{InVisualStudio}"),
        new("LOCALAPPDATA", "GitHubDesktop/app-*/resources/app/git"),
        new("LOCALAPPDATA", "Atlassian/SourceTree/git_local"),
        new("LOCALAPPDATA", "Fork/gitInstance/*"),
    ];

    public static string Location =>
        field ??=
            ProgramSearch.Find("git")
            ?? (OperatingSystem.IsWindows() ? OffPath(Environment.GetEnvironmentVariable, Registered()) : null)
            ?? throw new FailureException(new GitFailure.NotFound());

    /// <summary>What the user must type to start git, where its name alone will not do.</summary>
    public static string? LocationForUser() =>
        OperatingSystem.IsWindows()
            ? ForUser(ProgramSearch.FindAll("git"), Environment.GetEnvironmentVariable, Registered())
            : null;

    internal static string? ForUser(IEnumerable<string> onPath, Func<string, string?> variable, IEnumerable<string> registered)
    {
        // For its hooks, a client's git puts its inner folders on PATH. The user's shell does not have them.
        var roots = Roots(Bundles, variable).ToList();
        bool IsInner(string git) => roots.Exists(root => IsUnder(root, git) && !IsUnder(Path.Join(root, "cmd"), git));
        return onPath.All(IsInner) ? OffPath(variable, registered) : null;
    }

    /// <summary>An install of the user's own comes before a bundled one.</summary>
    internal static string? OffPath(Func<string, string?> variable, IEnumerable<string> registered) =>
        registered
            .Concat(Roots([.. Installs, .. Bundles], variable))
            .Select(root => Path.Join(root, "cmd", "git.exe"))
            .FirstOrDefault(git => Path.IsPathFullyQualified(git) && File.Exists(git));

    private static bool IsUnder(string folder, string path) =>
        Path.GetFullPath(path).StartsWith(Path.GetFullPath(folder + "/"), StringComparison.OrdinalIgnoreCase);

    [SupportedOSPlatform("windows")]
    private static IEnumerable<string> Registered()
    {
        foreach (var hive in new[] { Registry.CurrentUser, Registry.LocalMachine })
        {
            using var key = hive.OpenSubKey(@"SOFTWARE\GitForWindows");
            if (key?.GetValue("InstallPath") is string root)
                yield return root;
        }
    }

    private static IEnumerable<string> Roots(Place[] places, Func<string, string?> variable) =>
        places.SelectMany(place =>
            variable(place.Variable) is { } start && Directory.Exists(start)
                ? place.Pattern.Split('/').Aggregate<string, IEnumerable<string>>([start], Descend)
                : []
        );

    /// <summary>Of several versions, the one installed last comes first.</summary>
    private static IEnumerable<string> Descend(IEnumerable<string> folders, string pattern) =>
        folders
            .SelectMany(folder =>
                Directory.EnumerateDirectories(folder, pattern, new EnumerationOptions { AttributesToSkip = 0 })
            )
            .OrderByDescending(Directory.GetLastWriteTimeUtc);

    /// <param name="Variable">Holds the folder that <paramref name="Pattern"/> starts in.</param>
    private sealed record Place(string Variable, string Pattern);
}
