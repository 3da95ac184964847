using EolHooks.Core;
using EolHooks.Git;
using EolHooks.Git.Indexes;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Transactions;

/// <summary>
/// HEAD has moved since a conflict was settled. That need not be a commit of the result:
/// git checkout --merge moves HEAD after the hook has run.
/// </summary>
internal sealed class HeadMove(Dictionary<RepoPath, TreeEntry> then, Dictionary<RepoPath, TreeEntry> now)
{
    private const int Base = 1;
    private const int Ours = 2;

    /// <returns>Null if HEAD is still at <paramref name="commit"/>.</returns>
    public static HeadMove? Since(Repository repository, string? commit)
    {
        Dictionary<RepoPath, TreeEntry> Files(string? id) =>
            id is null || repository.Revisions.Find(id) is null
                ? []
                : repository.Diffs.InTree(id, [":/"]).Value.ToDictionary(file => file.Path, file => file.Entry);
        var head = repository.Revisions.Find("HEAD");
        return head == commit ? null : new(Files(commit), Files(head));
    }

    /// <summary>
    /// A conflict can come back while HEAD holds its "ours" version and the result is not in HEAD. Where those two are equal,
    /// only a checkout is told from a commit: it goes from the base version to ours.
    /// </summary>
    /// <returns>Null if the conflict can come back.</returns>
    public UndoBlocker? Blocker(IndexEdit resolution)
    {
        var inHead = IdIn(now, resolution.Path);
        var isResultInHead = resolution.After is [] or [{ Number: 0 }] && IdOf(resolution.After, 0) == inHead;
        var isOursInHead = resolution.Before.Any(stage => stage.Number > 0) && IdOf(resolution.Before, Ours) == inHead;
        var wasBaseInHead = IdOf(resolution.Before, Base) is { } id && id != inHead && id == IdIn(then, resolution.Path);
        return isOursInHead && (!isResultInHead || wasBaseInHead) ? null
            : isResultInHead ? UndoBlocker.ResolutionCommitted
            : UndoBlocker.ConflictGone;
    }

    private static string? IdIn(Dictionary<RepoPath, TreeEntry> files, RepoPath path) =>
        files.TryGetValue(path, out var entry) ? entry.Id : null;

    private static string? IdOf(IReadOnlyList<Stage> stages, int number) =>
        stages.Where(stage => stage.Number == number).Select(stage => stage.Entry.Id).FirstOrDefault();
}
