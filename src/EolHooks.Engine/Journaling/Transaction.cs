using EolHooks.Core;
using EolHooks.Git;
using EolHooks.Git.Files;
using EolHooks.Git.Indexing;

namespace EolHooks.Engine.Journaling;

/// <summary>What a repair or resolve wants to do to one path.</summary>
/// <param name="Stages">What the index holds now. Empty for an untracked file.</param>
public sealed record FileEdit(RepoPath Path, IReadOnlyList<string> Rules, IReadOnlyList<Stage> Stages)
{
    /// <summary>Null leaves the index entry as it is.</summary>
    public (int Mode, byte[] Content, IReadOnlyList<byte[]> Replaces)? Staged { get; init; }

    /// <summary>Null leaves the working file as it is.</summary>
    public (byte[] Before, byte[] After)? Working { get; init; }
}

/// <summary>Collects edits on disk, so that one file is in memory at a time; then journals them, and only then writes.</summary>
public sealed class Transaction(Repository repository, Workshop workshop, string action) : IDisposable
{
    private readonly List<Planned> _planned = [];
    private readonly string _folder = Workshop.PrivateFolder(workshop.NewPath());
    private FileStream? _originals;

    public void Add(FileEdit edit)
    {
        var before = edit
            .Stages.Select(
                (stage, place) => RecordedStage.Of(stage, edit.Staged is { } staged ? Keep(staged.Replaces[place]) : null)
            )
            .ToList();
        var file = new RecordedFile(
            edit.Path.ToUri(),
            edit.Rules,
            before,
            [.. edit.Stages.Select(stage => RecordedStage.Of(stage))]
        );
        string? workingDraft = null;
        if (edit.Working is var (old, repaired) && !old.AsSpan().SequenceEqual(repaired))
        {
            var fingerprint = Fingerprint.Of(old);
            var original = before.Find(stage => stage.Original?.Fingerprint == fingerprint)?.Original ?? Keep(old);
            file = file with { Working = new(original, Fingerprint.Of(repaired)) };
            workingDraft = workshop.Draft(repaired);
        }

        if (edit.Staged is var (mode, content, _))
        {
            _planned.Add(
                new(
                    file,
                    workingDraft,
                    (
                        mode,
                        workingDraft is not null && content.AsSpan().SequenceEqual(edit.Working?.After)
                            ? workingDraft
                            : workshop.Draft(content)
                    )
                )
            );
        }
        else if (workingDraft is not null)
        {
            _planned.Add(new(file, workingDraft, null));
        }
    }

    /// <returns>The paths that were left, because something else changed them meanwhile.</returns>
    public IReadOnlySet<RepoPath> Commit()
    {
        if (_planned.Count == 0)
            return new HashSet<RepoPath>();
        _originals?.Flush(flushToDisk: true);
        Dispose();

        var head = action == JournalEntry.Resolve ? repository.Revisions.Find("HEAD") : null;
        var entry = workshop.Journal.Add(
            new(JournalEntry.CurrentVersion, DateTimeOffset.UtcNow, action, EntryState.Started, StoreBlobs(), head),
            _folder
        );
        var writer = new Writer(repository, workshop);
        IReadOnlySet<RepoPath> left;
        try
        {
            left = writer.Apply([.. entry.Files.Zip(_planned, (file, planned) => WriteOf(entry, file, planned.WorkingDraft))]);
        }
        catch
        {
            if (writer.RolledBack)
                workshop.Journal.Remove(entry.Number, workshop);
            throw;
        }
        Close(
            entry with
            {
                State = EntryState.Done,
                Files = [.. entry.Files.Where(file => !left.Contains(file.RepoPath) || writer.Swapped(file.RepoPath))],
            }
        );
        return left;
    }

    public void Dispose() => _originals?.Dispose();

    private Original Keep(byte[] content)
    {
        _originals ??= new(
            Path.Join(_folder, Journal.OriginalsFile),
            FileMode.CreateNew,
            FileAccess.Write,
            FileShare.None,
            bufferSize: 0
        );
        var original = new Original(_originals.Position, content.Length, Fingerprint.Of(content));
        _originals.Write(content);
        return original;
    }

    private List<RecordedFile> StoreBlobs()
    {
        var ids = new Queue<string>(
            repository.Blobs.Write([.. _planned.Select(planned => planned.Staged?.Draft).OfType<string>()])
        );
        return _planned.ConvertAll(planned =>
            planned.Staged is { Mode: var mode }
                ? planned.File with
                {
                    IndexAfter = [RecordedStage.Of(new(0, new(mode, ids.Dequeue())))],
                }
                : planned.File
        );
    }

    private Write WriteOf(JournalEntry entry, RecordedFile file, string? draft) =>
        new(
            file.RepoPath,
            file.IndexAfter.Count > 0 ? file.Edit : null,
            file.Working is { } working && draft is not null
                ? new(draft, working.Before.Fingerprint, working.After, () => workshop.Journal.Read(entry, working.Before))
                : null
        );

    private void Close(JournalEntry entry)
    {
        try
        {
            if (entry.Files.Count == 0)
                workshop.Journal.Remove(entry.Number, workshop);
            else
                workshop.Journal.Update(entry);
            workshop.Journal.Prune(workshop);
        }
        catch (IOException)
        {
            // The repair is complete, and an entry that still reads "started" can be undone all the same.
        }
    }

    private sealed record Planned(RecordedFile File, string? WorkingDraft, (int Mode, string Draft)? Staged);
}
