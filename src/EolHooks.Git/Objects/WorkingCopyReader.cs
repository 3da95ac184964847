using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Unicode;
using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Git.Configuration;
using EolHooks.Git.Files;

namespace EolHooks.Git.Objects;

/// <summary>
/// Serves a blob from its working file, which is several times faster than inflating it.
/// The bytes are used only if they hash to the blob's id, so no timestamp is trusted and no verdict can change.
/// </summary>
internal sealed class WorkingCopyReader(WorkTree workTree) : IBlobReader
{
    private const int LargestFile = 2 << 20;

    // Without OpenSSL, the runtime ends the process at the first hash instead of throwing.
    private static readonly Lazy<bool> CanHash = new(() =>
        !OperatingSystem.IsLinux() || NativeLibrary.TryLoad("libssl.so.3", out _)
    );

    // Kept from one reading to the next, since new memory costs more than the reading.
    private readonly ConcurrentBag<byte[]> _buffers = [];

    public static bool Suits(RepositoryLayout layout, int files) => layout.Root is not null && files >= BlobStore.Many && CanHash.Value;

    public IReadOnlyList<BlobRequest> Read(IReadOnlyList<BlobRequest> requests, BlobVisitor visit, int threads)
    {
        var buffersByThread = Enumerable.Range(0, threads).Select(_ => Take(requests[0])).ToList();
        var left = new ConcurrentBag<BlobRequest>();
        WorkerThreads.Run(requests.Count, threads, (thread, item) =>
        {
            if (!Serve(requests[item], visit, buffersByThread[thread]))
                left.Add(requests[item]);
        });
        buffersByThread.ForEach(Return);
        return [.. left.OrderBy(request => request.Index)];
    }

    /// <summary>On this thread alone. What it cannot serve is passed over.</summary>
    public void ReadInTurn(IEnumerable<BlobRequest> requests, BlobVisitor visit)
    {
        ThreadBuffers? buffers = null;
        foreach (var request in requests)
            Serve(request, visit, buffers ??= Take(request));
        if (buffers is not null)
            Return(buffers);
    }

    private ThreadBuffers Take(BlobRequest sample) =>
        new(
            _buffers.TryTake(out var buffer) ? buffer : GC.AllocateUninitializedArray<byte>(LargestFile),
            IncrementalHash.CreateHash(sample.Id.Length == 40 ? HashAlgorithmName.SHA1 : HashAlgorithmName.SHA256)
        );

    private void Return(ThreadBuffers buffers)
    {
        buffers.Hash.Dispose();
        _buffers.Add(buffers.Buffer);
    }

    private bool Serve(BlobRequest request, BlobVisitor visit, ThreadBuffers buffers)
    {
        if (request.CheckedOutAt is not { } path || Load(path, request.Id, buffers.Buffer, buffers.Hash) is not { } length)
            return false;
        visit(request.Index, new MemoryStream(buffers.Buffer, 0, length, writable: false, publiclyVisible: true), length);
        return true;
    }

    /// <returns>The blob's length, if <paramref name="buffer"/> now starts with it.</returns>
    private int? Load(RepoPath path, string id, byte[] buffer, IncrementalHash hash)
    {
        if (workTree.TryRead(path, buffer) is not { } length)
            return null;
        if (IsBlob(buffer.AsSpan(0, length), id, hash))
            return length;
        // A Windows checkout differs from its blob by the CRs.
        var stripped = ByteConversion.StripCrInPlace(buffer.AsSpan(0, length));
        return stripped < length && IsBlob(buffer.AsSpan(0, stripped), id, hash) ? stripped : null;
    }

    private static bool IsBlob(ReadOnlySpan<byte> content, string id, IncrementalHash hash)
    {
        Span<byte> header = stackalloc byte[32],
            digest = stackalloc byte[32],
            wanted = stackalloc byte[32];
        Utf8.TryWrite(header, CultureInfo.InvariantCulture, $"blob {content.Length}\0", out var headerLength);
        hash.AppendData(header[..headerLength]);
        hash.AppendData(content);
        Convert.FromHexString(id, wanted, out _, out var idLength);
        return digest[..hash.GetHashAndReset(digest)].SequenceEqual(wanted[..idLength]);
    }

    /// <summary>What one thread reads with.</summary>
    private sealed record ThreadBuffers(byte[] Buffer, IncrementalHash Hash);
}
