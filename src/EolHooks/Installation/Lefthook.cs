using System.Text.RegularExpressions;
using EolHooks.Core;
using EolHooks.Locations;

namespace EolHooks.Installation;

/// <summary>
/// lefthook writes a script for each hook that its config names, and stops running what was there. For those hooks its
/// config gets our commands, from a file of their own. The other hooks keep their shims.
/// </summary>
internal sealed partial class Lefthook(string root, string hooksDir, string config) : HookManager(root)
{
    public const string OurConfig = $"{OurFolder}/eolhooks.yml";

    private const string OurFolder = ".lefthook";

    public static readonly string[] ConfigFiles =
    [
        .. from local in new[] { "", "-local" }
        from name in new[] { "lefthook", ".lefthook", ".config/lefthook" }
        from type in new[] { "yml", "yaml", "toml", "json", "jsonc" }
        select $"{name}{local}.{type}",
    ];

    public override string Name => "lefthook";

    public override bool IsInstalled => HookNames.All.Any(HasScript);

    protected override string Folder => OurFolder;

    public static Lefthook? Find(string root, string hooksDir) =>
        Array.Find(ConfigFiles, file => File.Exists(Path.Join(root, file))) is { } config ? new(root, hooksDir, config) : null;

    /// <summary>A YAML config that also reads our file. Null where that cannot be added by inserting lines.</summary>
    public static string? WithExtends(string yaml)
    {
        if (ExtendsList().Match(yaml) is { Success: true } list)
            return Insert(yaml, list.Groups["indent"].Index, [$"{list.Groups["indent"].Value}- {OurConfig}"]);
        return CannotAppend().IsMatch(yaml) ? null : Insert(yaml, yaml.Length, ["", "extends:", $"  - {OurConfig}"]);
    }

    public override bool Takes(string hook) =>
        HasScript(hook)
        || ConfigFiles.Any(file => HookKey().Matches(Read(file)).Any(key => key.Groups["hook"].Value == hook))
        || IsSetUpFor(hook);

    public override bool IsSetUpFor(string hook) => HookCalls.FileWithCall(Root, ConfigFiles, hook) is not null;

    protected override List<(string File, string Text)> Edits(List<string> hooks)
    {
        if (hooks.Count == 0)
            return [];
        var ours = Read(OurConfig) is { Length: > 0 } text ? text : "# \"eolhooks install --manager\" wrote this file.\n";
        var lacking = hooks.Where(hook => !HookCalls.HasCall(ours, hook));
        List<(string, string)> edits = [(OurConfig, Insert(ours, ours.Length, lacking.SelectMany(Command)))];
        if (ConfigFiles.Any(file => HookCalls.Mentions(Read(file), OurConfig)))
            return edits;
        var extended = Path.GetExtension(config) is ".yml" or ".yaml" ? WithExtends(Read(config)) : null;
        return
        [
            .. edits,
            (
                config,
                extended
                    ?? throw new FailureException(
                        $"{config} is in a form that eolhooks cannot edit. Add \"{OurConfig}\" to its list \"extends\", "
                            + "and run this command again. Nothing was changed."
                    )
            ),
        ];
    }

    private static string[] Command(string hook)
    {
        var arguments = hook switch
        {
            HookNames.PrePush => " '{1}' '{2}'",
            HookNames.PostIndexChange => " {1} {2}",
            HookNames.PostMerge or HookNames.PostRewrite => " {1}",
            _ => "",
        };
        var run = $"{ReadFallback($"{OurFolder}/{FallbackName}")}; {ToolLocation.Name} hook {hook}{arguments}";
        string[] input = hook == HookNames.PrePush ? ["      use_stdin: true"] : [];
        // lefthook runs commands in the order of their names, and a formatter must come before us.
        return [$"{hook}:", "  commands:", "    zz-eolhooks:", $"      run: {run}", .. input];
    }

    private bool HasScript(string hook) =>
        new[] { hook, hook + SavedHook.Suffix }.Any(name =>
            Disk.ReadText(Path.Join(hooksDir, name)).Contains("call_lefthook", StringComparison.Ordinal)
        );

    /// <summary>A hook's name as a key, in YAML, TOML or JSON.</summary>
    [GeneratedRegex("""^(?:\[+|[ \t]*"|')?(?<hook>p[a-z-]+)["']?[ \t]*[:.\]]""", RegexOptions.Multiline)]
    private static partial Regex HookKey();

    [GeneratedRegex(@"^extends:[ \t]*(?:#.*)?\r?\n(?:[ \t]*(?:#.*)?\r?\n)*(?<indent> *)- ", RegexOptions.Multiline)]
    private static partial Regex ExtendsList();

    /// <summary>"extends" in another form, a config in braces, or the end of the document.</summary>
    [GeneratedRegex("""^(?:\uFEFF?["']?extends\b|\{|\.\.\.)""", RegexOptions.Multiline)]
    private static partial Regex CannotAppend();
}
