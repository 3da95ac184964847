namespace EolHooks.Core.Merges;

/// <summary>One version of a file. A merge has a dozen, so a large one is fetched again for each use and never kept.</summary>
public sealed class LazyContent(Func<byte[]> fetch)
{
    private byte[]? _kept;
    private int? _length;

    public int Length => _length ?? Read().Length;

    public static LazyContent Of(byte[] content) => new(() => content) { _kept = content, _length = content.Length };

    /// <summary>The collector would let several large arrays die before it looked for them.</summary>
    public static void CollectGarbageIfLarge(long length)
    {
        if (length > Limits.InMemory)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    public byte[] Read()
    {
        if (_kept is not null)
            return _kept;
        CollectGarbageIfLarge(_length ?? 0);
        var content = fetch();
        (_length, _kept) = (content.Length, content.Length <= Limits.InMemory ? content : null);
        CollectGarbageIfLarge(content.Length);
        return content;
    }

    public LazyContent Then(Func<byte[], byte[]> change) => new(() => change(Read()));

    public bool SameAs(LazyContent other) => Length == other.Length && Read().AsSpan().SequenceEqual(other.Read());
}
