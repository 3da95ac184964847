using System.IO.Enumeration;

namespace EolHooks.Core.FileTypes;

/// <summary>Looks a file up in <see cref="KindTable"/>.</summary>
public static class Formats
{
    private static readonly Dictionary<string, Format[]> ByExtension = new(StringComparer.OrdinalIgnoreCase);
    private static readonly Dictionary<string, Format[]> ByName = new(StringComparer.OrdinalIgnoreCase);
    private static readonly List<(string Pattern, Format Format)> ByPattern = IndexNames();

    /// <summary>The rows that list this name, whatever they ask of the content.</summary>
    public static Format[] Named(RepoPath path)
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
    public static bool NameSays(RepoPath path, Treatment treatment) =>
        Array.Exists(Named(path), format => format.Treatment == treatment && format is { If: null, IfHolds: null });

    internal static DataParts PartsOf(Format[] named) =>
        Array.Find(named, format => format.Parts != DataParts.None)?.Parts ?? default;

    /// <summary>The first row that the name or the head fits. Null for most files.</summary>
    internal static Format? Identify(Format[] named, ReadOnlySpan<byte> head)
    {
        foreach (var format in KindTable.Formats)
        {
            var isNamed = named.Length > 0 && format.IfHolds is null && Array.IndexOf(named, format) >= 0;
            if ((isNamed && (format.If is null || format.If(head))) || format.IsToldBy(head))
                return format;
        }
        return null;
    }

    private static Format[] Find(Dictionary<string, Format[]> index, ReadOnlySpan<char> key) =>
        index.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out var formats) ? formats : [];

    /// <returns>The patterns that are neither an extension nor a whole name.</returns>
    private static List<(string, Format)> IndexNames()
    {
        var others = new List<(string, Format)>();
        foreach (var format in KindTable.Formats)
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
