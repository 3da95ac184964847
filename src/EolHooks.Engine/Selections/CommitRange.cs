using EolHooks.Core;
using EolHooks.Git;

namespace EolHooks.Engine.Selections;

/// <param name="From">As the user wrote it.</param>
/// <param name="Bases">The merge bases of the two ends.</param>
public sealed record CommitRange(string From, string To, string Tip, IReadOnlyList<string> Bases)
{
    private const string Deepen =
        "This clone is shallow: run git fetch --unshallow, or check out with full depth (fetch-depth: 0 on GitHub, GIT_DEPTH: 0 on GitLab).";

    public static CommitRange Parse(Repository repository, string text)
    {
        if (text.Split(text.Contains("...", StringComparison.Ordinal) ? "..." : "..") is not [var left, var right])
            throw new FailureException($"--range takes A..B, such as origin/main..HEAD, and not {Quoting.CStyle(text)}.");
        var (from, to) = (left.Length > 0 ? left : "HEAD", right.Length > 0 ? right : "HEAD");
        var (start, end) = (repository.Revisions.StartFind(from), repository.Revisions.StartFind(to));
        var shallow = repository.Layout.IsShallow;

        string Require(string? id, string name) =>
            id
            ?? throw new FailureException(
                $"{Quoting.Argument(name)} is not a commit in this repository. If it is on the remote, get it with git fetch. {(shallow ? Deepen : "")}".TrimEnd()
            );

        var tip = Require(end.Value, to);
        return repository.Revisions.MergeBases(Require(start.Value, from), tip) is { Count: > 0 } bases
            ? new(from, to, tip, bases)
            : throw new FailureException(
                $"{Quoting.Argument(from)} and {Quoting.Argument(to)} have no merge base here. "
                    + (shallow ? Deepen : "Their histories are unrelated; git fetch would bring any part that is missing.")
            );
    }
}
