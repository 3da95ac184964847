using EolHooks.Core;
using EolHooks.Git;
using EolHooks.Git.Files;
using EolHooks.Git.Indexes;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Transactions;

/// <param name="Draft">Null deletes the working file.</param>
/// <param name="Before">The fingerprint that the working file must still have. Null if there must be none.</param>
/// <param name="After">The draft's fingerprint.</param>
/// <param name="Previous">Drafts the replaced content, should a later step fail.</param>
public sealed record FileReplacement(string? Draft, string? Before, string? After, Func<string?> Previous);

public sealed record PathChange(RepoPath Path, IndexEdit? Index, FileReplacement? Working);

/// <summary>
/// Changes working files, then the index, each in one step. The index goes last and whole,
/// so that after a kill it still shows the damage and the next repair finishes the job.
/// </summary>
public sealed class ChangeWriter(Repository repository, WorkTreeLock workTreeLock)
{
    private const int Tries = 10;

    private readonly List<(RepoPath Path, FileReplacement Swap)> _swapped = [];
    private readonly HashSet<RepoPath> _left = [];

    /// <summary>After a failure: whether every working file is as it was.</summary>
    public bool RolledBack => _swapped.Count == 0;

    public bool Swapped(RepoPath path) => _swapped.Exists(done => done.Path == path);

    /// <returns>The paths that were left, because something else changed them meanwhile.</returns>
    public IReadOnlySet<RepoPath> Apply(IReadOnlyList<PathChange> writes)
    {
        var targets = writes.Any(write => write.Index is not null) ? IndexCopy.Targets(repository.Layout) : [];
        // Drafted first, so that a lock, a full disk or a changed entry is met before any file is touched.
        var draft = targets.Count > 0 ? Draft(targets[0], writes) : null;
        _left.UnionWith(draft?.Outdated ?? []);
        try
        {
            var known = _left.Count;
            SwapAll(writes);
            foreach (var (place, target) in targets.Index())
                Install(target, writes, place == 0 && _left.Count == known ? draft : null, isPrimary: place == 0);
        }
        catch (Exception failure) when (failure is FailureException or IOException or UnauthorizedAccessException)
        {
            RollBack();
            throw new FailureException(
                $"{failure.Message.TrimEnd('.')}. "
                    + (
                        RolledBack
                            ? "Nothing was changed."
                            : "Some files were changed, each as a whole; run the command again, or eolhooks undo."
                    ),
                failure
            );
        }
        return _left;
    }

    private void SwapAll(IReadOnlyList<PathChange> writes)
    {
        using var activity = workTreeLock.Progress.Begin("writing", writes.Count);
        var wanted = writes.Where(write => !_left.Contains(write.Path)).ToList();
        WorkerThreads.Run(wanted.Count, WorkerThreads.For(wanted.Count), (_, at) =>
        {
            activity.Advance();
            if (wanted[at] is not { Path: var path, Working: { } swap })
                return;
            var replaced = repository.WorkTree.Replace(path, swap.Draft, swap.Before);
            lock (_swapped)
            {
                if (replaced)
                    _swapped.Add((path, swap));
                else
                    _left.Add(path);
            }
        });
    }

    private IndexCopy Draft(string index, IReadOnlyList<PathChange> writes)
    {
        IndexCopy.RequireUnlocked(index);
        return new(
            repository,
            index,
            workTreeLock.Folder,
            [.. writes.Where(write => !_left.Contains(write.Path)).Select(write => write.Index).OfType<IndexEdit>()]
        );
    }

    private void Install(string index, IReadOnlyList<PathChange> writes, IndexCopy? draft, bool isPrimary)
    {
        for (var attempt = 0; attempt < Tries; attempt++, draft = null)
        {
            draft ??= Draft(index, writes);
            draft.Refresh();
            if (!draft.Install())
                continue;
            _left.UnionWith(isPrimary ? draft.Outdated : []);
            return;
        }
        throw new FailureException("another program keeps writing the index");
    }

    private void RollBack()
    {
        try
        {
            _swapped.RemoveAll(done => repository.WorkTree.Replace(done.Path, PreviousDraft(done.Swap), done.Swap.After));
        }
        catch (Exception failure) when (failure is FailureException or IOException or UnauthorizedAccessException)
        {
            // The first failure is the one to report, and the journal still has the originals.
        }
    }

    /// <summary>An exchange leaves the old file under the draft's name, and using that needs no room on a full disk.</summary>
    private static string? PreviousDraft(FileReplacement swap) =>
        File.Exists(swap.Draft) && ContentHash.Of(File.ReadAllBytes(swap.Draft)) == swap.Before
            ? swap.Draft
            : swap.Previous();
}
