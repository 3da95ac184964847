using System.Collections.Concurrent;
using System.Globalization;
using EolHooks.Core;
using EolHooks.Git;
using EolHooks.Git.Configuration;
using EolHooks.Git.Files;
using EolHooks.Git.Indexes;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Transactions;

/// <summary>
/// The right to change one work tree, and a private folder for drafts. The system frees the lock when a process dies.
/// </summary>
public sealed class WorkTreeLock : IDisposable
{
    private const int DeletingThreads = 16;

    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(60);

    private readonly FileStream _lock;
    private readonly string _parent;
    private readonly SharedPermissions _sharing;
    private readonly ConcurrentDictionary<RepoPath, Repository?> _submodules = [];
    private int _paths;

    private WorkTreeLock(Repository repository, Progress progress)
    {
        (Repository, Progress) = (repository, progress);
        _sharing = SharedPermissions.Of(repository.Config);
        var home = _sharing.CreateFolder(Path.Join(repository.Layout.GitDir, "eolhooks"));
        _lock = Lock(Path.Join(home, "lock"));
        _sharing.Apply(_lock.Name);
        _parent = Path.Join(home, "work");
        // A name of its own, since a git that outlived a killed repair may still write to the old folder.
        Folder = Path.Join(_parent, Path.GetRandomFileName());
        Journal = new(repository.Layout) { Sharing = _sharing };
    }

    public string Folder { get; }

    public Journal Journal { get; }

    public Repository Repository { get; }

    public Progress Progress { get; }

    /// <summary>Waits for any other repair, and tidies up after one that was killed.</summary>
    public static WorkTreeLock Acquire(Repository repository, Progress progress)
    {
        repository.RequireWorkTree();
        var workTreeLock = new WorkTreeLock(repository, progress);
        try
        {
            workTreeLock.Recover();
            return workTreeLock;
        }
        catch
        {
            workTreeLock.Dispose();
            throw;
        }
    }

    /// <summary>Originals may be files that only their owner can read. Only those who share the repository are let in.</summary>
    public string PrivateFolder(string path)
    {
        if (OperatingSystem.IsWindows())
            Directory.CreateDirectory(path);
        else
            Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        _sharing.Apply(path);
        return path;
    }

    public string NewPath() => PathOf(Interlocked.Increment(ref _paths));

    public string WriteTemporaryFile(byte[] content, bool executable = false)
    {
        var path = NewPath();
        if (executable)
        {
            AtomicFile.Write(path, content, executable);
            return path;
        }
        // File.WriteAllBytes truncates first, and ext4 writes a truncated file to the disk as soon as it is closed.
        using var file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, FileShare.None);
        RandomAccess.Write(file, content, 0);
        return path;
    }

    /// <summary>Writes an original out of the journal, to take a file's place.</summary>
    internal string DraftOf(JournalEntry entry, Original original, bool executable = false) =>
        WriteTemporaryFile(Journal.Read(entry, original), executable);

    /// <param name="submodule">Null for the superproject.</param>
    /// <returns>Null if that submodule is not checked out.</returns>
    public Repository? RepositoryOf(RepoPath? submodule) =>
        submodule is { } path ? _submodules.GetOrAdd(path, Repository.OpenSubmodule) : Repository;

    public void Dispose()
    {
        foreach (var submodule in _submodules.Values)
            submodule?.Dispose();
        // Deleting a replaced file waits for the disk, and not for a core.
        var threads = Math.Clamp(_paths / DeletingThreads, 1, DeletingThreads);
        WorkerThreads.Run(_paths, threads, (_, at) => TemporaryFiles.RemoveFile(PathOf(at + 1)));
        RemoveTemporaryFiles();
        _lock.Dispose();
    }

    private static FileStream Lock(string path)
    {
        for (var deadline = DateTime.UtcNow + Timeout; ; Thread.Sleep(20))
        {
            try
            {
                return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException failure) when (IsHeld(failure))
            {
                if (DateTime.UtcNow > deadline)
                    throw new FailureException(new TransactionFailure.WorkTreeBusy(), failure);
            }
        }
    }

    // EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
    private static bool IsHeld(IOException failure) => failure.HResult is 11 or 35 or unchecked((int)0x80070020);

    private string PathOf(int number) => Path.Join(Folder, number.ToString(CultureInfo.InvariantCulture));

    private void Recover()
    {
        if (Directory.Exists(_parent))
        {
            var files = Journal.Entries().Take(1).SelectMany(entry => entry.Files);
            var touched = files.Select(file => file.Location.Submodule).Prepend(null).Distinct();
            foreach (var repository in touched.Select(RepositoryOf).OfType<Repository>())
                IndexCopy.ReleaseAbandonedLock(repository.Layout, _parent);
            RemoveTemporaryFiles();
        }
        _sharing.CreateFolder(_parent);
        PrivateFolder(Folder);
        if (Journal.Killed() is not { } killed)
            return;

        // A killed repair may have changed a file's size without telling the index, and git would show it as modified.
        var refreshes =
            from file in killed.Files
            let edit = file.Edit
            where edit.Before.Count > 0 && edit.Before.SequenceEqual(edit.After)
            where RepositoryOf(file.Location.Submodule) is not null
            select new PathChange(file.Location, edit, null);
        new ChangeWriter(this).Apply([.. refreshes]);
        Journal.Update(killed with { State = EntryState.Done });
    }

    /// <summary>Only drafts lie here, and the next repair sweeps again.</summary>
    private void RemoveTemporaryFiles() => TemporaryFiles.RemoveFolder(_parent);
}
