using EolHooks.Core;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Git.Files;
using Microsoft.Win32.SafeHandles;

namespace EolHooks.Engine.Transactions;

/// <summary>Collects edits on disk, so that one file is in memory at a time; then journals them, and only then writes.</summary>
public sealed class Transaction(Repository repository, WorkTreeLock workTreeLock, string action) : IDisposable
{
    private readonly List<Planned> _planned = [];
    private readonly string _folder = workTreeLock.PrivateFolder(workTreeLock.NewPath());
    private readonly Lock _gate = new();
    private SafeFileHandle? _originals;
    private long _kept;

    /// <summary>May be called on several threads at once.</summary>
    /// <param name="submodule">From the superproject's root. The edit's path is then from the submodule's root.</param>
    public void Add(FileEdit edit, RepoPath? submodule = null)
    {
        if (submodule is not null && edit.Staged is not null)
            throw new ArgumentException(null, nameof(edit));
        var before = edit.Stages.Select((stage, place) => RecordedStage.Of(stage, Keep(edit.Staged?.Replaces[place]))).ToList();
        var working = Record(edit, before, submodule);
        if (working is null && edit.Staged is null && !edit.IsRefresh)
            return;

        var written = working is null ? null : edit.Working?.After;
        var draft = written is null ? null : workTreeLock.WriteTemporaryFile(written);
        // Git compares the content of a file that is as new as the index. After a quick switch to a branch from before
        // eol=crlf, it would take these CRs for an edit. A slow switch leaves the file unmodified, and so does this.
        if (draft is not null && edit.Staged is null && written.Contains((byte)'\r'))
            File.SetLastWriteTimeUtc(draft, DateTime.UtcNow.AddSeconds(-2));
        // An index entry and its working file are mostly to get the same bytes.
        string DraftOf(byte[] content) =>
            draft is not null && content.AsSpan().SequenceEqual(written) ? draft : workTreeLock.WriteTemporaryFile(content);
        var file = new RecordedFile(
            edit.Path.ToUri(),
            edit.Rules,
            before,
            [.. edit.Stages.Select(stage => RecordedStage.Of(stage))],
            working,
            submodule?.ToUri()
        );
        var stages = edit
            .Staged?.After.Select(stage => new StageDraft(stage.Number, stage.Mode, DraftOf(stage.Content)))
            .ToList();
        lock (_gate)
            _planned.Add(new(file, draft, stages));
    }

    /// <returns>The paths, from the superproject's root, that were left because something else changed them meanwhile.</returns>
    public IReadOnlySet<RepoPath> Commit()
    {
        var writer = new ChangeWriter(workTreeLock);
        if (_planned.TrueForAll(planned => planned.Staged is null && planned.File.IsRefreshOnly))
        {
            // There will be nothing to undo.
            writer.Apply(_planned.ConvertAll(planned => new PathChange(planned.File.Location, planned.File.Edit, null)));
            return new HashSet<RepoPath>();
        }
        _planned.Sort((one, other) => string.CompareOrdinal(one.File.Location.FromRoot.Text, other.File.Location.FromRoot.Text));
        // The disk works on the originals while git stores the new blobs.
        var flush = _originals is { } originals ? Task.Run(() => RandomAccess.FlushToDisk(originals)) : Task.CompletedTask;
        var head = action == JournalEntry.Resolve ? repository.Revisions.Find("HEAD") : null;
        var files = StoreBlobs();
        flush.GetAwaiter().GetResult();
        Dispose();

        var entry = workTreeLock.Journal.Add(
            new(files.Max(file => file.OldestVersion), DateTimeOffset.UtcNow, action, EntryState.Started, files, head),
            _folder
        );
        IReadOnlySet<FileLocation> left;
        try
        {
            left = writer.Apply([.. entry.Files.Zip(_planned, (file, planned) => ChangeOf(entry, file, planned.WorkingDraft))]);
        }
        catch
        {
            if (writer.RolledBack)
                workTreeLock.Journal.Remove(entry.Number, workTreeLock);
            throw;
        }
        Close(entry, [.. entry.Files.Where(file => !left.Contains(file.Location) || writer.HasReplaced(file.Location))]);
        return left.Select(location => location.FromRoot).ToHashSet();
    }

    public void Dispose() => _originals?.Dispose();

    /// <returns>Null if the working file is to stay as it is.</returns>
    private RecordedWorking? Record(FileEdit edit, List<RecordedStage> staged, RepoPath? submodule)
    {
        if (edit.Working is not var (old, fresh))
            return null;
        var (before, after) = (old is null ? null : ContentHash.Of(old), fresh is null ? null : ContentHash.Of(fresh));
        if (before == after)
            return null;
        var original = staged.Select(stage => stage.Original).FirstOrDefault(kept => kept?.Fingerprint == before) ?? Keep(old);
        var isExecutable =
            fresh is null
            && edit.Path != LocalAttributes.Path
            && repository.WorkTree.Stat(new FileLocation(edit.Path, submodule).FromRoot).IsExecutable;
        return new(original, after, isExecutable);
    }

    private Original? Keep(byte[]? content)
    {
        if (content is null)
            return null;
        SafeFileHandle file;
        lock (_gate)
        {
            file = _originals ??= File.OpenHandle(
                Path.Join(_folder, Journal.OriginalsFile),
                FileMode.CreateNew,
                FileAccess.Write,
                FileShare.None
            );
        }

        var offset = Interlocked.Add(ref _kept, content.Length) - content.Length;
        RandomAccess.Write(file, content, offset);
        return new(offset, content.Length, ContentHash.Of(content));
    }

    private List<RecordedFile> StoreBlobs()
    {
        var drafts = _planned.SelectMany(planned => planned.Staged ?? []).Select(stage => stage.Draft);
        var ids = new Queue<string>(repository.Blobs.Write([.. drafts]));
        RecordedStage Stored(StageDraft stage) => RecordedStage.Of(new(stage.Number, new(stage.Mode, ids.Dequeue())));
        return _planned.ConvertAll(planned =>
            planned.Staged is { } stages ? planned.File with { IndexAfter = stages.ConvertAll(Stored) } : planned.File
        );
    }

    private PathChange ChangeOf(JournalEntry entry, RecordedFile file, string? draft)
    {
        var replacement = file.Working is var (before, after, executable)
            ? new FileReplacement(draft, before?.Fingerprint, after, () =>
                before is null ? null : workTreeLock.DraftOf(entry, before, executable)
            )
            : null;
        return new(file.Location, file.IndexBefore.Count + file.IndexAfter.Count > 0 ? file.Edit : null, replacement);
    }

    private void Close(JournalEntry entry, List<RecordedFile> changed)
    {
        try
        {
            if (changed.Count == 0)
                workTreeLock.Journal.Remove(entry.Number, workTreeLock);
            else if (changed.Count == entry.Files.Count)
                workTreeLock.Journal.MarkDone(entry);
            else
                workTreeLock.Journal.Update(entry with { State = EntryState.Done, Files = changed });
            workTreeLock.Journal.Prune(workTreeLock);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The repair is complete, and an entry that still reads "started" can be undone all the same.
        }
    }

    private sealed record Planned(RecordedFile File, string? WorkingDraft, List<StageDraft>? Staged);

    private sealed record StageDraft(int Number, int Mode, string Draft);
}
