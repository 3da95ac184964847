namespace EolHooks.Git.Objects;

/// <summary>Receives the first bytes of one blob. It may be called on several threads at once.</summary>
public delegate void PrefixVisitor(int index, ReadOnlySpan<byte> prefix);

/// <summary>
/// The first bytes of blobs, where those are cheap to get. A caller that is not given some reads the blob as usual.
/// </summary>
internal static class BlobPrefixes
{
    public const int Length = 256;

    public static void Read(IReadOnlyList<string> folders, IReadOnlyList<string> ids, PrefixVisitor visit)
    {
        var (loose, packs) = (new LooseObjects(folders), new List<Pack>());
        try
        {
            Try(() => packs.AddRange(IndexesIn(folders).Select(index => new Pack(index))));
            var buffers = Enumerable.Range(0, WorkerThreads.For(ids.Count)).Select(_ => new byte[Length]).ToList();
            WorkerThreads.Run(ids.Count, buffers.Count, (thread, index) => Try(() =>
            {
                if ((InPacks(packs, ids[index], buffers[thread]) ?? loose.Prefix(ids[index], buffers[thread])) is { } prefix)
                    visit(index, prefix);
            }));
        }
        finally
        {
            packs.ForEach(pack => pack.Dispose());
        }
    }

    private static ArraySegment<byte>? InPacks(List<Pack> packs, string id, byte[] buffer)
    {
        var bytes = Convert.FromHexString(id);
        foreach (var pack in packs)
        {
            if (pack.Prefix(bytes, buffer) is { } prefix)
                return prefix;
        }
        return null;
    }

    /// <summary>The largest first, since most blobs are there.</summary>
    private static IEnumerable<string> IndexesIn(IReadOnlyList<string> folders) =>
        folders
            .Select(folder => new DirectoryInfo(Path.Join(folder, "pack")))
            .Where(folder => folder.Exists)
            .SelectMany(folder => folder.EnumerateFiles("*.idx"))
            .OrderByDescending(index => index.Length)
            .Select(index => index.FullName);

    // Whatever is wrong with an object, the usual way of reading it will say so.
    private static void Try(Action read)
    {
        try
        {
            read();
        }
        catch (Exception failure) when (IsDamage(failure)) { }
    }

    private static bool IsDamage(Exception failure) =>
        failure
            is IOException
                or UnauthorizedAccessException
                or InvalidDataException
                or ArgumentException
                or IndexOutOfRangeException
                or OverflowException;
}
