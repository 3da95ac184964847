using System.IO.Enumeration;

namespace EolHooks.Core.FileTypes;

/// <summary>Looks a file up in <see cref="FileTypeTable"/>.</summary>
public static class FileFormats
{
    private static readonly Dictionary<string, FileFormat[]> ByExtension = new(StringComparer.OrdinalIgnoreCase);
    private static readonly Dictionary<string, FileFormat[]> ByName = new(StringComparer.OrdinalIgnoreCase);
    private static readonly List<(string Pattern, FileFormat Format)> ByPattern = IndexNames();

    /// <summary>The rows that list this name, whatever they ask of the content.</summary>
    public static FileFormat[] Named(RepoPath path)
    {
        var name = path.Name;
        var formats = name.LastIndexOf('.') is > 0 and var dot ? Find(ByExtension, name[(dot + 1)..]) : [];
        if (Find(ByName, name) is { Length: > 0 } exact)
            formats = [.. formats, .. exact];
        foreach (var (pattern, format) in ByPattern)
        {
            if (FileSystemName.MatchesSimpleExpression(pattern, name))
                formats = [.. formats, format];
        }
        return formats;
    }

    /// <summary>Whether the name alone gives the file this treatment.</summary>
    public static bool NameSays(RepoPath path, EndingTreatment treatment) =>
        Array.Exists(Named(path), format => format.Treatment == treatment && format is { NameSniffer: null, RequiredText: null });

    internal static DataParts PartsOf(FileFormat[] named) =>
        Array.Find(named, format => format.Parts != DataParts.None)?.Parts ?? default;

    /// <summary>The first row that the name or the head fits. Null for most files.</summary>
    internal static FileFormat? Identify(FileFormat[] named, ReadOnlySpan<byte> head)
    {
        foreach (var format in FileTypeTable.Formats)
        {
            var isNamed = named.Length > 0 && format.RequiredText is null && Array.IndexOf(named, format) >= 0;
            if ((isNamed && (format.NameSniffer is null || format.NameSniffer(head))) || format.MatchesContent(head))
                return format;
        }
        return null;
    }

    private static FileFormat[] Find(Dictionary<string, FileFormat[]> index, ReadOnlySpan<char> key) =>
        index.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out var formats) ? formats : [];

    /// <returns>The patterns that are neither an extension nor a whole name.</returns>
    private static List<(string, FileFormat)> IndexNames()
    {
        var others = new List<(string, FileFormat)>();
        foreach (var format in FileTypeTable.Formats)
        {
            foreach (var name in format.Names)
            {
                if (name is ['*', '.', .. var extension] && !extension.AsSpan().ContainsAny('*', '.'))
                    ByExtension[extension] = [.. Find(ByExtension, extension), format];
                else if (!name.Contains('*'))
                    ByName[name] = [.. Find(ByName, name), format];
                else
                    others.Add((name, format));
            }
        }
        return others;
    }
}
