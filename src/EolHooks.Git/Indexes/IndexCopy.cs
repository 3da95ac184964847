using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Files;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Indexes;

public readonly record struct Stage(int Number, TreeEntry Entry);

/// <summary>Replaces all that the index holds for a path. Equal sides only make git look at the working file afresh.</summary>
public sealed record IndexEdit(RepoPath Path, IReadOnlyList<Stage> Before, IReadOnlyList<Stage> After);

/// <summary>
/// A changed copy of an index. Git edits the copy, so a kill never leaves half an edit in the real index,
/// and that is locked only for the moment that <see cref="Install"/> takes.
/// </summary>
public sealed class IndexCopy
{
    private const string DraftPrefix = "index-";

    private static readonly string[] Tolerant = ["--unmerged", "--ignore-missing", "--ignore-submodules"];

    private readonly GitCommand _git;
    private readonly string _index;
    private readonly string _draft;
    private readonly (long Length, DateTime Written, string Tail) _copied;

    /// <param name="folder">Ours alone, under the git directory.</param>
    public IndexCopy(RepositoryContext repository, string index, string folder, IReadOnlyList<IndexEdit> edits)
    {
        (_index, _draft) = (index, Path.Join(folder, DraftPrefix + Path.GetRandomFileName()));
        // Writing the copy must not start post-index-change, nor delete the shared part of a split index that is still in use.
        _git = repository
            .AtRoot.WithVariable("GIT_INDEX_FILE", _draft)
            .WithConfig($"core.hooksPath={folder}", "splitIndex.sharedIndexExpire=never");
        _copied = Stamp(index);
        if (File.Exists(index))
            Copy(index, _draft);
        Outdated = new IndexEditor(_git).Apply(edits);
    }

    /// <summary>The paths whose entries were not as their edit expected, and were left.</summary>
    public IReadOnlyList<RepoPath> Outdated { get; }

    /// <summary>
    /// The indexes that a repair must reach. For git commit PATH, the hook is given a temporary one,
    /// and git then makes index.lock the real one.
    /// </summary>
    public static IReadOnlyList<string> Targets(RepositoryLayout layout)
    {
        var next = Path.Join(layout.GitDir, "index.lock");
        return layout.IsPartialCommit && File.Exists(next) ? [layout.IndexFile, next] : [layout.IndexFile];
    }

    /// <summary>Waits a moment first, as editors run git status in the background.</summary>
    public static void RequireUnlocked(string index)
    {
        for (var waited = 0; File.Exists(index + ".lock"); waited += 25)
        {
            if (waited >= 1000)
                throw new FailureException(new GitFailure.IndexLocked(index + ".lock"));
            Thread.Sleep(25);
        }
    }

    /// <summary>Removes a lock that is certainly one of our drafts in <paramref name="folder"/>.</summary>
    public static void ReleaseAbandonedLock(RepositoryLayout layout, string folder)
    {
        var lockFile = layout.IndexFile + ".lock";
        IEnumerable<string> Drafts() => Directory.EnumerateFiles(folder, DraftPrefix + "*", SearchOption.AllDirectories);
        if (File.Exists(lockFile) && Drafts().Any(draft => Stamp(draft) == Stamp(lockFile)))
            File.Delete(lockFile);
    }

    /// <summary>
    /// Records the working files' new timestamps, and makes a sparse index sparse again.
    /// Without it git status is still right, so a failure does not matter.
    /// </summary>
    public void Refresh() =>
        _git.Run(["update-index", "-q", .. Tolerant, "--refresh", "--force-write-index"]);

    /// <summary>Takes git's lock and makes the draft the index.</summary>
    /// <returns>False if something else wrote or locked the index since it was copied.</returns>
    public bool Install()
    {
        var lockFile = _index + ".lock";
        // Flushed first, or the file system would do it during the rename, with the lock held.
        using (var draft = FileRetry.Run(() => File.OpenHandle(_draft, FileMode.Open, FileAccess.ReadWrite)))
            RandomAccess.FlushToDisk(draft);
        try
        {
            FileSystem.Current.CopyToNew(_draft, lockFile);
        }
        catch (IOException) when (File.Exists(lockFile) || Stamp(_index) != _copied)
        {
            return false;
        }

        var installed = false;
        try
        {
            if (Stamp(_index) != _copied)
                return false;
            FileRetry.Run(() => File.Move(lockFile, _index, overwrite: true));
            return installed = true;
        }
        catch (UnauthorizedAccessException) when (OperatingSystem.IsWindows())
        {
            // Windows will not replace an index that another program is reading.
            return false;
        }
        finally
        {
            if (!installed)
                FileRetry.Run(() => File.Delete(lockFile));
        }
    }

    internal static void Copy(string index, string copy)
    {
        // Git trusts an entry's timestamp only if it is older than the index.
        var written = File.GetLastWriteTimeUtc(index);
        File.Copy(index, copy);
        File.SetLastWriteTimeUtc(copy, written);
    }

    /// <summary>An index ends in its own checksum, unless index.skipHash is set.</summary>
    private static (long Length, DateTime Written, string Tail) Stamp(string index)
    {
        if (!File.Exists(index))
            return default;
        using var file = File.OpenHandle(index, share: FileShare.ReadWrite | FileShare.Delete);
        var length = RandomAccess.GetLength(file);
        Span<byte> tail = stackalloc byte[32];
        return (
            length,
            File.GetLastWriteTimeUtc(file),
            Convert.ToHexString(tail[..RandomAccess.Read(file, tail, Math.Max(0, length - tail.Length))])
        );
    }
}
