using EolHooks.Core;
using EolHooks.Git;
using EolHooks.Git.Files;
using EolHooks.Git.Indexes;

namespace EolHooks.Engine.Transactions;

/// <param name="Original">Where the file's content from before the repair can be picked up.</param>
public sealed record LeftFile(RepoPath Path, string Why, string? Original = null);

public sealed record UndoOutcome(JournalEntry Entry, IReadOnlyList<RepoPath> Restored, IReadOnlyList<LeftFile> Left);

/// <summary>Takes back the newest journal entry. Each part is restored only while it is exactly as the repair left it.</summary>
public sealed class Undoer(Repository repository, WorkTreeLock workTreeLock)
{
    private readonly Journal _journal = workTreeLock.Journal;
    private readonly ILookup<RepoPath, Stage> _index = repository
        .Index.Entries([])
        .Value.ToLookup(entry => entry.Path, entry => new Stage(entry.Stage, entry.Entry));

    /// <returns>Null if there is nothing to undo.</returns>
    public UndoOutcome? Run()
    {
        foreach (var entry in _journal.Entries())
        {
            var movedOn = entry.Action == JournalEntry.Resolve && entry.Head != repository.Revisions.Find("HEAD");
            var steps = entry
                .Files.Select(file => movedOn ? new(file, false, false, "the merge has been committed since") : Plan(entry, file))
                .ToList();
            // What an earlier undo had to leave does not stand in the way of older entries.
            if (entry.State != EntryState.PartlyUndone || steps.Exists(step => step.Working || step.Index))
                return Apply(entry, steps);
        }
        return null;
    }

    private Step Plan(JournalEntry entry, RecordedFile file)
    {
        var (edit, current) = (file.Edit, _index[file.RepoPath]);
        string? onDisk = null;
        if (file.Working is { } working)
        {
            using var content = repository.WorkTree.Open(file.RepoPath);
            onDisk = content is null ? null : ContentHash.Of(content);
            if (onDisk != working.After && onDisk != working.Before?.Fingerprint)
                return new(file, false, false, "it was edited since");
        }

        var restoresWorking = file.Working is not null && onDisk == file.Working.After;
        var changedIndex = !edit.Before.SequenceEqual(edit.After);
        if (current.SequenceEqual(edit.After) || current.SequenceEqual(edit.Before))
            return new(file, restoresWorking, changedIndex && current.SequenceEqual(edit.After), null);
        return entry.Action == JournalEntry.Resolve
            ? new(file, false, false, "its conflict was settled or dropped since")
            : new(file, restoresWorking, false, changedIndex ? "its staged version has changed since" : null);
    }

    private UndoOutcome Apply(JournalEntry entry, List<Step> steps)
    {
        var acting = steps.FindAll(step => step.Working || step.Index);
        var originals = acting
            .Where(step => step.Index)
            .SelectMany(step => step.File.IndexBefore)
            .Select(stage => stage.Original)
            .OfType<Original>();
        repository.Blobs.Write([.. originals.Select(original => workTreeLock.WriteTemporaryFile(_journal.Read(entry, original)))]);
        var raced = new ChangeWriter(repository, workTreeLock).Apply(acting.ConvertAll(step => WriteOf(entry, step)));

        var left = steps
            .Select(step =>
                raced.Contains(step.File.RepoPath) ? step with { Why = repository.WorkTree.WhyLeft(step.File.RepoPath) } : step
            )
            .Where(step => step.Why is not null)
            .ToList();
        if (left.Count == 0)
            _journal.Remove(entry.Number, workTreeLock);
        else
            _journal.Update(entry with { State = EntryState.PartlyUndone, Files = [.. left.Select(step => step.File)] });
        return new(
            entry,
            [.. acting.Select(step => step.File.RepoPath).Where(path => !raced.Contains(path))],
            left.ConvertAll(step => LeftFileOf(entry, step))
        );
    }

    private PathChange WriteOf(JournalEntry entry, Step step)
    {
        var path = step.File.RepoPath;
        var current = _index[path].ToList();
        // An entry that stays is still rewritten, so that git looks at the restored file afresh.
        // An empty one may be an intent to add.
        var edit =
            step.Index ? new IndexEdit(path, current, step.File.Edit.Before)
            : current is [] or [{ Entry.IsEmpty: true }] ? null
            : new(path, current, current);
        if (!step.Working || step.File.Working is not { } working)
            return new(path, edit, null);

        var repaired = repository.WorkTree.Read(path) is { } content ? workTreeLock.WriteTemporaryFile(content) : null;
        var original = working.Before is { } before ? workTreeLock.WriteTemporaryFile(_journal.Read(entry, before), working.Executable) : null;
        return new(path, edit, new(original, working.After, working.Before?.Fingerprint, () => repaired));
    }

    private LeftFile LeftFileOf(JournalEntry entry, Step step)
    {
        var original = (step.Working ? null : step.File.Working?.Before)
            ?? (step.File.IndexBefore is [var staged] ? staged.Original : null);
        return new(step.File.RepoPath, step.Why ?? "", original is null ? null : _journal.Extract(entry, original));
    }

    /// <param name="Why">Why some part is left, if one is.</param>
    private sealed record Step(RecordedFile File, bool Working, bool Index, string? Why);
}
