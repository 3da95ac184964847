using System.Collections.Concurrent;
using EolHooks.Core;

namespace EolHooks.Git.Files;

/// <summary>The working files. A path that is, or leads through, a symbolic link is not a file here.</summary>
public sealed class WorkTree
{
    private readonly string _root;
    private readonly Disk _disk;
    private readonly ConcurrentDictionary<string, bool> _realFolders = new();

    internal WorkTree(string root, Disk? disk = null) => (_root, _disk) = (root, disk ?? Disk.Current);

    public FileFacts Look(RepoPath path) => Guard(path, "read", () => IsRealFolder(path.Folder) ? _disk.Look(FullPath(path)) : new(FileKind.Missing));

    /// <summary>Null where there is no regular file.</summary>
    public Stream? Open(RepoPath path) => Look(path).Kind == FileKind.File ? Guard(path, "read", () => _disk.OpenRead(FullPath(path))) : null;

    /// <summary>Null where there is no regular file.</summary>
    public byte[]? Read(RepoPath path)
    {
        using var file = Open(path);
        return file is null ? null : Guard(path, "read", () =>
        {
            var content = file.Length <= Limits.Repair ? new byte[file.Length] : throw new IOException(Limits.OverRepairLimit);
            return file.ReadAtLeast(content, content.Length, throwOnEndOfStream: false) is var read && read < content.Length ? content[..read] : content;
        });
    }

    /// <returns>The file's length. Null if it cannot be read, or does not fit.</returns>
    internal int? TryRead(RepoPath path, Span<byte> buffer)
    {
        try
        {
            if (Look(path) is not { Kind: FileKind.File } facts || facts.Length > buffer.Length)
                return null;
            using var file = _disk.OpenRead(FullPath(path));
            return file.ReadAtLeast(buffer, (int)facts.Length, throwOnEndOfStream: false);
        }
        catch (Exception failure) when (failure is FailureException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <inheritdoc cref="Disk.Replace"/>
    public bool Replace(RepoPath path, string draft, string expected)
    {
        // A folder may have become a link since it was read.
        _realFolders.Clear();
        return Guard(path, "replace", () => IsRealFolder(path.Folder) && _disk.Replace(FullPath(path), draft, expected));
    }

    private string FullPath(RepoPath path) => $"{_root}/{path.Text}";

    private bool IsRealFolder(string folder) => folder.Length == 0 || _realFolders.GetOrAdd(folder, static (name, tree) =>
    {
        var path = new RepoPath(name[..^1]);
        return path.Name is not ".." && tree.IsRealFolder(path.Folder) && tree._disk.Look(tree.FullPath(path)).Kind == FileKind.Folder;
    }, this);

    private static T Guard<T>(RepoPath path, string verb, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new FailureException($"cannot {verb} {path}: {Quoting.Visible(failure.Message)}", failure);
        }
    }
}
