using System.Globalization;
using EolHooks.Core;
using EolHooks.Git;
using EolHooks.Git.Configuration;
using EolHooks.Git.Files;
using EolHooks.Git.Indexes;

namespace EolHooks.Engine.Transactions;

/// <summary>
/// The right to change one work tree, and a private folder for drafts. The system frees the lock when a process dies.
/// </summary>
public sealed class WorkTreeLock : IDisposable
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(60);

    private readonly FileStream _lock;
    private readonly string _parent;
    private readonly SharedPermissions _sharing;
    private int _paths;

    private WorkTreeLock(Repository repository, Progress progress)
    {
        (Repository, Progress) = (repository, progress);
        _sharing = SharedPermissions.Of(repository.Config);
        var home = _sharing.CreateFolder(Path.Join(repository.Layout.GitDir, "eolhooks"));
        _lock = Lock(Path.Join(home, "lock"));
        _sharing.Apply(_lock.Name);
        _parent = Path.Join(home, "work");
        if (Directory.Exists(_parent))
            IndexCopy.ReleaseAbandonedLock(repository.Layout, _parent);
        RemoveTemporaryFiles();
        // A name of its own, since a git that outlived a killed repair may still write to the old folder.
        Folder = PrivateFolder(Path.Join(_sharing.CreateFolder(_parent), Path.GetRandomFileName()));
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
            workTreeLock.Recover(repository);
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

    public string NewPath() => Path.Join(Folder, Interlocked.Increment(ref _paths).ToString(CultureInfo.InvariantCulture));

    public string WriteTemporaryFile(byte[] content, bool executable = false)
    {
        var path = NewPath();
        if (executable)
            AtomicFile.Write(path, content, executable);
        else
            File.WriteAllBytes(path, content);
        return path;
    }

    public void Dispose()
    {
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
                {
                    throw new FailureException(
                        "another eolhooks is still changing this work tree. Try again when it has finished.",
                        failure
                    );
                }
            }
        }
    }

    // EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
    private static bool IsHeld(IOException failure) => failure.HResult is 11 or 35 or unchecked((int)0x80070020);

    /// <summary>
    /// A killed repair may have changed a file's size without telling the index, and git would show it as modified.
    /// </summary>
    private void Recover(Repository repository)
    {
        if (Journal.Killed() is not { } killed)
            return;
        var edits = killed
            .Files.Select(file => file.Edit)
            .Where(edit => edit.Before.Count > 0 && edit.Before.SequenceEqual(edit.After));
        new ChangeWriter(repository, this).Apply([.. edits.Select(edit => new PathChange(edit.Path, edit, null))]);
        Journal.Update(killed with { State = EntryState.Done });
    }

    /// <summary>Only drafts lie here, and the next repair sweeps again.</summary>
    private void RemoveTemporaryFiles() => TemporaryFiles.RemoveFolder(_parent);
}
