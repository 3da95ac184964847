using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using EolHooks.Core;
using LibGit2Sharp;
using Library = LibGit2Sharp.Repository;

namespace EolHooks.Git.Blobs;

/// <summary>Reads blobs in this process. Any failure only passes the blob on to git, which either reads it or says why not.</summary>
internal sealed class LibGit2Reader(string commonDir) : IBlobReader, IDisposable
{
    private const string HandleType = "LibGit2Sharp.Core.Handles.RepositoryHandle, LibGit2Sharp";

    private static readonly Lazy<bool> Loaded = new(Load);

    // Threads that share one repository wait on its locks.
    private readonly ConcurrentDictionary<int, Library?> _byThread = new();

    /// <summary>These variables move objects to where libgit2 does not look, as a push in quarantine does.</summary>
    public static bool Suits(Layout layout) =>
        !layout.IsSha256 && Environment.GetEnvironmentVariable("GIT_OBJECT_DIRECTORY") is null;

    public IReadOnlyList<BlobRequest> Read(IReadOnlyList<BlobRequest> requests, BlobVisitor visit, int threads)
    {
        if (!Loaded.Value || RepositoryFor(0) is null)
            return requests;

        var left = new ConcurrentBag<BlobRequest>();
        Workers.Run(requests.Count, threads, (thread, item) =>
        {
            using var content = RepositoryFor(thread) is { } repository ? Open(repository, requests[item].Id) : null;
            if (content is null)
                left.Add(requests[item]);
            else
                visit(requests[item].Index, content, content.Length);
        });
        return [.. left.OrderBy(request => request.Index)];
    }

    public void Dispose()
    {
        foreach (var repository in _byThread.Values)
            repository?.Dispose();
        _byThread.Clear();
    }

    private static bool Load()
    {
        try
        {
            // Git does not hash what it reads either, and zlib's checksum still catches a damaged object.
            GlobalSettings.SetStrictHashVerification(false);
            return true;
        }
        catch (Exception failure) when (failure is DllNotFoundException or TypeInitializationException or LibGit2SharpException)
        {
            return false;
        }
    }

    private Library? RepositoryFor(int thread) => _byThread.GetOrAdd(thread, _ =>
    {
        try
        {
            return new Library(commonDir);
        }
        catch (Exception failure) when (failure is LibGit2SharpException or ArgumentException)
        {
            return null;
        }
    });

    private static UnmanagedMemoryStream? Open(Library repository, string id)
    {
        try
        {
            var objectId = new ObjectId(id);
            // libgit2 inflates a blob whole.
            return repository.ObjectDatabase.RetrieveObjectMetadata(objectId) is { Size: <= Limits.Held and var size }
                ? RawContent(null, HandleOf(repository), objectId, size)
                : null;
        }
        catch (LibGit2SharpException)
        {
            return null;
        }
    }

    // The public way, Lookup and GetContentStream, inflates each blob three times. The contract tests cover these two on an upgrade.
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_Handle")]
    [return: UnsafeAccessorType(HandleType)]
    private static extern object HandleOf(Library repository);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "git_blob_rawcontent_stream")]
    private static extern UnmanagedMemoryStream RawContent(
        [UnsafeAccessorType("LibGit2Sharp.Core.Proxy, LibGit2Sharp")] object? proxy, [UnsafeAccessorType(HandleType)] object handle, ObjectId id, long size);
}
