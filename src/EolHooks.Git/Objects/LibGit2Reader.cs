using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using EolHooks.Core;
using LibGit2Sharp;
using Library = LibGit2Sharp.Repository;

namespace EolHooks.Git.Objects;

/// <summary>
/// Reads blobs in this process. Any failure only passes the blob on to git, which either reads it or says why not.
/// </summary>
/// <param name="folders">
/// Wherever libgit2 will look for objects. It does not see a push in quarantine, whose new blobs git reads.
/// </param>
internal sealed class LibGit2Reader(string gitDir, IReadOnlyList<string> folders) : IBlobReader, IDisposable
{
    private const string HandleType = "LibGit2Sharp.Core.Handles.RepositoryHandle, LibGit2Sharp";

    // Threads that share one repository wait on its locks.
    private readonly ConcurrentDictionary<int, Library?> _byThread = new();
    private readonly LooseObjects _loose = new(folders);
    private readonly Lazy<bool> _hasValidIndexes = new(() => folders.All(PackIndexes.AreValid));
    private readonly Dictionary<string, Tree?> _trees = [];

    /// <summary>Null where it cannot be told which objects libgit2 would see.</summary>
    public static LibGit2Reader? For(string gitDir, string commonDir) =>
        ObjectFolders.Of(commonDir) is { } folders ? new(gitDir, folders) : null;

    /// <summary>The files and links among these paths in HEAD. Null if that cannot be told here.</summary>
    public Dictionary<RepoPath, TreeEntry>? InHead(IEnumerable<RepoPath> paths)
    {
        try
        {
            if (_trees.Count == 0 && HeadTree() is { } root)
                _trees[""] = Checked(root);
            if (_trees.Count == 0)
                return null;
            var files = new Dictionary<RepoPath, TreeEntry>();
            foreach (var path in paths)
            {
                if (TreeOf(path.Folder)?[path.Name.ToString()] is { TargetType: TreeEntryTargetType.Blob } file)
                    files[path] = new((int)file.Mode, file.Target.Sha);
            }
            return files;
        }
        catch (Exception failure) when (failure is LibGit2SharpException or ArgumentException)
        {
            return null;
        }
    }

    public IReadOnlyList<BlobRequest> Read(IReadOnlyList<BlobRequest> requests, BlobVisitor visit, int threads)
    {
        if (!LibGit2.IsLoaded || RepositoryFor(0) is null)
            return requests;

        var isRead = new bool[requests.Count];
        WorkerThreads.Run(requests.Count, threads, (thread, item) =>
        {
            using var content = RepositoryFor(thread) is { } repository ? Open(repository, requests[item].Id) : null;
            if (content is null)
                return;
            visit(requests[item].Index, content, content.Length);
            isRead[item] = true;
        });
        return [.. requests.Where((_, item) => !isRead[item])];
    }

    public void Dispose()
    {
        foreach (var repository in _byThread.Values)
            repository?.Dispose();
        _byThread.Clear();
    }

    private Tree? HeadTree() =>
        LibGit2.IsLoaded
        && RepositoryFor(0) is { } repository
        && repository.Refs.Head.ResolveToDirectReference() is { } head
        && _loose.IsWhole(head.TargetIdentifier)
            ? repository.Lookup<LibGit2Sharp.Commit>(new ObjectId(head.TargetIdentifier))?.Tree
            : null;

    /// <summary>One step at a time, since a lookup by path takes a missing tree for a missing file.</summary>
    private Tree? TreeOf(string folder)
    {
        if (_trees.TryGetValue(folder, out var tree))
            return tree;
        var path = new RepoPath(folder[..^1]);
        return _trees[folder] = TreeOf(path.Folder)?[path.Name.ToString()] is { TargetType: TreeEntryTargetType.Tree } entry
            ? Checked((Tree)entry.Target)
            : null;
    }

    private Tree Checked(Tree tree) => _loose.IsWhole(tree.Sha) && !tree.IsMissing ? tree : throw new NotFoundException();

    private Library? RepositoryFor(int thread) =>
        _byThread.GetOrAdd(thread, _ =>
        {
            try
            {
                return _hasValidIndexes.Value ? new Library(gitDir) : null;
            }
            catch (Exception failure) when (failure is LibGit2SharpException or ArgumentException)
            {
                return null;
            }
        });

    private UnmanagedMemoryStream? Open(Library repository, string id)
    {
        try
        {
            var objectId = new ObjectId(id);
            // libgit2 inflates a blob whole.
            return
                repository.ObjectDatabase.RetrieveObjectMetadata(objectId) is { Size: <= Limits.InMemory and var size }
                && _loose.IsWhole(id)
                ? RawContent(null, HandleOf(repository), objectId, size)
                : null;
        }
        catch (LibGit2SharpException)
        {
            return null;
        }
    }

    // The public way, Lookup and GetContentStream, inflates each blob three times.
    // The contract tests cover these two on an upgrade.
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_Handle")]
    [return: UnsafeAccessorType(HandleType)]
    private static extern object HandleOf(Library repository);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "git_blob_rawcontent_stream")]
    private static extern UnmanagedMemoryStream RawContent(
        [UnsafeAccessorType("LibGit2Sharp.Core.Proxy, LibGit2Sharp")] object? proxy,
        [UnsafeAccessorType(HandleType)] object handle,
        ObjectId id,
        long size
    );
}
