using System.Globalization;
using System.Text;

namespace EolHooks.Core;

/// <summary>A path from the repository's root. Git's paths are bytes, so <see cref="Text"/> is <see cref="RawText"/>.</summary>
public readonly record struct RepoPath(string Text)
{
    public static RepoPath FromBytes(ReadOnlySpan<byte> bytes) => new(RawText.Decode(bytes));

    public ReadOnlySpan<char> Name => Text.AsSpan(Text.LastIndexOf('/') + 1);

    /// <summary>Empty at the root; otherwise it ends in a slash.</summary>
    public string Folder => Text[..(Text.LastIndexOf('/') + 1)];

    /// <summary>In lower case, without the dot. A name such as .bashrc has none.</summary>
    public string Extension => Name.LastIndexOf('.') is > 0 and var dot ? Name[(dot + 1)..].ToString().ToLowerInvariant() : "";

    /// <summary>The folders from the root down to this path's own.</summary>
    public IEnumerable<string> Folders()
    {
        yield return "";
        for (var slash = Text.IndexOf('/'); slash >= 0; slash = Text.IndexOf('/', slash + 1))
            yield return Text[..(slash + 1)];
    }

    /// <summary>The root, and every folder on the way to any of these paths.</summary>
    public static IEnumerable<string> FoldersOf(IEnumerable<RepoPath> paths) =>
        paths.DistinctBy(path => path.Folder).SelectMany(path => path.Folders()).Append("").Distinct();

    public byte[] ToBytes() => RawText.Encode(Text);

    /// <summary>A pathspec that matches this path alone, from any folder.</summary>
    public string AsPathspec() => (RawText.IsUtf8(Text) && LooksLikeMagic ? ":(top,literal)" : ":/") + Text;

    private bool LooksLikeMagic =>
        Text.Any("*?[\\".Contains) || (Text is [not '.' and var first, ..] && !char.IsLetterOrDigit(first));

    /// <summary>Percent-encoded, as a relative URI.</summary>
    public string ToUri() =>
        string.Concat(
            ToBytes()
                .Select(b =>
                    char.IsAsciiLetterOrDigit((char)b) || "-._~/".Contains((char)b)
                        ? ((char)b).ToString()
                        : "%" + b.ToString("X2", CultureInfo.InvariantCulture)
                )
        );

    public static RepoPath FromUri(string uri)
    {
        var encoded = Encoding.ASCII.GetBytes(uri);
        return FromBytes(System.Net.WebUtility.UrlDecodeToBytes(encoded, 0, encoded.Length));
    }

    /// <summary>Safe to print.</summary>
    public override string ToString() => Quoting.Name(Text);
}
