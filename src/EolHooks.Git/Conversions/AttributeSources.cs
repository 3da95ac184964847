using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Git.Configuration;

namespace EolHooks.Git.Conversions;

/// <summary>
/// Finds the line that gives a path each attribute, which git does not tell. Git still does the matching:
/// every line is given a made-up attribute of its own, and git is asked which of those the path has.
/// </summary>
public sealed class AttributeSources
{
    private readonly Dictionary<string, string[]> _macros = new() { ["binary"] = ["-diff", "-merge", "-text"] };
    private readonly List<Line> _matching;

    /// <param name="inTree">The .gitattributes files, by their path.</param>
    public AttributeSources(RepositoryContext repository, RepoPath path, IReadOnlyDictionary<RepoPath, byte[]> inTree)
    {
        var lines = Files(repository, path, inTree).SelectMany(Parse).ToList();
        foreach (var (_, folder, text) in lines)
        {
            if (folder.Length == 0 && text.Macro is { } macro)
                _macros[macro] = text.States;
        }

        var probes = lines
            .Index()
            .GroupBy(line => line.Item.Folder)
            .ToDictionary(
                folder => new RepoPath(folder.Key + AttributeReader.FileName),
                folder =>
                    RawText.Encode(string.Concat(folder.Select(line => $"{line.Item.Text.Pattern} eolhooks-line-{line.Index}\n")))
            );
        var marks = new AttributeReader(repository).FromFiles(probes, [path])[path];
        _matching = [.. lines.Where((_, index) => marks[$"eolhooks-line-{index}"] == Attributes.Set)];
    }

    /// <summary>FILE:LINE and its pattern, or null.</summary>
    public string? Of(string attribute) =>
        _matching.FindLast(line => Mentions(line.Text.States, attribute, depth: 0)) is { } found
            ? $"{found.Place} ({Quoting.Visible(found.Text.Pattern)})"
            : null;

    /// <summary>From the weakest to the strongest.</summary>
    private static IEnumerable<(string Name, string Folder, byte[] Content)> Files(
        RepositoryContext repository,
        RepoPath path,
        IReadOnlyDictionary<RepoPath, byte[]> inTree
    )
    {
        static IEnumerable<(string, string, byte[])> Outside(string? file) =>
            File.Exists(file) ? [(Quoting.Name(file), "", File.ReadAllBytes(file))] : [];

        var git = repository.AtRoot;
        var home = Environment.GetEnvironmentVariable("XDG_CONFIG_HOME") is { Length: > 0 } xdg
            ? xdg
            : Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".config");
        var global = git.Run(["config", "--path", "core.attributesFile"]).OrNone()?.Text ?? Path.Join(home, "git", "attributes");
        // Git names its system file since 2.42.
        var system = git.Run(["var", "GIT_ATTR_SYSTEM"]) is { Succeeded: true } answer ? answer.Text : null;
        var tree = path.Folders().Select(folder => new RepoPath(folder + AttributeReader.FileName)).Where(inTree.ContainsKey);
        return
        [
            .. Outside(system),
            .. Outside(Path.Combine(repository.Layout.WorkRoot, global)),
            .. tree.Select(file => (file.ToString(), file.Folder, inTree[file])),
            .. Outside(Path.Join(repository.Layout.CommonDir, "info", "attributes")),
        ];
    }

    private static IEnumerable<Line> Parse((string Name, string Folder, byte[] Content) file) =>
        AttributeLine.Parse(file.Content).Select(text => new Line($"{file.Name}:{text.Number}", file.Folder, text));

    private bool Mentions(string[] states, string attribute, int depth) =>
        states.Any(state =>
            AttributeLine.NameOf(state) == attribute
            || (depth < 8 && _macros.TryGetValue(state, out var expansion) && Mentions(expansion, attribute, depth + 1))
        );

    private sealed record Line(string Place, string Folder, AttributeLine Text);
}
