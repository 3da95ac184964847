using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Engine.Selections;
using EolHooks.Git;

namespace EolHooks.Engine.AttributeEdits;

/// <summary>The files that the user's pathspecs mean, and how each was named: by its path, by a folder or by a pattern.</summary>
internal sealed class NamedFiles
{
    private readonly Repository _repository;
    private readonly HashSet<RepoPath> _exact = [];
    private readonly List<string> _folders = [];
    private readonly Dictionary<string, (string Folder, int Count)> _types;

    /// <param name="untracked">Whether files that were never added count.</param>
    public NamedFiles(Repository repository, IReadOnlyList<string> given, bool untracked)
    {
        _repository = repository;
        Paths = Matching(given, untracked);
        Everything = Matching([], untracked: true);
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
                throw NoMatch(pathspec);
        }
        if (Paths.Count == 0)
            throw new FailureException(new ConversionFailure.NoMatch(string.Join(' ', given)));
        _types = Paths.Where(ByType).GroupBy(TypeOf).ToDictionary(same => same.Key, same => (CommonFolder(same), same.Count()));
    }

    public List<RepoPath> Paths { get; }

    /// <summary>Every file in the work tree that git does not ignore.</summary>
    public List<RepoPath> Everything { get; }

    public bool IsExact(RepoPath path) => _exact.Contains(path);

    /// <summary>Whether only a pattern, such as *.cs, names the file.</summary>
    public bool ByType(RepoPath path) => !IsExact(path) && NamedFolder(path) is null;

    /// <summary>The folder that was named, or the one that holds all that a pattern matched of the file's type.</summary>
    public string FolderOf(RepoPath path) => IsExact(path) ? path.Folder : NamedFolder(path) ?? _types[TypeOf(path)].Folder;

    /// <summary>How far a pattern for this file may reach.</summary>
    public PatternLimit LimitOf(RepoPath path, bool wholeFolders) =>
        NamedFolder(path) is { } folder
            ? new(folder) { IsWholeFolder = wholeFolders, Name = wholeFolders && folder == "" ? "*" : null }
        : IsExact(path) || _types[TypeOf(path)].Count == 1 ? new(Folder: null)
        : new(FolderOf(path));

    private static string TypeOf(RepoPath path) => path.Extension.ToString();

    private static bool Holds(string folder, RepoPath path) => path.Text.StartsWith(folder, StringComparison.Ordinal);

    private static string CommonFolder(IEnumerable<RepoPath> paths) =>
        paths.First().Folders().Last(folder => paths.All(path => Holds(folder, path)));

    private string? NamedFolder(RepoPath path) => _folders.Where(folder => Holds(folder, path)).MinBy(folder => folder.Length);

    private List<RepoPath> Matching(IReadOnlyList<string> given, bool untracked)
    {
        var pathspecs = new Pathspecs(_repository, given);
        var others = untracked ? _repository.Index.Untracked(pathspecs.ForGit) : null;
        var tracked = _repository.Index.Entries(pathspecs.ForGit).Value.Where(entry => entry.Entry.IsFile);
        return [.. tracked.Select(entry => entry.Path).Union(others?.Value ?? []).Where(pathspecs.Admit)];
    }

    private FailureException NoMatch(string pathspec) =>
        new(
            Matching([pathspec], untracked: true).Count > 0
                ? new ConversionFailure.Untracked(pathspec)
                : new ConversionFailure.NoMatch(pathspec)
        );
}
