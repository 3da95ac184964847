using System.Text.RegularExpressions;

namespace EolHooks.Installation;

/// <summary>
/// The hook that was in a shim's place. It is only ever renamed, so its mode, and a link's target, stay as they were.
/// </summary>
internal sealed partial class SavedHook(string hook)
{
    public const string Suffix = ".before-eolhooks";

    public string Path => hook + Suffix;

    public bool Exists => Disk.IsTaken(Path);

    public bool IsFromPreCommit => new Shim(Path).IsFromPreCommit;

    /// <summary>
    /// The shell that can run it under its old name, or empty. A script that asks where its source is,
    /// or starts another interpreter on itself, would be misled, and runs from the folder of links instead.
    /// </summary>
    public string Shell => new FileInfo(Path).LinkTarget is null ? ShellOf(Disk.ReadText(Path), OperatingSystem.IsWindows()) : "";

    /// <param name="onWindows">Git for Windows reads only the base name in a #! line, which may end in CRLF.</param>
    public static string ShellOf(string script, bool onWindows) =>
        (onWindows ? WindowsShellLine() : ShellLine()).Match(script) is { Success: true } line && !ReadsItself().IsMatch(script)
            ? line.Groups[1].Value
            : "";

    [GeneratedRegex(@"\A#![ \t]*(/\S*(?:/|/env[ \t]+)(?:sh|bash|dash|ash|ksh)(?:[ \t]+-[a-z]+)?)[ \t]*\n")]
    private static partial Regex ShellLine();

    [GeneratedRegex(@"\A#!.*[/\\](?:env(?:\.exe)?[ \t]+)?(sh|bash|dash|ash|ksh)(?:\.exe)?(?:[ \t]+-[a-z]+)?[ \t]*\r?\n")]
    private static partial Regex WindowsShellLine();

    [GeneratedRegex(
        @"BASH_SOURCE|\(return\b|\.sh\.file|"
            + @"(?:<|\b(?:exec|perl|python3?|ruby|node|sed|awk|tail|cat)[ \t]+(?:[^\s$|;&]+[ \t]+)*)"
            + @"[ \t]*""?\$\{?0\}?(?:[""\s]|$)"
    )]
    private static partial Regex ReadsItself();
}
