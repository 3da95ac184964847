using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Git.Configuration;

namespace EolHooks.Git.Conversions;

/// <summary>
/// Finds the line that gives a path an attribute, which git does not tell. Git still does the matching:
/// every line is given a made-up attribute of its own, and git is asked which of those each path has.
/// </summary>
public sealed class AttributeSources
{
    private const string Probe = "eolhooks-line-";
    private const int MostNestedMacros = 8;

    private readonly Dictionary<string, string[]> _macros = new() { ["binary"] = ["-diff", "-merge", "-text"] };
    private readonly List<Line> _lines;
    private readonly AttributeTable _matches;

    /// <param name="inTree">The .gitattributes files, by their path.</param>
    public AttributeSources(
        RepositoryContext repository,
        IReadOnlyList<RepoPath> paths,
        IReadOnlyDictionary<RepoPath, byte[]> inTree
    )
    {
        _lines = [.. Files(repository, inTree).SelectMany(Parse)];
        foreach (var (_, folder, text) in _lines)
        {
            if (folder.Length == 0 && text.Macro is { } macro)
                _macros[macro] = text.States;
        }

        var probes = _lines
            .Index()
            .Where(line => line.Item.Text.Macro is null)
            .GroupBy(line => line.Item.Folder, line => $"{line.Item.Text.Pattern} {Probe}{line.Index}\n")
            .ToDictionary(
                folder => new RepoPath(folder.Key + AttributeReader.FileName),
                folder => RawText.Encode(string.Concat(folder))
            );
        _matches = new AttributeReader(repository).FromFiles(probes, paths.Union(paths.Select(PolicyLookup.AnyFileBeside)));
    }

    /// <inheritdoc cref="AttributeSourceFinder"/>
    public AttributeSource? Find(RepoPath path, IReadOnlyCollection<string> attributes)
    {
        var strongest = _matches[path]
            .All.Keys.Select(name => name.StartsWith(Probe, StringComparison.Ordinal) ? NumberOf(name) : -1)
            .Where(index => index >= 0 && Mentions(_lines[index].Text.States, attributes, depth: 0))
            .DefaultIfEmpty(-1)
            .Max();
        if (strongest < 0)
            return null;
        var (file, folder, text) = _lines[strongest];
        return new(file, folder, text, IsSpecific: _matches[PolicyLookup.AnyFileBeside(path)][$"{Probe}{strongest}"] is null);
    }

    /// <summary>From the weakest to the strongest.</summary>
    private static IEnumerable<(string Name, string Folder, byte[] Content)> Files(
        RepositoryContext repository,
        IReadOnlyDictionary<RepoPath, byte[]> inTree
    )
    {
        IEnumerable<(string, string, byte[])> Outside(string? name) =>
            name is [_, ..] && Path.Combine(repository.Layout.Root ?? "", name) is var file && File.Exists(file)
                ? [(Quoting.Name(file), "", File.ReadAllBytes(file))]
                : [];

        // Git expands the ~, since its home folder may not be the user's profile folder.
        var configHome = Environment.GetEnvironmentVariable("XDG_CONFIG_HOME") is { Length: > 0 } xdg ? xdg : "~/.config";
        var fallback = $"--default={configHome}/git/attributes";
        var global = repository.AtRoot.Start(["config", "--path", fallback, "core.attributesFile"]);
        // Git names its system file since 2.42.
        var system = repository.AtRoot.Start(["var", "GIT_ATTR_SYSTEM"]);
        return
        [
            .. Outside(system.Value.Succeeded ? system.Value.Text : null),
            .. Outside(global.Value.Succeeded ? global.Value.Text : null),
            .. inTree.OrderBy(file => file.Key.Text.Length).Select(file => (file.Key.ToString(), file.Key.Folder, file.Value)),
            .. Outside(Path.Join(repository.Layout.CommonDir, "info", "attributes")),
        ];
    }

    private static IEnumerable<Line> Parse((string Name, string Folder, byte[] Content) file) =>
        AttributeLine.Parse(file.Content).Select(text => new Line(file.Name, file.Folder, text));

    private int NumberOf(string probe) =>
        int.TryParse(probe.AsSpan(Probe.Length), out var index) && index < _lines.Count ? index : -1;

    private bool Mentions(string[] states, IReadOnlyCollection<string> attributes, int depth) =>
        states.Any(state =>
            attributes.Contains(AttributeLine.NameOf(state))
            || (depth < MostNestedMacros && _macros.TryGetValue(state, out var inner) && Mentions(inner, attributes, depth + 1))
        );

    private sealed record Line(string File, string Folder, AttributeLine Text);
}
