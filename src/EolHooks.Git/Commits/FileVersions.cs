using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Commits;

/// <summary>What single files held in other commits, for retracing a merge.</summary>
public sealed class FileVersions(RepositoryContext repository)
{
    private const int Recent = 200;

    private GitCommand Git => repository.AtRoot.WithoutReplaceRefs();

    /// <summary>The id that each path has in its commit. Null where it has none.</summary>
    public string?[] At(IReadOnlyList<(string Commit, RepoPath Path)> places)
    {
        if (places.Count == 0)
            return [];
        // cat-file reads names as lines, so one with a line break is asked for separately.
        var names = places.Select(place => $"{place.Commit}:{place.Path.Text}").ToList();
        var lines = string.Concat(names.Select(name => History.HasLineBreak(name) ? "\n" : name + "\n"));
        var answers = Git.Run(["cat-file", "--batch-check=%(objectname)"], RawText.Encode(lines)).OrFail().Lines;
        return [.. names.Zip(answers, (name, id) => History.HasLineBreak(name) ? IdOf(name) : TreeEntry.IsId(id) ? id : null)];
    }

    /// <summary>The newest commits that changed these paths, on any branch or in any reflog.</summary>
    public List<Commit> Anywhere(IEnumerable<RepoPath> paths) =>
        paths.ToList() is [_, ..] some
            ? History.Log(repository, [], some, ["--all", "--reflog", $"--max-count={Recent}", "--no-renames"])
            : [];

    /// <summary>The commit that gave the file the content that it has at <paramref name="tip"/>.</summary>
    public Commit? LastCommitOf(string tip, RepoPath path) =>
        History.Log(repository, [tip], [path], ["--max-count=1", "--ignore-missing", "--no-renames"]).FirstOrDefault();

    public IReadOnlyList<string> Parents(string commit) => Git.Run(["rev-parse", commit + "^@"]).OrFail().Lines;

    private string? IdOf(string name) => Git.Run(["rev-parse", "--quiet", "--verify", name]).OrNone()?.Text;
}
