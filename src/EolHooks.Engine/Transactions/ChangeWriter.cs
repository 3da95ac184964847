using EolHooks.Core;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Git.Files;
using EolHooks.Git.Indexes;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Transactions;

/// <param name="Draft">Null deletes the file.</param>
/// <param name="Before">The fingerprint that the file must still have. Null if there must be none.</param>
/// <param name="After">The draft's fingerprint.</param>
/// <param name="Previous">Drafts the replaced content, should a later step fail.</param>
internal sealed record FileReplacement(string? Draft, string? Before, string? After, Func<string?> Previous);

internal sealed record PathChange(FileLocation Location, IndexEdit? Index, FileReplacement? Working);

/// <summary>
/// Changes info/attributes, then the working files, then the index, each in one step. The index goes last and whole,
/// so that after a kill it still shows the damage and the next repair finishes the job.
/// </summary>
internal sealed class ChangeWriter(WorkTreeLock workTreeLock)
{
    private const int Tries = 10;

    private readonly Dictionary<FileLocation, FileReplacement> _replaced = [];
    private readonly HashSet<FileLocation> _left = [];

    /// <summary>After a failure: whether every file is as it was.</summary>
    public bool RolledBack => _replaced.Count == 0;

    public bool HasReplaced(FileLocation location) => _replaced.ContainsKey(location);

    /// <returns>The files that were left, because something else changed them meanwhile.</returns>
    public IReadOnlySet<FileLocation> Apply(IReadOnlyList<PathChange> changes)
    {
        // Copied first, so that a lock, a full disk or a changed entry is met before any file is touched.
        // The superproject comes last, since only its index can hold a staged change, and that cannot be rolled back.
        var indexes = changes
            .Where(change => change.Index is not null)
            .GroupBy(change => change.Location.Submodule)
            .OrderBy(group => group.Key is null)
            .Select(Prepare)
            .ToList();
        var leftBefore = _left.Count;
        try
        {
            ReplaceFiles(changes);
            foreach (var index in indexes)
            {
                foreach (var (place, target) in index.Targets.Index())
                    Install(index, target, place == 0 && _left.Count == leftBefore ? index.Copy : null);
            }
        }
        catch (Exception failure) when (IsWriteFailure(failure))
        {
            RollBack();
            throw new FailureException(new TransactionFailure.WriteFailed(failure, RolledBack), failure);
        }
        return _left;
    }

    private static bool IsWriteFailure(Exception failure) =>
        failure is FailureException or IOException or UnauthorizedAccessException;

    private PreparedIndex Prepare(IGrouping<RepoPath?, PathChange> changes)
    {
        var targets = IndexCopy.Targets(RepositoryOf(changes.Key).Layout);
        var copy = Copy(changes, targets[0]);
        _left.UnionWith(copy.Outdated.Select(path => new FileLocation(path, changes.Key)));
        return new(changes, targets, copy);
    }

    private void ReplaceFiles(IReadOnlyList<PathChange> changes)
    {
        var wanted = changes.Where(change => change.Working is not null && !_left.Contains(change.Location)).ToList();
        using var activity = workTreeLock.Progress.Begin(ProgressKind.Writing, wanted.Count);
        // The other changes are only right under these attributes.
        if (wanted.Find(change => change.Location.IsLocalAttributes && !TryReplace(change)) is { } refused)
            throw new FailureException(new TransactionFailure.LocalAttributesNotWritten(refused.Location.FromRoot));
        WorkerThreads.Run(wanted.Count, (_, at) =>
        {
            activity.Advance();
            if (!wanted[at].Location.IsLocalAttributes)
                TryReplace(wanted[at]);
        });
    }

    private bool TryReplace(PathChange change)
    {
        if (change.Working is not { } replacement)
            return true;
        var isReplaced = Replace(change.Location, replacement.Draft, replacement.Before);
        lock (_replaced)
        {
            if (isReplaced)
                _replaced[change.Location] = replacement;
            else
                _left.Add(change.Location);
        }
        return isReplaced;
    }

    private bool Replace(FileLocation location, string? draft, string? expected) =>
        location.IsLocalAttributes
            ? LocalAttributes.Replace(RepositoryOf(location.Submodule), draft, expected)
            : RepositoryOf(location.Submodule).WorkTree.Replace(location.Path, draft, expected);

    private IndexCopy Copy(IGrouping<RepoPath?, PathChange> changes, string target)
    {
        IndexCopy.RequireUnlocked(target);
        var edits = changes.Where(change => !_left.Contains(change.Location)).Select(change => change.Index);
        return new(RepositoryOf(changes.Key), target, workTreeLock.Folder, [.. edits.OfType<IndexEdit>()]);
    }

    private void Install(PreparedIndex index, string target, IndexCopy? copy)
    {
        for (var attempt = 0; attempt < Tries; attempt++, copy = null)
        {
            copy ??= Copy(index.Changes, target);
            copy.Refresh();
            if (!copy.Install())
                continue;
            if (target == index.Targets[0])
                _left.UnionWith(copy.Outdated.Select(path => new FileLocation(path, index.Changes.Key)));
            return;
        }
        throw new FailureException(new TransactionFailure.IndexKeepsChanging());
    }

    private void RollBack()
    {
        try
        {
            foreach (var (location, replacement) in _replaced.ToList())
            {
                if (Replace(location, PreviousDraft(replacement), replacement.After))
                    _replaced.Remove(location);
            }
        }
        catch (Exception failure) when (IsWriteFailure(failure))
        {
            // The first failure is the one to report, and the journal still has the originals.
        }
    }

    /// <summary>An exchange leaves the old file under the draft's name, and using that needs no room on a full disk.</summary>
    private static string? PreviousDraft(FileReplacement replacement) =>
        File.Exists(replacement.Draft) && ContentHash.Of(File.ReadAllBytes(replacement.Draft)) == replacement.Before
            ? replacement.Draft
            : replacement.Previous();

    private Repository RepositoryOf(RepoPath? submodule) =>
        workTreeLock.RepositoryOf(submodule)
        ?? throw new FailureException(new TransactionFailure.SubmoduleNotCheckedOut(submodule.GetValueOrDefault()));

    private sealed record PreparedIndex(IGrouping<RepoPath?, PathChange> Changes, IReadOnlyList<string> Targets, IndexCopy Copy);
}
