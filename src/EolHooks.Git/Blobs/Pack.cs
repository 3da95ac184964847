using System.Buffers.Binary;
using System.IO.Compression;
using Microsoft.Win32.SafeHandles;

namespace EolHooks.Git.Blobs;

/// <summary>Reads the first bytes of packed blobs. No library offers that: each inflates the whole blob, and all that it is a delta of.</summary>
internal sealed class Pack(string index) : IDisposable
{
    private const int Header = 8;
    private const int Fanout = 256 * 4;
    private const int Blob = 3;
    private const int OffsetDelta = 6;
    private const int IdDelta = 7;
    private const int LongestChain = 100;

    private readonly SafeFileHandle _index = Open(index);
    private readonly SafeFileHandle _pack = Open(Path.ChangeExtension(index, "pack"));

    private byte[] Start => field ??= ReadIndex(0, new byte[Header + Fanout]);

    /// <summary>At least a byte from the very start of the blob. Null if it is not here, or does not begin simply.</summary>
    /// <param name="buffer">The most that is wanted.</param>
    public ArraySegment<byte>? Head(byte[] id, byte[] buffer)
    {
        // Enough for the longest header, a table of codes and the bytes wanted.
        var stored = new byte[buffer.Length + 512];
        var (most, position) = (buffer.Length, Find(id));
        for (var depth = 0; position is { } offset && depth < LongestChain; depth++)
        {
            var (length, at) = (RandomAccess.Read(_pack, stored, offset), 0);
            var type = (stored[0] >> 4) & 7;
            SkipNumber(stored, ref at);
            position = type switch
            {
                OffsetDelta => offset - Distance(stored, ref at),
                IdDelta => Find(stored[at..(at += id.Length)]),
                _ => null,
            };

            using var content = new ZLibStream(new MemoryStream(stored, at, length - at), CompressionMode.Decompress);
            var read = content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            if (position is null)
                return type == Blob ? new(buffer, 0, Math.Min(read, most)) : (ArraySegment<byte>?)null;

            // A delta has the sizes of its base and of its result, and then steps that insert bytes or copy from the base.
            at = 0;
            SkipNumber(buffer, ref at);
            SkipNumber(buffer, ref at);
            var step = at < read ? buffer[at++] : 0;
            if (step < 0x80)
                return step == 0 ? null : new(buffer, at, Math.Min(Math.Min(step, most), read - at));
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

    private long? Find(byte[] id)
    {
        const int Block = 128;
        if (!Start.AsSpan().StartsWith(PackIndexes.Version2))
            return null;
        long Below(int first) => first == 0 ? 0 : BinaryPrimitives.ReadUInt32BigEndian(Start.AsSpan(Header + ((first - 1) * 4)));
        var (low, high, count, one) = (Below(id[0]), Below(id[0] + 1), Below(256), new byte[id.Length]);
        while (high - low > Block)
        {
            var middle = (low + high) / 2;
            (low, high) = ReadIndex(Header + Fanout + (middle * id.Length), one).AsSpan().SequenceCompareTo(id) > 0 ? (low, middle) : (middle, high);
        }
        if (ReadIndex(Header + Fanout + (low * id.Length), new byte[(high - low) * id.Length]).AsSpan().IndexOf(id) is var at && (at < 0 || at % id.Length != 0))
            return null;

        var offsets = Header + Fanout + (count * (id.Length + 4));
        var offset = BinaryPrimitives.ReadInt32BigEndian(ReadIndex(offsets + ((low + (at / id.Length)) * 4), one));
        return offset >= 0 ? offset : BinaryPrimitives.ReadInt64BigEndian(ReadIndex(offsets + (count * 4) + ((offset & int.MaxValue) * 8L), one));
    }

    private byte[] ReadIndex(long position, byte[] buffer) =>
        RandomAccess.Read(_index, buffer, position) == buffer.Length ? buffer : throw new EndOfStreamException();
}
