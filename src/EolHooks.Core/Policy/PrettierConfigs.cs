using System.Text;
using System.Text.Json;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Policy;

/// <summary>Which files prettier wants with LF. A config that is a program is never run, and asks for nothing.</summary>
public sealed class PrettierConfigs
{
    private const string Package = "package.json";
    private const string IgnoreFile = ".prettierignore";

    public static readonly PrettierConfigs None = new(new Dictionary<RepoPath, byte[]>());

    /// <summary>In the order in which prettier looks for them in a folder.</summary>
    private static readonly string[] Readable =
    [
        Package,
        ".prettierrc",
        ".prettierrc.json",
        ".prettierrc.yaml",
        ".prettierrc.yml",
    ];

    private static readonly string[] OtherExtensions = ["json5", "toml", "js", "cjs", "mjs", "ts", "cts", "mts"];

    private static readonly HashSet<string> Formatted =
    [
        .. "js jsx cjs mjs ts tsx cts mts json jsonc json5 css scss less html htm vue md mdx yaml yml graphql gql hbs".Split(' '),
    ];

    // Null for a config that cannot be read. It still hides the ones above it.
    private readonly Dictionary<string, PrettierConfig?> _byFolder = [];
    private readonly Dictionary<string, List<(PathGlob Glob, bool Ignores, bool OnlyFolders)>> _ignored = [];
    private readonly List<SettingsProblem> _problems = [];

    public PrettierConfigs(IReadOnlyDictionary<RepoPath, byte[]> files)
    {
        foreach (var (path, content) in files.OrderBy(file => (uint)Array.IndexOf(Readable, file.Key.Name.ToString())))
        {
            var text = TextEncoding.DecodeSettings(content);
            if (path.Name is IgnoreFile)
                _ignored[path.Folder] = IgnoreRules(text);
            else if (!_byFolder.ContainsKey(path.Folder) && (path.Name is Package ? KeyIn(text) : text) is { } config)
                _byFolder[path.Folder] = Read(path, config);
        }
    }

    /// <summary>Patterns that match the names of all such files, and a few more.</summary>
    public static IEnumerable<string> Names => [Package, ".prettier*", "prettier.config.*"];

    public IReadOnlyList<SettingsProblem> Problems => _problems;

    public static bool IsConfig(RepoPath path) =>
        !path.Text.Contains("node_modules/", StringComparison.Ordinal)
        && (
            path.Name is IgnoreFile
            || Readable.Contains(path.Name.ToString())
            || (Path.GetFileNameWithoutExtension(path.Name) is ".prettierrc" or "prettier.config"
                && OtherExtensions.Contains(path.Extension))
        );

    /// <param name="editorConfig">Prettier takes this for its default, which is otherwise LF.</param>
    public bool AsksForLf(RepoPath path, Ending? editorConfig)
    {
        if (_byFolder.Count == 0 || !Formatted.Contains(path.Extension))
            return false;
        if (path.Folders().LastOrDefault(_byFolder.ContainsKey) is not { } folder || _byFolder[folder] is not { } config)
            return false;
        return (config.EndOfLine(path.Text[folder.Length..]) ?? editorConfig?.Key() ?? "lf") == "lf" && !IsIgnored(path);
    }

    /// <summary>Null if the package has no such key. One that is not JSON is another tool's problem.</summary>
    private static string? KeyIn(string package)
    {
        try
        {
            using var json = JsonDocument.Parse(Encoding.UTF8.GetBytes(package));
            return json.RootElement.TryGetProperty("prettier", out var config) ? config.GetRawText() : null;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static List<(PathGlob, bool, bool)> IgnoreRules(string text) =>
        [
            .. text.Split(['\r', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Where(line => line[0] != '#')
                .Select(line => (new PathGlob(line.TrimStart('!').TrimEnd('/')), line[0] != '!', line[^1] == '/')),
        ];

    private PrettierConfig? Read(RepoPath path, string text)
    {
        // A string in place of the options names a package that holds them.
        var isSupported = Readable.Contains(path.Name.ToString()) && text.Trim() is not ['"', .., '"'];
        if (isSupported && PrettierConfig.Parse(text) is { } config)
            return config;
        _problems.Add(
            isSupported ? new SettingsProblem.InvalidPrettierConfig(path) : new SettingsProblem.UnsupportedPrettierConfig(path)
        );
        return null;
    }

    /// <summary>As in a .gitignore: the last line that matches decides, and an ignored folder takes all its files.</summary>
    private bool IsIgnored(RepoPath path) =>
        path.Folders()
            .Where(_ignored.ContainsKey)
            .Any(top =>
                path.Folders()
                    .Where(folder => folder.Length > top.Length)
                    .Append(path.Text)
                    .Any(name =>
                        _ignored[top]
                            .FindLast(rule =>
                                (!rule.OnlyFolders || name[^1] == '/') && rule.Glob.Matches(name.AsSpan(top.Length).TrimEnd('/'))
                            )
                            .Ignores
                    )
            );
}
