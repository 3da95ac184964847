namespace EolHooks.Core.Scans;

/// <summary>Finds a phrase in content that arrives in chunks. The phrase's first byte must not recur in it.</summary>
internal sealed class PhraseSearch(byte[] phrase)
{
    private int _matched;

    public bool Found { get; private set; }

    public void Feed(ReadOnlySpan<byte> chunk)
    {
        if (Found)
            return;
        var wanted = phrase.AsSpan(_matched);
        if (wanted.StartsWith(chunk) && chunk.Length < wanted.Length)
        {
            _matched += chunk.Length;
            return;
        }
        Found = chunk.StartsWith(wanted) || chunk.IndexOf(phrase) >= 0;
        var tail = chunk[Math.Max(0, chunk.Length - phrase.Length)..];
        tail = tail.LastIndexOf(phrase[0]) is >= 0 and var start ? tail[start..] : [];
        _matched = phrase.AsSpan().StartsWith(tail) ? tail.Length : 0;
    }
}
