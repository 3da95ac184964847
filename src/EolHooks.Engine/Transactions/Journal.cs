using System.Globalization;
using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Files;

namespace EolHooks.Engine.Transactions;

/// <summary>The originals of the last repairs in one work tree. It is changed only under a <see cref="WorkTreeLock"/>.</summary>
public sealed class Journal(RepositoryLayout layout)
{
    public const string OriginalsFile = "originals";
    private const string EntryFile = "entry.json";
    private const int Kept = 20;

    private readonly string _folder = Path.Join(layout.GitDir, "eolhooks", "journal");

    private readonly string _uncommitted = Path.Join(layout.GitDir, "eolhooks", "uncommitted");

    /// <summary>Whether the newest entry repaired a change on its way into a commit. No entry is read to tell.</summary>
    public bool IsNewestUncommitted => File.Exists(_uncommitted);

    /// <summary>Who else must be able to undo, and to prune, what is written.</summary>
    public SharedPermissions Sharing { get; init; } = SharedPermissions.None;

    /// <summary>Newest first, each read when it is reached.</summary>
    public IEnumerable<JournalEntry> Entries() =>
        Numbers()
            .Select(number =>
                StoredJson.Read(
                    Path.Join(FolderOf(number), EntryFile),
                    JournalJson.Default.JournalEntry,
                    JournalEntry.CurrentVersion
                ) with
                {
                    Number = number,
                }
            );

    /// <summary>The newest entry, if its repair never ended. Its list of files, which may be long, is read only then.</summary>
    public JournalEntry? Killed() =>
        Numbers() is [var newest, ..]
        && StoredJson.Read(Path.Join(FolderOf(newest), EntryFile), JournalJson.Default.EntryHead, JournalEntry.CurrentVersion)
            is { State: EntryState.Started }
            ? Entries().First()
            : null;

    /// <summary>Takes in a folder that holds the originals, in one step.</summary>
    public JournalEntry Add(JournalEntry entry, string folder)
    {
        StoredJson.Write(Path.Join(folder, EntryFile), entry, JournalJson.Default.JournalEntry);
        var number = Numbers().FirstOrDefault() + 1;
        ClearUncommitted();
        Sharing.ApplyWithFiles(folder);
        Sharing.CreateFolder(_folder);
        FileRetry.Run(() => Directory.Move(folder, FolderOf(number)));
        return entry with { Number = number };
    }

    public void Update(JournalEntry entry)
    {
        var path = Path.Join(FolderOf(entry.Number), EntryFile);
        StoredJson.Write(path, entry, JournalJson.Default.JournalEntry);
        Sharing.Apply(path);
    }

    /// <summary>
    /// Changes the state alone, in place. A write within one disk sector is whole or absent,
    /// and the entry is valid either way, so this needs no flush.
    /// </summary>
    public void MarkDone(JournalEntry entry)
    {
        const int Sector = 512;
        using (var file = File.OpenHandle(Path.Join(FolderOf(entry.Number), EntryFile), access: FileAccess.ReadWrite))
        {
            Span<byte> head = stackalloc byte[Sector];
            if (head[..RandomAccess.Read(file, head, 0)].IndexOf("\"state\":\"started\""u8) is >= 0 and var at)
            {
                RandomAccess.Write(file, "\"state\":\"done\"   "u8, at);
                return;
            }
        }
        Update(entry with { State = EntryState.Done });
    }

    /// <summary>It is moved to the drafts and deleted with them, so that a kill cannot leave half of an entry.</summary>
    public void Remove(int number, WorkTreeLock workTreeLock)
    {
        ClearUncommitted();
        FileRetry.Run(() => Directory.Move(FolderOf(number), workTreeLock.NewPath()));
    }

    public void MarkUncommitted()
    {
        try
        {
            File.WriteAllBytes(_uncommitted, []);
            Sharing.Apply(_uncommitted);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The repair is complete, and only a later warning depends on this.
        }
    }

    public void ClearUncommitted() => TemporaryFiles.RemoveFile(_uncommitted);

    public void Prune(WorkTreeLock workTreeLock) => Numbers().Skip(Kept).ToList().ForEach(number => Remove(number, workTreeLock));

    public byte[] Read(JournalEntry entry, Original original)
    {
        var path = Path.Join(FolderOf(entry.Number), OriginalsFile);
        using var file = File.OpenRead(path);
        var content = new byte[Math.Clamp(original.Length, 0, file.Length)];
        file.Position = Math.Clamp(original.Offset, 0, file.Length);
        file.ReadAtLeast(content, content.Length, throwOnEndOfStream: false);
        return ContentHash.Of(content) == original.Fingerprint
            ? content
            : throw new FailureException(new TransactionFailure.OriginalsDamaged(path));
    }

    /// <summary>Writes an original out as a plain file, for the user to pick up.</summary>
    public string Extract(JournalEntry entry, Original original)
    {
        var path = Path.Join(FolderOf(entry.Number), $"original-{original.Offset}");
        AtomicFile.Write(path, Read(entry, original));
        Sharing.Apply(path);
        return path;
    }

    private string FolderOf(int number) => Path.Join(_folder, number.ToString("D6", CultureInfo.InvariantCulture));

    private List<int> Numbers() =>
        !Directory.Exists(_folder)
            ? []
            :
            [
                .. Directory
                    .EnumerateDirectories(_folder)
                    .Where(folder => File.Exists(Path.Join(folder, EntryFile)))
                    .Select(folder =>
                        int.TryParse(Path.GetFileName(folder), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                            ? number
                            : 0
                    )
                    .Where(number => number > 0)
                    .OrderDescending(),
            ];
}
