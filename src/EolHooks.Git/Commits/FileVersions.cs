using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Objects;

namespace EolHooks.Git.Commits;

/// <summary>What single files held in other commits, for retracing a merge.</summary>
public sealed class FileVersions(RepositoryContext repository)
{
    private const int Recent = 200;

    /// <summary>The id at each place. Null where there is none, and for a name that cannot be asked for on one line.</summary>
    public string?[] At(IReadOnlyList<(string Commit, RepoPath Path)> places)
    {
        if (places.Count == 0)
            return [];
        var lines = places.Select(place => IsOneLine(place.Path) ? $"{place.Commit}:{place.Path.Text}\n" : "\n");
        var result = repository.AtRoot.Run(["cat-file", "--batch-check=%(objectname)"], RawText.Encode(string.Concat(lines)));
        return [.. result.OrFail().Lines.Select(line => TreeEntry.IsId(line) ? line : null)];
    }

    /// <summary>The newest commits that changed these paths, on any branch or in any reflog.</summary>
    public List<Commit> Anywhere(IEnumerable<RepoPath> paths) => Log(["--all", "--reflog", $"--max-count={Recent}"], paths);

    /// <summary>The commit that gave the file the content that it has at <paramref name="tip"/>.</summary>
    public Commit? LastCommitOf(string tip, RepoPath path) => Log(["--max-count=1", "--ignore-missing", tip], [path]).FirstOrDefault();

    public IReadOnlyList<string> Parents(string commit) => repository.InCurrentFolder.Run(["rev-parse", commit + "^@"]).OrFail().Lines;

    private static bool IsOneLine(RepoPath path) => !path.Text.AsSpan().ContainsAny('\n', '\r');

    private List<Commit> Log(string[] range, IEnumerable<RepoPath> paths)
    {
        if (paths.Where(IsOneLine).Select(path => $":(top,literal){path.Text}\n").ToList() is not [_, ..] pathspecs)
            return [];
        string[] format = ["--encoding=UTF-8", "--no-color", "--format=@%H %s", "--no-renames", .. Diffs.Raw];
        var git = repository.AtRoot.WithConfig("log.follow=false", "log.showRoot=true", "log.showSignature=false");
        return History.Parse(
            git.Read(["log", .. range, .. format, "--stdin"], RawText.Encode("--\n" + string.Concat(pathspecs)))
        );
    }
}
