using System.Text.RegularExpressions;
using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Git.Configuration;
using EolHooks.Locations;

namespace EolHooks.Installation;

/// <summary>Where the global install keeps its scripts, and how git's config names them.</summary>
internal static partial class GlobalScripts
{
    private const string KeyPrefix = "hook.eolhooks-global-";

    public static string Home(UserConfig git) => Path.Join(git.ConfigHome, "eolhooks");

    public static string FolderIn(string home) => Path.Join(home, "hooks");

    public static bool IsOurKey(string key) => key.StartsWith(KeyPrefix, StringComparison.Ordinal);

    public static Dictionary<string, string> Keys(string home, IEnumerable<string> hooks, bool everywhere)
    {
        var keys = new Dictionary<string, string>();
        foreach (var hook in hooks)
        {
            keys[$"{KeyPrefix}{hook}.command"] = Command(Path.Join(FolderIn(home), hook), hook, everywhere);
            keys[$"{KeyPrefix}{hook}.event"] = hook;
        }
        return keys;
    }

    /// <summary>The script that a command in git's config reads. Null if the command is not from the global install.</summary>
    public static string? ScriptOf(string command) =>
        ScriptPath().Match(command) is { Success: true } path ? path.Groups[1].Value.Replace("'\\''", "'") : null;

    /// <summary>Whether a command fails where its script is missing, as those of release 1.1 do.</summary>
    public static bool NeedsScript(string command) => command is ['.', ' ', ..] && ScriptOf(command) is not null;

    /// <summary>
    /// The shell that git starts for the command reads the script, so no second one is needed. The config may be copied to a
    /// machine that has no scripts, and must not block commits there.
    /// </summary>
    private static string Command(string script, string hook, bool everywhere)
    {
        const string Warn = "echo 'eolhooks: not checked, since a script is missing. See: eolhooks doctor' >&2";
        return (everywhere ? "" : $"[ -f {Settings.FileName} ] || exit 0; ")
            + $"script={Quoting.Shell(ToolLocation.ForShell(script))}; "
            + $"[ -f \"$script\" ] || {(hook == HookNames.PreCommit ? $"{{ {Warn}; exit 0; }}" : "exit 0")}; . \"$script\"";
    }

    [GeneratedRegex(@"(?:^\. |\bscript=)'((?:[^']|'\\'')*/eolhooks/hooks/[a-z-]+)'")]
    private static partial Regex ScriptPath();
}
