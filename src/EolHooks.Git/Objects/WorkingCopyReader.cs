using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Unicode;
using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Git.Files;

namespace EolHooks.Git.Objects;

/// <summary>
/// Serves a blob from its working file, which is several times faster than inflating it.
/// The bytes are used only if they hash to the blob's id, so no timestamp is trusted and no verdict can change.
/// </summary>
internal sealed class WorkingCopyReader(WorkTree workTree) : IBlobReader
{
    private const int LargestFile = 2 << 20;

    // For fewer, starting the hash library costs more than reading working files saves.
    private const int FewestFiles = 200;

    // Without OpenSSL, the runtime ends the process at the first hash instead of throwing.
    private static readonly Lazy<bool> CanHash = new(() =>
        (!OperatingSystem.IsLinux() || NativeLibrary.TryLoad("libssl.so.3", out _))
        && CryptographicOperations.HashData(HashAlgorithmName.SHA1, []).Length > 0
    );

    /// <summary>The first hash takes some milliseconds, so it is made on another core while git is still at work.</summary>
    public static void PrepareFor(int files)
    {
        // A foreground thread, so that the process does not exit in the middle of loading a library.
        if (files >= FewestFiles)
            new Thread(() => _ = CanHash.Value).Start();
    }

    public static bool IsFasterFor(IReadOnlyList<BlobRequest> requests) =>
        requests.Count(request => request.CheckedOutAt is not null) >= FewestFiles && CanHash.Value;

    public IReadOnlyList<BlobRequest> Read(IReadOnlyList<BlobRequest> requests, BlobVisitor visit, int threads)
    {
        var buffers = Enumerable.Range(0, threads).Select(_ => ArrayPool<byte>.Shared.Rent(LargestFile)).ToList();
        var algorithm = requests[0].Id.Length == 40 ? HashAlgorithmName.SHA1 : HashAlgorithmName.SHA256;
        var hashes = buffers.ConvertAll(_ => IncrementalHash.CreateHash(algorithm));
        var isRead = new bool[requests.Count];
        WorkerThreads.Run(requests.Count, threads, (thread, item) =>
        {
            var (request, buffer) = (requests[item], buffers[thread]);
            if (request.CheckedOutAt is not { } path || Load(path, request.Id, buffer, hashes[thread]) is not { } length)
                return;
            visit(request.Index, new MemoryStream(buffer, 0, length, writable: false, publiclyVisible: true), length);
            isRead[item] = true;
        });
        hashes.ForEach(hash => hash.Dispose());
        buffers.ForEach(buffer => ArrayPool<byte>.Shared.Return(buffer));
        return [.. requests.Where((_, item) => !isRead[item])];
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
}
