using System.IO.Enumeration;

namespace EolHooks.Core.FileTypes;

/// <summary>The files that have a checksum or a signature in another file.</summary>
public sealed class ChecksumLists
{
    public static readonly ChecksumLists None = new(new Dictionary<RepoPath, string>());

    /// <summary>Each covers every file in and below its folder.</summary>
    private static readonly string[] ForFolder = [".cargo-checksum.json", "atlas.sum"];

    /// <summary>Each covers the file whose name it extends.</summary>
    private static readonly string[] Beside = ["*.md5", "*.sha1", "*.sha256", "*.sha512", "*.sig", "*.asc", "*.minisig", "*.p7s"];

    /// <summary>Each names its files, as sha256sum, BagIt, a Python wheel or cksum on BSD writes them.</summary>
    private static readonly string[] Listing =
    [
        .. "*.md5 *.sha1 *.sha256 *.sha512 *.sfv *sums *sums.txt *sum *sum.txt manifest-md5.txt manifest-sha*.txt RECORD".Split(
            ' '
        ),
    ];

    private readonly Dictionary<string, RepoPath> _covering = [];

    /// <param name="lists">The text matters only where <see cref="IsRead"/> says so.</param>
    public ChecksumLists(IReadOnlyDictionary<RepoPath, string> lists)
    {
        foreach (var (list, content) in lists)
        {
            if (Is(list, ForFolder))
                _covering[list.Folder] = list;
            if (Is(list, Beside))
                _covering[list.Text[..list.Text.LastIndexOf('.')]] = list;
            // A wheel's paths start beside its dist-info folder.
            var folder = list.Name is "RECORD" ? new RepoPath(list.Folder.TrimEnd('/')).Folder : list.Folder;
            foreach (var name in content.Replace('\\', '/').Split('\r', '\n').Select(NameOn).OfType<string>())
                _covering[folder + (name.StartsWith("./", StringComparison.Ordinal) ? name[2..] : name)] = list;
        }
    }

    /// <summary>The names of such files, with * as a wildcard.</summary>
    public static IEnumerable<string> Names => ForFolder.Concat(Beside).Concat(Listing).Distinct();

    public static bool IsList(RepoPath path) => Is(path, ForFolder) || Is(path, Beside) || IsRead(path);

    public static bool IsRead(RepoPath path) => Is(path, Listing);

    /// <summary>The list or signature that covers a file, or null.</summary>
    public RepoPath? Covering(RepoPath path)
    {
        if (_covering.Count == 0)
            return null;
        return path.Folders().Append(path.Text).FirstOrDefault(_covering.ContainsKey) is { } key ? _covering[key] : null;
    }

    private static bool Is(RepoPath path, string[] names) =>
        Array.Exists(names, name => FileSystemName.MatchesSimpleExpression(name, path.Name));

    private static string? NameOn(string line)
    {
        static bool IsDigest(string word, int shortest) => word.Length >= shortest && word.All(char.IsAsciiHexDigit);

        line = line.Trim();
        if (line.Split([' ', '\t'], 2) is [var digest, var name] && IsDigest(digest, 32))
            return name.TrimStart(' ', '*');
        if (line.Split(") = ") is [var tagged, var value] && IsDigest(value, 32))
            return tagged[(tagged.IndexOf('(') + 1)..];
        if (line.LastIndexOf(' ') is > 0 and var space && line.Length - space == 9 && IsDigest(line[(space + 1)..], 8))
            return line[..space];
        return line.IndexOf(",sha256=", StringComparison.Ordinal) is > 0 and var comma ? line[..comma] : null;
    }
}
