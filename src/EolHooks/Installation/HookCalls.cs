using System.Text.RegularExpressions;

namespace EolHooks.Installation;

/// <summary>Finds calls of eolhooks in the user's scripts, and in the configs of the hook managers that they start.</summary>
internal static partial class HookCalls
{
    /// <summary>A word in a script or a config, and the files that it brings in.</summary>
    private static readonly (string Word, string[] Files)[] References =
    [
        ("hook-impl", [".pre-commit-config.yaml", "prek.toml"]),
        ("pre-commit run", [".pre-commit-config.yaml"]),
        ("prek run", [".pre-commit-config.yaml", "prek.toml"]),
        ("husky run", [".husky/task-runner.json"]),
        ("lefthook run", Lefthook.ConfigFiles),
        (Lefthook.OurConfig, [Lefthook.OurConfig]),
    ];

    /// <summary>Whether a text runs "eolhooks hook", for whichever hook.</summary>
    public static bool HasAnyCall(string text) => Call().IsMatch(WithoutComments(text));

    /// <summary>For pre-commit any other use of the command counts too, such as "eolhooks check".</summary>
    public static bool HasCall(string text, string hook)
    {
        var code = WithoutComments(text);
        return Call().Matches(code).Any(call => call.Groups["hook"].Value is var name && (name == hook || name == ""))
            || code.Contains("eolhooks-" + hook, StringComparison.Ordinal)
            || (hook == HookNames.PreCommit && OtherUse().IsMatch(code));
    }

    public static bool Mentions(string text, string word) => WithoutComments(text).Contains(word, StringComparison.Ordinal);

    /// <summary>The file that calls us for a hook: one of those given, or one that they bring in. Null if none does.</summary>
    public static string? FileWithCall(string root, IEnumerable<string> files, string hook)
    {
        var found = files.ToList();
        for (var at = 0; at < found.Count; at++)
        {
            var text = Disk.ReadText(Path.Combine(root, found[at]));
            if (HasCall(text, hook))
                return found[at];
            found.AddRange([.. References.Where(use => Mentions(text, use.Word)).SelectMany(use => use.Files).Except(found)]);
        }
        return null;
    }

    private static string WithoutComments(string text) => Comment().Replace(text, "");

    [GeneratedRegex(@"^[ \t]*#.*", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex("""eolhooks(?:\.exe|\.cmd|\.dll)?['"]?[ \t]+hook\b[ \t]*(?<hook>[a-z-]*)""")]
    private static partial Regex Call();

    [GeneratedRegex(@"(?<![\w./-]|-v )eolhooks(?![\w.:(-]|[ \t]+hook\b)")]
    private static partial Regex OtherUse();
}
