using System.Buffers.Binary;
using System.IO.Compression;
using Microsoft.Win32.SafeHandles;

namespace EolHooks.Git.Objects;

/// <summary>
/// Reads the first bytes of packed blobs. No library offers that: each inflates the whole blob, and all that it is a delta of.
/// </summary>
internal sealed class Pack(string index) : IDisposable
{
    private const int Header = 8;
    private const int Fanout = 256 * 4;
    private const int Blob = 3;
    private const int OffsetDelta = 6;
    private const int IdDelta = 7;
    private const int LongestChain = 100;

    // Enough for a delta's two sizes and its first step.
    private const int DeltaStart = 24;

    // Enough for the longest header, a table of codes and a prefix.
    private const int StoredLength = BlobPrefixes.Length + 512;

    [ThreadStatic]
    private static byte[]? _stored;

    private readonly SafeFileHandle _index = Open(index);
    private readonly SafeFileHandle _pack = Open(Path.ChangeExtension(index, "pack"));

    private byte[] IndexStart => field ??= ReadIndex(0, stackalloc byte[Header + Fanout]).ToArray();

    /// <summary>At least a byte from the very start of the blob. Null if it is not here, or does not begin simply.</summary>
    /// <param name="buffer">The most that is wanted.</param>
    public ArraySegment<byte>? Prefix(byte[] id, byte[] buffer)
    {
        var (stored, most, position) = (_stored ??= new byte[StoredLength], buffer.Length, Find(id));
        for (var depth = 0; position is { } offset && depth < LongestChain; depth++)
        {
            var (length, at) = (RandomAccess.Read(_pack, stored, offset), 0);
            var type = (stored[0] >> 4) & 7;
            SkipNumber(stored, ref at);
            position = type switch
            {
                OffsetDelta => offset - Distance(stored, ref at),
                IdDelta => Find(stored.AsSpan(at..(at += id.Length))),
                _ => null,
            };

            using var content = new ZLibStream(new MemoryStream(stored, at, length - at), CompressionMode.Decompress);
            var wanted = position is null ? most : DeltaStart;
            var read = content.ReadAtLeast(buffer.AsSpan(0, wanted), wanted, throwOnEndOfStream: false);
            if (position is null)
                return type == Blob ? new(buffer, 0, read) : (ArraySegment<byte>?)null;

            // A delta has the sizes of its base and of its result, and then steps that insert bytes or copy from the base.
            at = 0;
            SkipNumber(buffer, ref at);
            SkipNumber(buffer, ref at);
            var step = at < read ? buffer[at++] : 0;
            if (step < 0x80)
            {
                read += content.ReadAtLeast(buffer.AsSpan(read), step, throwOnEndOfStream: false);
                return step == 0 ? (ArraySegment<byte>?)null : new(buffer, at, Math.Min(Math.Min(step, most), read - at));
            }
            if ((step & 0x0F) != 0)
                return null;
            most = Math.Min(most, CopyLength(step, buffer.AsSpan(at)));
        }
        return null;
    }

    public void Dispose()
    {
        _index.Dispose();
        _pack.Dispose();
    }

    private static SafeFileHandle Open(string path) => File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);

    private static void SkipNumber(byte[] bytes, ref int at)
    {
        while (bytes[at] >= 0x80)
            at++;
        at++;
    }

    private static long Distance(byte[] bytes, ref int at)
    {
        var distance = -1L;
        do
            distance = ((distance + 1) << 7) + (bytes[at] & 0x7F);
        while (bytes[at++] >= 0x80);
        return distance;
    }

    /// <summary>Three bits of the step say which bytes of the length follow.</summary>
    private static int CopyLength(int step, ReadOnlySpan<byte> following)
    {
        var (length, at) = (0, 0);
        for (var place = 0; place < 3; place++)
            length |= (step & (0x10 << place)) == 0 ? 0 : following[at++] << (8 * place);
        return length == 0 ? 0x10000 : length;
    }

    private long? Find(ReadOnlySpan<byte> id)
    {
        if (!IndexStart.AsSpan().StartsWith(PackIndexes.Version2) || PlaceOf(id) is not { } place)
            return null;
        var count = CountBelow(256);
        var offsets = Header + Fanout + (count * (id.Length + 4));
        var offset = BinaryPrimitives.ReadInt32BigEndian(ReadIndex(offsets + (place * 4), stackalloc byte[4]));
        var far = offsets + (count * 4) + ((offset & int.MaxValue) * 8L);
        return offset >= 0 ? offset : BinaryPrimitives.ReadInt64BigEndian(ReadIndex(far, stackalloc byte[8]));
    }

    /// <summary>Ids are spread evenly, so an id's own bytes say where it is to within about one block.</summary>
    private long? PlaceOf(ReadOnlySpan<byte> id)
    {
        const int Block = 128;
        Span<byte> buffer = stackalloc byte[Block * id.Length];
        var (low, high) = (CountBelow(id[0]), CountBelow(id[0] + 1));
        var likely = low + (((high - low) * BinaryPrimitives.ReadUInt16BigEndian(id[1..])) >> 16);
        while (low < high)
        {
            var count = (int)Math.Min(Block, high - low);
            var first = Math.Clamp(likely - (Block / 2), low, high - count);
            var ids = ReadIndex(Header + Fanout + (first * id.Length), buffer[..(count * id.Length)]);
            if (id.SequenceCompareTo(ids[..id.Length]) < 0)
                high = first;
            else if (id.SequenceCompareTo(ids[^id.Length..]) > 0)
                low = first + count;
            else
                return ids.IndexOf(id) is >= 0 and var at && at % id.Length == 0 ? first + (at / id.Length) : null;
        }
        return null;
    }

    private long CountBelow(int firstByte) =>
        firstByte == 0 ? 0 : BinaryPrimitives.ReadUInt32BigEndian(IndexStart.AsSpan(Header + ((firstByte - 1) * 4)));

    private Span<byte> ReadIndex(long position, Span<byte> buffer) =>
        RandomAccess.Read(_index, buffer, position) == buffer.Length ? buffer : throw new EndOfStreamException();
}
