using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Objects;

namespace EolHooks.Git.Commits;

/// <param name="Commit">Null for a version that is older than the commits looked at.</param>
public sealed record PastVersion(Commit? Commit, RepoPath Path, TreeEntry Entry);

/// <summary>
/// The recent versions of files, along first parents. Git's own simplification of history depends on which
/// other paths are asked for, and the result for one file must not.
/// </summary>
public sealed class FileHistory(RepositoryContext repository, string tip)
{
    private const int MostCommits = 1000;
    private const int MostRenames = 3;

    // Git tries each pathspec on each tree entry, so beyond this a whole diff is cheaper.
    private const int MostPathspecs = 100;

    private readonly string[] _commits = repository
        .InCurrentFolder.WithoutReplaceRefs()
        .Run(["rev-list", "--first-parent", $"--max-count={MostCommits}", tip, "--"])
        .OrFail()
        .Lines;

    /// <summary>Newest first, and followed through renames.</summary>
    public Dictionary<RepoPath, List<PastVersion>> Of(IReadOnlyCollection<RepoPath> paths, int most)
    {
        var followedFiles = paths.Distinct().ToDictionary(path => path, path => new FollowedFile(path));
        var open = followedFiles.Values.ToList();
        for (var renames = 0; renames <= MostRenames && open.Count > 0; renames++)
        {
            var names = open.ConvertAll(followed => followed.Name);
            var changes = Log(_commits, names.Count > MostPathspecs ? [] : names, "--no-renames")
                .SelectMany(commit => commit.Changes.Select(change => (Commit: commit, Change: change)))
                .ToLookup(made => made.Change.Path);
            open.ForEach(followed => Follow(followed, changes[followed.Name]));
            open = Renamed(open.FindAll(followed => followed.AddedIn is not null && followed.Versions.Count < most));
        }
        return followedFiles.ToDictionary(followed => followed.Key, followed => followed.Value.Versions.Take(most).ToList());
    }

    private void Follow(FollowedFile followed, IEnumerable<(Commit Commit, FileChange Change)> changes)
    {
        var earlier = followed.AddedIn is null ? null : _commits.SkipWhile(id => id != followed.AddedIn).Skip(1).ToHashSet();
        followed.AddedIn = null;
        TreeEntry? before = null;
        foreach (var (commit, change) in changes.Where(made => earlier?.Contains(made.Commit.Id) != false))
        {
            if (change.New is not { IsFile: true } entry)
                return;
            followed.Versions.Add(new(commit, followed.Name, entry));
            if (change.Old is not [{ IsFile: true } old])
            {
                followed.AddedIn = commit.Id;
                return;
            }
            before = old;
        }
        if ((before ?? followed.RenamedFrom) is { } oldest)
            followed.Versions.Add(new(null, followed.Name, oldest));
    }

    /// <summary>The trails that go on under an earlier name.</summary>
    private List<FollowedFile> Renamed(List<FollowedFile> added)
    {
        if (added.Count == 0)
            return added;
        var renames = Log(added.Select(followed => followed.AddedIn).OfType<string>().Distinct(), [], "-M", "--diff-filter=R")
            .SelectMany(commit => commit.Changes.Select(change => (commit.Id, Change: change)))
            .ToDictionary(rename => ((string?)rename.Id, rename.Change.Path), rename => rename.Change);
        var renamed = added.FindAll(followed => renames.ContainsKey((followed.AddedIn, followed.Name)));
        foreach (var followed in renamed)
        {
            var rename = renames[(followed.AddedIn, followed.Name)];
            (followed.Name, followed.RenamedFrom) = (rename.OldPath, rename.Old[0]);
        }
        return renamed;
    }

    private List<Commit> Log(IEnumerable<string> commits, List<RepoPath> paths, params string[] options) =>
        History.Log(
            repository,
            commits,
            paths,
            ["--no-walk=unsorted", "--first-parent", "--diff-merges=first-parent", .. options]
        );

    private sealed class FollowedFile(RepoPath path)
    {
        public RepoPath Name { get; set; } = path;

        public List<PastVersion> Versions { get; } = [];

        public string? AddedIn { get; set; }

        public TreeEntry? RenamedFrom { get; set; }
    }
}
