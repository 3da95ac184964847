using EolHooks.Git.Configuration;
using EolHooks.Git.Files;

namespace EolHooks.Installation;

/// <summary>One key that was set in a config file, and the stretch of the file that git rewrote for it.</summary>
/// <param name="Replaced">
/// The bytes that stood where <paramref name="Length"/> new ones now start at <paramref name="Offset"/>.
/// </param>
/// <param name="Before">Null if the key was not there.</param>
internal sealed record KeyChange(string Key, string Value, int Offset, int Length, byte[] Replaced, string? Before = null);

/// <summary>What was done to a config file. It holds no copy of the file, which may have secrets.</summary>
/// <param name="Result">The fingerprint of the file afterwards.</param>
internal sealed record ConfigChanges(IReadOnlyList<KeyChange> Keys, string Result)
{
    public static (byte[] Content, ConfigChanges Changes) Make(UserConfig git, byte[] content, Dictionary<string, string> wanted)
    {
        var (before, keys) = (git.Entries(content), new List<KeyChange>());
        foreach (var (key, value) in wanted)
        {
            var edited = git.Edit(content, key, value);
            var start = content.AsSpan().CommonPrefixLength(edited);
            var end = content[start..]
                .Reverse()
                .Zip(edited[start..].Reverse())
                .TakeWhile(pair => pair.First == pair.Second)
                .Count();
            keys.Add(new(key, value, start, edited.Length - start - end, content[start..^end], Find(before, key)));
            content = edited;
        }
        return (content, new(keys, ContentHash.Of(content)));
    }

    /// <summary>The changes that nobody has overruled since.</summary>
    public List<KeyChange> StillSet(UserConfig git, byte[] content)
    {
        var now = git.Entries(content);
        return [.. Keys.Where(change => Find(now, change.Key) == change.Value)];
    }

    /// <summary>Byte for byte if the file is as it was left. Otherwise key by key, so that later edits stay.</summary>
    public byte[] Revert(UserConfig git, byte[] content) =>
        ContentHash.Of(content) == Result
            ? Keys.Reverse().Aggregate(content, Unsplice)
            : StillSet(git, content).Aggregate(content, (text, change) => git.Edit(text, change.Key, change.Before));

    private static byte[] Unsplice(byte[] content, KeyChange change) =>
        [.. content[..change.Offset], .. change.Replaced, .. content[(change.Offset + change.Length)..]];

    private static string? Find(Dictionary<string, string> entries, string key) =>
        entries.GetValueOrDefault(key.ToLowerInvariant());
}
