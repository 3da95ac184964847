using EolHooks.Core;
using EolHooks.Git;

namespace EolHooks.Engine.Selections;

/// <param name="From">As the user wrote it.</param>
/// <param name="Bases">The merge bases of the two ends.</param>
public sealed record CommitRange(string From, string To, string Tip, IReadOnlyList<string> Bases)
{
    public static CommitRange Parse(Repository repository, string text)
    {
        if (text.Split(text.Contains("...", StringComparison.Ordinal) ? "..." : "..") is not [var left, var right])
            throw new FailureException(new SelectionFailure.BadRange(text));
        var (from, to) = (left.Length > 0 ? left : "HEAD", right.Length > 0 ? right : "HEAD");
        var (start, end) = (repository.Revisions.StartFind(from), repository.Revisions.StartFind(to));
        var shallow = repository.Layout.IsShallow;

        string Require(string? id, string name) =>
            id ?? throw new FailureException(new SelectionFailure.UnknownCommit(name, shallow));

        var tip = Require(end.Value, to);
        return repository.Revisions.MergeBases(Require(start.Value, from), tip) is { Count: > 0 } bases
            ? new(from, to, tip, bases)
            : throw new FailureException(new SelectionFailure.NoMergeBase(from, to, shallow));
    }
}
