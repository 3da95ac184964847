using EolHooks.Core;
using EolHooks.Git.Configuration;

namespace EolHooks.Installation;

/// <summary>Where the global install keeps its scripts, and how git's config names them.</summary>
internal static class GlobalScripts
{
    private const string NamePrefix = "eolhooks-global-";

    public static string Home(UserConfig git) => Path.Join(git.ConfigHome, "eolhooks");

    public static string FolderIn(string home) => Path.Join(home, "hooks");

    public static string NameInConfig(string hook) => NamePrefix + hook;

    public static bool IsOurKey(string key) => key.StartsWith("hook." + NamePrefix, StringComparison.Ordinal);

    /// <summary>The shell that git starts for the command reads the script, so no second one is needed.</summary>
    public static string Command(string home, string hook) =>
        ". " + Quoting.Shell(ToolLocation.ForShell(Path.Join(FolderIn(home), hook)));

    /// <summary>The script that a <see cref="Command"/> reads.</summary>
    public static string? ScriptOf(string command) =>
        command is ['.', ' ', '\'', .. var quoted, '\''] ? quoted.Replace("'\\''", "'") : null;
}
