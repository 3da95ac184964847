using System.Text.RegularExpressions;
using EolHooks.Core;
using EolHooks.Locations;

namespace EolHooks.Installation;

/// <summary>
/// husky and Husky.Net, which run the team's scripts in .husky. Git starts those directly, except under husky 9:
/// that sends git to .husky/_, and writes this folder again at every "npm install".
/// </summary>
internal sealed partial class Husky(string root, string folder, bool isInstalled, bool gitStartsScripts) : HookManager(root)
{
    private const string UsualFolder = ".husky";

    public override string Name => File.Exists(PathOf($"{folder}/task-runner.json")) ? "Husky.Net" : "husky";

    public override bool IsInstalled => isInstalled;

    protected override string Folder => folder;

    public static Husky? Find(string root, string hooksDir)
    {
        var hooks = ToolLocation.ForShell(Path.GetRelativePath(root, hooksDir)).TrimEnd('/');
        switch (Disk.Contains(root, hooksDir) ? hooks.Split('/') : [])
        {
            case [.., var parent, "_"] when parent == UsualFolder || File.Exists(Path.Join(hooksDir, "h")):
                return new(root, hooks[..^"/_".Length], isInstalled: true, gitStartsScripts: false);
            case [.., UsualFolder]:
                return new(root, hooks, isInstalled: true, gitStartsScripts: true);
        }
        var usual = new DirectoryInfo(Path.Join(root, UsualFolder));
        var scripts = usual is { Exists: true, LinkTarget: null } ? usual.GetFiles() : [];
        return scripts.Length == 0
            ? null
            : new(root, UsualFolder, isInstalled: false, scripts.Any(file => ReadsHuskySh(Disk.ReadText(file.FullName))));
    }

    /// <summary>Adds our call to a script, which keeps its own commands, its exit status and its input.</summary>
    public static string WithCall(string script, string hook)
    {
        var (fallback, call) = (ReadFallback($"\"${{0%/*}}/{FallbackName}\""), $"{ToolLocation.Name} hook {hook} \"$@\"");
        var header = Header().Match(script).Length;
        if (header == script.Length)
            return Insert(script, header, [fallback, call + " || exit"]);
        if (hook == HookNames.PrePush)
        {
            // Git lists the refs once, on the input, and the script's own commands may read them too.
            string[] withRefs = ["pushed_refs=$(cat)", fallback, $"echo \"$pushed_refs\" | {call} || exit"];
            return Insert(script, header, [.. withRefs, "exec <<EOF", "$pushed_refs", "EOF"]);
        }
        // Last is best, since a formatter may change line endings. But the script may end before its last line.
        if (EndsEarly().IsMatch(script[header..]))
            return Insert(script, header, [fallback, call + " || exit"]);
        string[] check = hook.StartsWith("pre-", StringComparison.Ordinal)
            ? ["# If the commands above passed, check line endings. Keep this after any formatter.", "[ $? = 0 ] || exit 1"]
            : [];
        return Insert(script, script.Length, [.. check, fallback, call + " || exit"]);
    }

    // husky 9 has no post-index-change, and Husky.Net would start the command at every write of the index.
    public override bool Takes(string hook) => HookNames.KnownToManagers.Contains(hook);

    public override bool IsSetUpFor(string hook) => HookCalls.FileWithCall(Root, [ScriptFor(hook)], hook) is not null;

    /// <summary>The script that git reaches for a hook, from the root of the work tree.</summary>
    public string ScriptFor(string hook) => $"{folder}/{hook}";

    protected override List<(string File, string Text)> Edits(List<string> hooks) =>
        hooks.ConvertAll(hook => (ScriptFor(hook), WithCall(ShellScript(ScriptFor(hook)), hook)));

    private static bool ReadsHuskySh(string script) => script.Contains("/_/husky.sh", StringComparison.Ordinal);

    private string ShellScript(string file) =>
        Read(file) switch
        {
            "" => gitStartsScripts ? "#!/bin/sh\n. \"$(dirname \"$0\")/_/husky.sh\"\n\n" : "",
            ['#', '!', ..] script when SavedHook.ShellOf(script.Split('\n')[0] + "\n", onWindows: true) == "" =>
                throw new FailureException(
                    $"{Quoting.Name(file)} is not a shell script. Make it run `eolhooks hook {Path.GetFileName(file)}` "
                        + "with git's arguments. Nothing was changed."
                ),
            var script => script,
        };

    /// <summary>The comments and empty lines at the start, and the line that reads husky.sh.</summary>
    [GeneratedRegex(@"\A(?:[ \t]*(?:#.*|\. .*/_/husky\.sh.*)?\r?(?:\n|\z))*")]
    private static partial Regex Header();

    /// <summary>An exec, or an exit that may mean success.</summary>
    [GeneratedRegex(@"(?:^|[;&|{()]|\b(?:then|else|do))[ \t]*(?:exec|exit(?![ \t]+[1-9]))\b", RegexOptions.Multiline)]
    private static partial Regex EndsEarly();
}
