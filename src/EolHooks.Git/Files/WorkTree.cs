using System.Collections.Concurrent;
using EolHooks.Core;

namespace EolHooks.Git.Files;

/// <summary>The working files. A path that is, or leads through, a symbolic link is not a file here.</summary>
public sealed class WorkTree
{
    private readonly string _root;
    private readonly FileSystem _disk;
    private readonly ConcurrentDictionary<string, FileKind> _folders = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<RepoPath, bool> _locked = [];
    private readonly ConcurrentDictionary<string, RepoPath> _changed = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<string, Lock> _writeLocks = new(StringComparer.OrdinalIgnoreCase);

    internal WorkTree(string root, FileSystem? disk = null) => (_root, _disk) = (root, disk ?? FileSystem.Current);

    public FileStatus Stat(RepoPath path) =>
        Guard(path, FileAccess.Read, () =>
            FolderKind(path) is not FileKind.Folder and var kind ? new(kind) : _disk.Stat(FullPath(path))
        );

    /// <summary>False for a path in a folder that this user may not enter.</summary>
    public bool CanStat(RepoPath path)
    {
        try
        {
            Stat(path);
            return true;
        }
        catch (WorkingFileException)
        {
            return false;
        }
    }

    /// <summary>Null where there is no regular file.</summary>
    public Stream? Open(RepoPath path) =>
        Stat(path).Kind == FileKind.File ? Guard(path, FileAccess.Read, () => _disk.OpenRead(FullPath(path))) : null;

    /// <summary>Null where there is no regular file.</summary>
    public byte[]? Read(RepoPath path) => Read(path, ReadWhole);

    /// <summary>Null where there is no regular file.</summary>
    /// <exception cref="WorkingFileException">Also for a part of the file that another program has locked.</exception>
    public T? Read<T>(RepoPath path, Func<Stream, T> read)
        where T : class
    {
        using var file = Open(path);
        return file is null ? null : Guard(path, FileAccess.Read, () => read(file));
    }

    /// <inheritdoc cref="FileSystem.TryRead"/>
    internal int? TryRead(RepoPath path, Span<byte> buffer)
    {
        try
        {
            return FolderKind(path) == FileKind.Folder ? _disk.TryRead(FullPath(path), buffer) : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Replaces, creates or deletes a file in one step.</summary>
    /// <param name="draft">Null deletes the file.</param>
    /// <param name="expected">The fingerprint that the file must still have. Null if there must be none.</param>
    /// <returns>
    /// False, with the file as it was, if it is not as expected or another program has it. See <see cref="WhyLeft"/>.
    /// </returns>
    public bool Replace(RepoPath path, string? draft, string? expected)
    {
        // A folder may have become a link since it was read.
        _folders.Clear();
        _locked.TryRemove(path, out _);
        try
        {
            // Names that differ only in case may be one file, which two threads must not both find as expected.
            lock (_writeLocks.GetOrAdd(path.Text, _ => new()))
            {
                var changed = Guard(path, FileAccess.Write, () => Change(path, draft, expected));
                if (changed)
                    _changed[path.Text] = path;
                return changed;
            }
        }
        catch (WorkingFileException failure) when (failure.IsLocked)
        {
            _locked[path] = true;
            return false;
        }
    }

    /// <summary>Why a change to this path was not made.</summary>
    public WriteRefusal WhyLeft(RepoPath path) =>
        _locked.ContainsKey(path) ? new WriteRefusal.Locked()
        : _changed.TryGetValue(path.Text, out var other) && other != path ? new WriteRefusal.CaseCollision(other)
        : new WriteRefusal.ChangedMeanwhile();

    private bool Change(RepoPath path, string? draft, string? expected) =>
        (draft, expected) switch
        {
            (not null, not null) => FolderKind(path) == FileKind.Folder && _disk.Replace(FullPath(path), draft, expected),
            (not null, null) => FolderKind(path) != FileKind.Other && _disk.Create(FullPath(path), draft),
            (null, not null) => FolderKind(path) == FileKind.Folder && _disk.Delete(FullPath(path), expected),
            _ => true,
        };

    private static byte[] ReadWhole(Stream file)
    {
        var content = file.Length <= Limits.Repair ? new byte[file.Length] : throw new FileTooLargeException();
        var read = file.ReadAtLeast(content, content.Length, throwOnEndOfStream: false);
        return read < content.Length ? content[..read] : content;
    }

    private string FullPath(RepoPath path) => $"{_root}/{path.Text}";

    /// <summary>
    /// Folder where the path's folder is reached without a link, Other where a link or an unusable name leads there, else
    /// Missing.
    /// </summary>
    private FileKind FolderKind(RepoPath path)
    {
        if (OperatingSystem.IsWindows() && !WindowsNames.IsOrdinary(FullPath(path)))
            return FileKind.Other;
        var folder = path.Text.AsSpan(0, Math.Max(0, path.Text.LastIndexOf('/')));
        if (folder.IsEmpty)
            return FileKind.Folder;
        if (_folders.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(folder, out var known))
            return known;
        var parent = new RepoPath(folder.ToString());
        var kind =
            parent.Name is ".." ? FileKind.Other
            : FolderKind(parent) is not FileKind.Folder and var above ? above
            : _disk.Stat(FullPath(parent)).Kind;
        return _folders[parent.Text] = kind == FileKind.File ? FileKind.Missing : kind;
    }

    private static T Guard<T>(RepoPath path, FileAccess access, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new WorkingFileException(path, access, failure);
        }
    }
}
