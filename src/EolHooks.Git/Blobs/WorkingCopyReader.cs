using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Unicode;
using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Git.Files;
using EolHooks.Git.Locating;

namespace EolHooks.Git.Blobs;

/// <summary>
/// Serves a blob from its working file, which is several times faster than inflating it.
/// The bytes are used only if they hash to the blob's id, so no timestamp is trusted and no verdict can change.
/// </summary>
internal sealed class WorkingCopyReader(WorkTree workTree) : IBlobReader
{
    // Below this, loading the hash library costs more than it saves.
    private const int WorthWhile = 200;
    private const int LargestFile = 2 << 20;

    // Without OpenSSL, the runtime ends the process at the first hash instead of throwing.
    private static readonly Lazy<bool> CanHash = new(() =>
        !OperatingSystem.IsLinux() || NativeLibrary.TryLoad("libssl.so.3", out _)
    );

    public static bool Suits(Layout layout, IReadOnlyList<BlobRequest> requests) =>
        layout.Root is not null && requests.Count(request => request.CheckedOutAt is not null) >= WorthWhile && CanHash.Value;

    public IReadOnlyList<BlobRequest> Read(IReadOnlyList<BlobRequest> requests, BlobVisitor visit, int threads)
    {
        var algorithm = requests[0].Id.Length == 40 ? HashAlgorithmName.SHA1 : HashAlgorithmName.SHA256;
        var tools = Enumerable
            .Range(0, threads)
            .Select(_ => (Buffer: GC.AllocateUninitializedArray<byte>(LargestFile), Hash: IncrementalHash.CreateHash(algorithm)))
            .ToList();
        var left = new ConcurrentBag<BlobRequest>();
        Workers.Run(requests.Count, threads, (thread, item) =>
        {
            var (request, (buffer, hash)) = (requests[item], tools[thread]);
            if (request.CheckedOutAt is { } path && Load(path, request.Id, buffer, hash) is { } length)
                visit(request.Index, new MemoryStream(buffer, 0, length, writable: false, publiclyVisible: true), length);
            else
                left.Add(request);
        });
        tools.ForEach(tool => tool.Hash.Dispose());
        return [.. left.OrderBy(request => request.Index)];
    }

    /// <returns>The blob's length, if <paramref name="buffer"/> now starts with it.</returns>
    private int? Load(RepoPath path, string id, byte[] buffer, IncrementalHash hash)
    {
        if (workTree.TryRead(path, buffer) is not { } length)
            return null;
        if (IsBlob(buffer.AsSpan(0, length), id, hash))
            return length;
        // A Windows checkout differs from its blob by the CRs.
        var stripped = ByteWise.StripCrInPlace(buffer.AsSpan(0, length));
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
