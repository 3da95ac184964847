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
/// A changed copy of an index. Git edits the copy, so that a kill can leave neither a half-read edit
/// nor, but for the instant of <see cref="Install"/>, a lock on the real one.
/// </summary>
public sealed class IndexCopy
{
    private const string DraftPrefix = "index-";

    private readonly GitCommand _git;
    private readonly string _index,
        _draft;
    private readonly (long Length, DateTime Written, string Tail) _copied;

    /// <param name="folder">Ours alone, under the git directory.</param>
    public IndexCopy(RepositoryContext repository, string index, string folder, IReadOnlyList<IndexEdit> edits)
    {
        (_index, _draft) = (index, Path.Join(folder, DraftPrefix + Path.GetRandomFileName()));
        // Writing the copy must not start post-index-change.
        _git = repository.AtRoot.WithVariable("GIT_INDEX_FILE", _draft).WithConfig($"core.hooksPath={folder}");
        _copied = Stamp(index);
        if (File.Exists(index))
            Copy(index, _draft);

        var wanted = edits.Select(edit => edit.Path).ToHashSet();
        var current = IndexReader
            .Entries(_git, [])
            .Value.Where(entry => wanted.Contains(entry.Path))
            .ToLookup(entry => entry.Path);
        var applies = edits.ToLookup(edit =>
            current[edit.Path].Select(entry => new Stage(entry.Stage, entry.Entry)).SequenceEqual(edit.Before)
        );
        Outdated = [.. applies[false].Select(edit => edit.Path)];
        Update(["--index-info"], applies[true].SelectMany(Lines));

        // A replaced entry loses these two bits.
        var replaced = applies[true].SelectMany(edit => current[edit.Path]).ToList();
        Update(["--skip-worktree", "--stdin"], replaced.Where(entry => entry.SkipWorktree).Select(entry => entry.Path.Text));
        Update(
            ["--assume-unchanged", "--stdin"],
            replaced.Where(entry => entry.AssumeUnchanged).Select(entry => entry.Path.Text)
        );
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
            {
                throw new FailureException(
                    $"the index is locked: {Quoting.Name(index + ".lock")} exists. Let the other git command finish or, if none is running, delete that file."
                );
            }

            Thread.Sleep(25);
        }
    }

    /// <summary>Removes a lock that is provably one of our drafts in <paramref name="folder"/>.</summary>
    public static void ReleaseAbandonedLock(RepositoryLayout layout, string folder)
    {
        var held = layout.IndexFile + ".lock";
        IEnumerable<string> Drafts() => Directory.EnumerateFiles(folder, DraftPrefix + "*", SearchOption.AllDirectories);
        if (File.Exists(held) && Drafts().Any(draft => Stamp(draft) == Stamp(held)))
            File.Delete(held);
    }

    /// <summary>
    /// Records the working files' new timestamps. Without it git status is still right, so a failure does not matter.
    /// </summary>
    public void Refresh() =>
        _git.Run(["update-index", "-q", "--unmerged", "--ignore-missing", "--ignore-submodules", "--refresh"]);

    /// <summary>Takes git's lock and makes the draft the index.</summary>
    /// <returns>False if something else wrote or locked the index since it was copied.</returns>
    public bool Install()
    {
        var held = _index + ".lock";
        // Flushed first, or the file system would do it during the rename, with the lock held.
        using (var draft = FileRetry.Run(() => File.OpenHandle(_draft, FileMode.Open, FileAccess.ReadWrite)))
            RandomAccess.FlushToDisk(draft);
        try
        {
            FileSystem.Current.CopyToNew(_draft, held);
        }
        catch (IOException) when (File.Exists(held) || Stamp(_index) != _copied)
        {
            return false;
        }

        var installed = false;
        try
        {
            if (Stamp(_index) != _copied)
                return false;
            FileRetry.Run(() => File.Move(held, _index, overwrite: true));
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
                FileRetry.Run(() => File.Delete(held));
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

    private static IEnumerable<string> Lines(IndexEdit edit)
    {
        // Adding stage 0 clears the others, but not the other way round.
        if (edit.After is not [{ Number: 0 }] && edit.Before is [var first, ..])
            yield return $"0 {new string('0', first.Entry.Id.Length)}\t{edit.Path.Text}";
        foreach (var (number, entry) in edit.After)
            yield return $"{entry.OctalMode} {entry.Id} {number}\t{edit.Path.Text}";
    }

    private void Update(string[] options, IEnumerable<string> records)
    {
        if (NulRecords.Join(records) is { Length: > 0 } input)
            _git.Read(["update-index", "-z", .. options], input);
    }
}
