using System.Text.RegularExpressions;
using EolHooks.Core;
using EolHooks.Git.Files;
using EolHooks.Git.Processes;

namespace EolHooks.Installation;

/// <summary>
/// The hook that was in a shim's place. It is only ever renamed, so its mode, and a link's target, stay as they were.
/// </summary>
internal sealed partial class SavedHook(string hook)
{
    public const string Suffix = ".before-eolhooks";

    public string Path => hook + Suffix;

    public bool Exists => Shim.IsTaken(Path);

    /// <summary>
    /// The shell that can run it under its old name, or empty. A script that asks where its source is,
    /// or starts another interpreter on itself, would be misled, and runs from the mirror instead.
    /// </summary>
    public string Shell
    {
        get
        {
            if (!ProgramSearch.LeadsToFile(Path) || new FileInfo(Path).LinkTarget is not null)
                return "";
            return ShellOf(RawText.Decode(File.ReadAllBytes(Path)), OperatingSystem.IsWindows());
        }
    }

    /// <param name="onWindows">Git for Windows reads only the base name in a #! line, which may end in CRLF.</param>
    public static string ShellOf(string script, bool onWindows) =>
        (onWindows ? WindowsShellLine() : ShellLine()).Match(script) is { Success: true } line && !ReadsItself().IsMatch(script)
            ? line.Groups[1].Value
            : "";

    /// <summary>Moves a file to the first free name of the form NAME.1, NAME.2.</summary>
    public static string MoveToNumberedName(string path, string name)
    {
        var free = Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(number => $"{name}.{number}")
            .First(candidate => !Shim.IsTaken(candidate));
        Rename(path, free);
        return free;
    }

    /// <returns>Where a hook that was saved earlier went, if there was one.</returns>
    public string? Save()
    {
        var shelved = Exists ? MoveToNumberedName(Path, Path) : null;
        Rename(hook, Path);
        return shelved;
    }

    public void Restore(string place) => Rename(Path, place);

    // Directory.Move takes files and dangling links as well, and never overwrites.
    private static void Rename(string from, string to) => FileRetry.Run(() => Directory.Move(from, to));

    [GeneratedRegex(@"\A#![ \t]*(/\S*(?:/|/env[ \t]+)(?:sh|bash|dash|ash|ksh)(?:[ \t]+-[a-z]+)?)[ \t]*\n")]
    private static partial Regex ShellLine();

    [GeneratedRegex(@"\A#!.*[/\\](?:env(?:\.exe)?[ \t]+)?(sh|bash|dash|ash|ksh)(?:\.exe)?(?:[ \t]+-[a-z]+)?[ \t]*\r?\n")]
    private static partial Regex WindowsShellLine();

    [GeneratedRegex(
        @"BASH_SOURCE|\(return\b|\.sh\.file|(?:<|\b(?:exec|perl|python3?|ruby|node|sed|awk|tail|cat)[ \t]+(?:[^\s$|;&]+[ \t]+)*)[ \t]*""?\$\{?0\}?(?:[""\s]|$)"
    )]
    private static partial Regex ReadsItself();
}
