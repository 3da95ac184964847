using EolHooks.Core;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Git.Files;
using EolHooks.Git.Indexes;

namespace EolHooks.Engine.Transactions;

/// <summary>Why a file was not restored.</summary>
public enum UndoBlocker
{
    Edited,
    StagedVersionChanged,
    ResolutionCommitted,
    ConflictGone,
    SubmoduleGone,
    WriteRefused,
}

/// <param name="Original">Where the file's content from before the repair can be picked up.</param>
public sealed record LeftFile(FileLocation Location, UndoBlocker Blocker, string? Original);

public sealed record UndoOutcome(JournalEntry Entry, IReadOnlyList<RepoPath> Restored, IReadOnlyList<LeftFile> Left);

/// <summary>Takes back the newest journal entry. Each part is restored only while it is exactly as the repair left it.</summary>
public sealed class Undoer(WorkTreeLock workTreeLock)
{
    private readonly Journal _journal = workTreeLock.Journal;
    private readonly Dictionary<Repository, ILookup<RepoPath, Stage>> _indexes = [];

    /// <returns>Null if there is nothing to undo.</returns>
    public UndoOutcome? Run()
    {
        foreach (var entry in _journal.Entries())
        {
            var moved = entry.Action == JournalEntry.Resolve ? HeadMove.Since(workTreeLock.Repository, entry.Head) : null;
            var steps = entry.Files.Select(file => Plan(entry, file, moved)).ToList();
            // What an earlier undo had to leave does not stand in the way of older entries.
            if (entry.State != EntryState.PartlyUndone || steps.Exists(step => step.Restores))
                return Apply(entry, steps);
        }
        return null;
    }

    private Step Plan(JournalEntry entry, RecordedFile file, HeadMove? moved)
    {
        var (location, edit) = (file.Location, file.Edit);
        if (workTreeLock.RepositoryOf(location.Submodule) is not { } repository)
            return new(file, [], file.IsRefreshOnly ? null : UndoBlocker.SubmoduleGone);
        var step = new Step(file, [.. IndexOf(repository)[location.Path]]);
        if (moved?.Blocker(edit) is { } blocker)
            return step with { Blocker = blocker };

        if (file.Working is { } working)
        {
            var onDisk = Read(location) is { } content ? ContentHash.Of(content) : null;
            if (onDisk != working.After && onDisk != working.Before?.Fingerprint)
                return step with { Blocker = UndoBlocker.Edited };
            step = step with { RestoresWorking = onDisk == working.After };
        }

        if (step.Current.SequenceEqual(edit.After) || step.Current.SequenceEqual(edit.Before))
            return step with { RestoresIndex = file.ChangesIndex && step.Current.SequenceEqual(edit.After) };
        return entry.Action == JournalEntry.Resolve
            ? step with { RestoresWorking = false, Blocker = UndoBlocker.ConflictGone }
            : step with { Blocker = file.ChangesIndex ? UndoBlocker.StagedVersionChanged : null };
    }

    private UndoOutcome Apply(JournalEntry entry, List<Step> steps)
    {
        var blobs = steps
            .Where(step => step.RestoresIndex)
            .SelectMany(step => step.File.IndexBefore)
            .Select(stage => stage.Original)
            .OfType<Original>();
        workTreeLock.Repository.Blobs.Write([.. blobs.Select(original => workTreeLock.DraftOf(entry, original))]);
        var refused = new ChangeWriter(workTreeLock).Apply(steps.ConvertAll(step => ChangeOf(entry, step)));

        var outcomes = steps.ToLookup(step => step.Restores && refused.Contains(step.File.Location));
        List<Step> left =
        [
            .. outcomes[false].Where(step => step.Blocker is not null),
            .. outcomes[true].Select(step => step with { Blocker = UndoBlocker.WriteRefused }),
        ];
        if (left.Count == 0)
            _journal.Remove(entry.Number, workTreeLock);
        else
            _journal.Update(entry with { State = EntryState.PartlyUndone, Files = left.ConvertAll(step => step.File) });
        return new(
            entry,
            [.. outcomes[false].Where(step => step.Restores).Select(step => step.File.Location.FromRoot)],
            left.ConvertAll(step => LeftFileOf(entry, step))
        );
    }

    private PathChange ChangeOf(JournalEntry entry, Step step)
    {
        var location = step.File.Location;
        // An entry that stays is still rewritten, so that git looks at the file again: its bytes or its attributes changed,
        // now or in an undo that was killed. An empty entry may be an intent to add.
        IndexEdit? edit =
            step.RestoresIndex ? new(location.Path, step.Current, step.File.Edit.Before)
            : step.Current is [{ Number: 0, Entry.IsEmpty: false }] ? new(location.Path, step.Current, step.Current)
            : null;
        if (!step.RestoresWorking || step.File.Working is not { } working)
            return new(location, edit, null);

        var repaired = Read(location) is { } content ? workTreeLock.WriteTemporaryFile(content) : null;
        var original = working.Before is { } before ? workTreeLock.DraftOf(entry, before, working.Executable) : null;
        return new(location, edit, new(original, working.After, working.Before?.Fingerprint, () => repaired));
    }

    private LeftFile LeftFileOf(JournalEntry entry, Step step)
    {
        var original =
            (step.RestoresWorking ? null : step.File.Working?.Before)
            ?? (step.File.IndexBefore is [var staged] ? staged.Original : null);
        var copy = original is null ? null : _journal.Extract(entry, original);
        return new(step.File.Location, step.Blocker.GetValueOrDefault(), copy);
    }

    private byte[]? Read(FileLocation location) =>
        workTreeLock.RepositoryOf(location.Submodule) is not { } repository ? null
        : location.IsLocalAttributes ? LocalAttributes.Read(repository)
        : repository.WorkTree.Read(location.Path);

    private ILookup<RepoPath, Stage> IndexOf(Repository repository)
    {
        if (!_indexes.TryGetValue(repository, out var index))
        {
            var entries = repository.Index.Entries([]).Value;
            _indexes[repository] = index = entries.ToLookup(entry => entry.Path, entry => new Stage(entry.Stage, entry.Entry));
        }
        return index;
    }

    /// <param name="Current">What the index holds for the file now.</param>
    /// <param name="Blocker">Why some part is left, if one is.</param>
    private sealed record Step(RecordedFile File, List<Stage> Current, UndoBlocker? Blocker = null)
    {
        public bool RestoresWorking { get; init; }

        public bool RestoresIndex { get; init; }

        public bool Restores => RestoresWorking || RestoresIndex;
    }
}
