using EolHooks.Core;

namespace EolHooks.Git.Objects;

/// <summary>Receives one blob. It may be called on several threads at once, and may stop reading early.</summary>
/// <param name="index">The blob's place in the list that was asked for.</param>
public delegate void BlobVisitor(int index, Stream content, long size);

/// <param name="CheckedOutAt">Where a working file may hold the same bytes.</param>
public readonly record struct StoredFile(string Id, RepoPath? CheckedOutAt = null);

internal readonly record struct BlobRequest(int Index, string Id, RepoPath? CheckedOutAt = null);

internal interface IBlobReader
{
    /// <returns>The requests that this reader could not serve.</returns>
    IReadOnlyList<BlobRequest> Read(IReadOnlyList<BlobRequest> requests, BlobVisitor visit, int threads);
}
