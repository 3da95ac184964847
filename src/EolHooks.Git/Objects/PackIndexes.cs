using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;
using EolHooks.Core;
using Microsoft.Win32.SafeHandles;

namespace EolHooks.Git.Objects;

/// <summary>
/// libgit2 reads an object's header wherever a pack's index says it is. Past the end of the pack, that is memory which
/// belongs to something else, or a crash. So it is not used in a repository whose indexes have such an offset.
/// </summary>
internal static class PackIndexes
{
    private const int Hash = 20;
    private const int Fanout = 256 * 4;
    private const uint Large = 0x8000_0000;

    private static Tuple<string, Lazy<bool>>? _early;

    public static ReadOnlySpan<byte> Version2 => [0xFF, (byte)'t', (byte)'O', (byte)'c', 0, 0, 0, 2];

    /// <summary>For the folder that will most likely be asked about, before git has said where the repository is.</summary>
    /// <returns>The work, for another thread to do.</returns>
    public static Action CheckEarly(string objects)
    {
        var answer = new Lazy<bool>(() => Check(objects));
        _early = new(objects, answer);
        return () => _ = answer.Value;
    }

    /// <summary>An early answer is used once, since packs come and go.</summary>
    public static bool AreValid(string objects) =>
        Interlocked.Exchange(ref _early, null) is var (folder, answer) && folder == objects ? answer.Value : Check(objects);

    private static bool Check(string objects)
    {
        var folder = Path.Join(objects, "pack");
        try
        {
            return !Directory.Exists(folder) || Directory.EnumerateFiles(folder).All(IsValid);
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or ArgumentException or IndexOutOfRangeException)
        {
            return false;
        }
    }

    private static bool IsValid(string path)
    {
        var isMulti = Path.GetFileName(path) == "multi-pack-index";
        if (!isMulti && (Path.GetExtension(path) != ".idx" || End(path) is null))
            return true;
        using var index = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        return isMulti ? IsValidMultiPackIndex(index, Path.GetDirectoryName(path)) : IsValidPackIndex(index, End(path) ?? 0);
    }

    /// <summary>Version 2: a header, the fan-out, then ids, checksums, offsets, and the offsets that need eight bytes.</summary>
    private static bool IsValidPackIndex(SafeFileHandle index, long end)
    {
        var head = Read(index, 0, 8 + Fanout);
        if (!head.AsSpan().StartsWith(Version2))
            return false;
        long count = BinaryPrimitives.ReadUInt32BigEndian(head.AsSpan(^4));
        var offsets = head.Length + (count * (Hash + 4));
        var large = offsets + (count * 4);
        return AllWords(index, offsets, count, words => end >= Large || Largest(words) < end)
            && LargeOffsets(index, large, RandomAccess.GetLength(index) - (2 * Hash)).All(offset => offset < (ulong)end);
    }

    /// <summary>A table of chunks. One names the packs, and one has a pack's number and an offset for each object.</summary>
    private static bool IsValidMultiPackIndex(SafeFileHandle index, string? folder)
    {
        const int Header = 12, Row = 12;
        var rows = Read(index, Header, (Read(index, 0, Header)[6] + 1) * Row).Chunk(Row).ToList();
        (long Start, long End) Chunk(string name) =>
            rows.FindIndex(row => Ascii.Equals(row.AsSpan(0, 4), name)) is >= 0 and var at
                ? (
                    BinaryPrimitives.ReadInt64BigEndian(rows[at].AsSpan(4)),
                    BinaryPrimitives.ReadInt64BigEndian(rows[at + 1].AsSpan(4))
                )
                : default;

        var (names, offsets, large) = (Chunk("PNAM"), Chunk("OOFF"), Chunk("LOFF"));
        var packs = RawText
            .Decode(Read(index, names.Start, names.End - names.Start))
            .Split('\0', StringSplitOptions.RemoveEmptyEntries);
        var ends = Array.ConvertAll(packs, name => (ulong)(End(Path.Join(folder, name)) ?? 0));
        var far = LargeOffsets(index, large.Start, large.End).ToArray();
        return AllWords(index, offsets.Start, (offsets.End - offsets.Start) / 4, words =>
        {
            for (var at = 0; at < words.Length; at += 2)
            {
                var (pack, offset) = (FromBigEndian(words[at]), FromBigEndian(words[at + 1]));
                if ((offset >= Large && far.Length > 0 ? far[offset - Large] : offset) >= ends[pack])
                    return false;
            }
            return true;
        });
    }

    /// <summary>Where the objects of an index's pack end. Null if it has no pack.</summary>
    private static long? End(string index) =>
        new FileInfo(Path.ChangeExtension(index, "pack")) is { Exists: true } pack ? pack.Length - Hash : null;

    /// <summary>
    /// As signed numbers, so that one which stands for an eight-byte offset never counts. Every commit pays for this loop,
    /// and in the native build the runtime's own way to reverse many words is eight times slower.
    /// </summary>
    private static int Largest(ReadOnlySpan<uint> words)
    {
        var blocks = BitConverter.IsLittleEndian ? MemoryMarshal.Cast<uint, Vector128<uint>>(words) : [];
        var (most, middle) = (Vector128<int>.Zero, Vector128.Create(0xFF00u));
        foreach (var block in blocks)
        {
            var swapped = (block << 24) | ((block & middle) << 8) | ((block >>> 8) & middle) | (block >>> 24);
            most = Vector128.Max(most, swapped.AsInt32());
        }

        var largest = Math.Max(Math.Max(most[0], most[1]), Math.Max(most[2], most[3]));
        foreach (var word in words[(blocks.Length * Vector128<uint>.Count)..])
            largest = Math.Max(largest, (int)FromBigEndian(word));
        return largest;
    }

    private static uint FromBigEndian(uint word) => BitConverter.IsLittleEndian ? BinaryPrimitives.ReverseEndianness(word) : word;

    private static bool AllWords(SafeFileHandle index, long start, long count, Func<ReadOnlySpan<uint>, bool> test)
    {
        Span<uint> buffer = stackalloc uint[16 * 1024];
        for (var done = 0L; done < count; done += buffer.Length)
        {
            var words = buffer[..(int)Math.Min(buffer.Length, count - done)];
            if (RandomAccess.Read(index, MemoryMarshal.AsBytes(words), start + (done * 4)) < words.Length * 4)
                return false;
            if (!test(words))
                return false;
        }
        return true;
    }

    private static IEnumerable<ulong> LargeOffsets(SafeFileHandle index, long start, long end) =>
        Read(index, start, end - start).Chunk(8).Select(bytes => BinaryPrimitives.ReadUInt64BigEndian(bytes));

    private static byte[] Read(SafeFileHandle index, long start, long length)
    {
        var bytes = length >= 0 && length <= RandomAccess.GetLength(index) ? new byte[length] : throw new EndOfStreamException();
        return RandomAccess.Read(index, bytes, start) == length ? bytes : throw new EndOfStreamException();
    }
}
