namespace EolHooks.Core.Policy;

/// <summary>Writes patterns for a .gitattributes at the root.</summary>
public static class AttributePattern
{
    /// <summary>Every file with this path's extension, or the path alone if it has none.</summary>
    public static string ForTypeOf(RepoPath path) =>
        path.Extension.Length == 0 ? For(path) : Quote("*" + Literal(path.Name[path.Name.LastIndexOf('.')..].ToString()));

    public static string For(RepoPath path) => Quote("/" + Literal(path.Text));

    /// <summary>Few patterns that match <paramref name="members"/> and nothing else in <paramref name="all"/>: types, then folders, then paths.</summary>
    public static IEnumerable<string> Covering(IEnumerable<RepoPath> members, IEnumerable<RepoPath> all)
    {
        var paths = members.ToHashSet();
        var others = all.Where(path => !paths.Contains(path)).ToList();
        var otherTypes = others.Select(ForTypeOf).ToHashSet();
        var folders = paths
            .CountBy(path => path.Folder)
            .Where(folder => folder is { Value: > 2, Key.Length: > 0 })
            .Select(folder => folder.Key)
            .ToHashSet();
        folders.ExceptWith(others.Select(path => path.Folder));
        return paths
            .Select(path =>
                path.Extension.Length > 0 && !otherTypes.Contains(ForTypeOf(path)) ? ForTypeOf(path)
                : folders.Contains(path.Folder) ? Quote("/" + Literal(path.Folder) + "*")
                : For(path)
            )
            .Distinct();
    }

    private static string Literal(string text) =>
        string.Concat(text.Select(c => c is '*' or '?' or '[' or '\\' ? $"\\{c}" : $"{c}"));

    private static string Quote(string pattern) => pattern.Contains(' ') ? Quoting.CStyle(pattern) : Quoting.Name(pattern);
}
