using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Engine.Selections;
using EolHooks.Git;

namespace EolHooks.Engine.AttributeEdits;

/// <summary>The files that the user's pathspecs mean, and the fewest attribute patterns that stand for some of them.</summary>
internal sealed class NamedFiles
{
    private readonly HashSet<RepoPath> _everything;
    private readonly HashSet<RepoPath> _exact = [];
    private readonly List<string> _folders = [];

    /// <param name="untracked">Whether files that were never added count.</param>
    public NamedFiles(Repository repository, IReadOnlyList<string> given, bool untracked)
    {
        List<RepoPath> Matching(IReadOnlyList<string> some, bool withUntracked)
        {
            var pathspecs = new Pathspecs(repository, some);
            var others = withUntracked ? repository.Index.Untracked(pathspecs.ForGit) : null;
            var tracked = repository
                .Index.Entries(pathspecs.ForGit)
                .Value.Where(entry => entry.Entry.IsFile)
                .Select(entry => entry.Path);
            return [.. tracked.Union(others?.Value ?? []).Where(pathspecs.Admit)];
        }

        Paths = Matching(given, untracked);
        _everything = [.. Matching([], withUntracked: true)];
        var (all, folders) = (Paths.ToHashSet(), RepoPath.FoldersOf(Paths).ToHashSet());
        foreach (var pathspec in given)
        {
            var path = LiteralPath.Of(repository, pathspec);
            var folder = path?.Text is { Length: > 0 } text ? text + "/" : path?.Text;
            if (path is { } file && all.Contains(file))
                _exact.Add(file);
            else if (folder is not null && folders.Contains(folder) && all.Count > 0)
                _folders.Add(folder);
            else if (Matching([pathspec], untracked).Count == 0)
                throw NoMatch(pathspec, isUntracked: Matching([pathspec], withUntracked: true).Count > 0);
        }
        if (Paths.Count == 0)
            throw NoMatch(string.Join(' ', given), isUntracked: false);
    }

    public List<RepoPath> Paths { get; }

    /// <summary>Whether the user named this very file, and not a folder or a pattern.</summary>
    public bool IsExact(RepoPath path) => _exact.Contains(path);

    /// <summary>Patterns for the root .gitattributes, each with the members that it stands for.</summary>
    /// <param name="harmless">Files that a pattern may match besides <paramref name="members"/>.</param>
    public ILookup<string, RepoPath> Patterns(IReadOnlyCollection<RepoPath> members, IEnumerable<RepoPath> harmless)
    {
        var others = _everything.Except(members).Except(harmless).ToList();
        var (shared, sharedTypes) = (
            RepoPath.FoldersOf(others).Skip(others.Count == 0 ? 1 : 0).ToHashSet(),
            others.ToLookup(TypeOf)
        );
        var types = members
            .Where(path => !IsExact(path))
            .ToLookup(TypeOf)
            .ToDictionary(same => same.Key, same => ForType(same, sharedTypes[same.Key]));
        return members.ToLookup(path =>
            _folders.Where(folder => Holds(folder, path) && !shared.Contains(folder)).MinBy(folder => folder.Length) is { } folder
                ? Below(folder, "**")
                : (IsExact(path) ? null : types[TypeOf(path)]) ?? AttributePattern.For(path)
        );
    }

    private static string? ForType(IGrouping<string, RepoPath> same, IEnumerable<RepoPath> others)
    {
        var folder = same.First().Folders().Last(folder => same.All(path => Holds(folder, path)));
        var isPlain = same.Key.Length > 0 && same.Key.All(char.IsAsciiLetterOrDigit);
        return isPlain && same.Count() > 1 && !others.Any(path => Holds(folder, path)) ? Below(folder, "**/*." + same.Key) : null;
    }

    // In its own letter case, since that is how git matches it on some systems.
    private static string TypeOf(RepoPath path) => path.Text[^path.Extension.Length..];

    private static bool Holds(string folder, RepoPath path) => path.Text.StartsWith(folder, StringComparison.Ordinal);

    private static string Below(string folder, string glob) =>
        AttributePattern.For(new(folder)) is ['"', ..] quoted
            ? quoted.Insert(quoted.Length - 1, glob)
            : AttributePattern.For(new(folder)) + glob;

    private static FailureException NoMatch(string pathspec, bool isUntracked) =>
        new(
            isUntracked
                ? $"{Quoting.Argument(pathspec)} is not tracked yet. Add it with git add first."
                : $"no file matches {Quoting.Argument(pathspec)}. Nothing was changed."
        );
}
