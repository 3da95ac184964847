namespace EolHooks.Core.Scans;

/// <summary>Content as git's own conversion sees it: bytes, with no encodings and no formats.</summary>
/// <param name="GitCallsBinary">Git's test under text=auto and core.autocrlf. One lone CR is enough.</param>
public sealed record ByteStats(bool HasCrlf, bool HasBareLf, bool GitCallsBinary)
{
    // Doctor holds one for every file.
    private static readonly ByteStats[] All =
    [
        .. Enumerable.Range(0, 8).Select(bits => new ByteStats((bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0)),
    ];

    /// <summary>While such a blob is in the index, text=auto and core.autocrlf leave the file alone.</summary>
    public bool IsCrlfText => HasCrlf && !GitCallsBinary;

    public static ByteStats Of(ReadOnlySpan<byte> content)
    {
        var counter = new ByteCounter();
        counter.Feed(content);
        return counter.Stats;
    }

    internal static ByteStats Shared(bool hasCrlf, bool hasBareLf, bool gitCallsBinary) =>
        All[(hasCrlf ? 1 : 0) | (hasBareLf ? 2 : 0) | (gitCallsBinary ? 4 : 0)];
}
