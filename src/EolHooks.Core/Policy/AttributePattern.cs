namespace EolHooks.Core.Policy;

/// <summary>Writes patterns for a .gitattributes at the root.</summary>
public static class AttributePattern
{
    /// <summary>Every file with this path's extension, or the path alone if it has none.</summary>
    public static string ForTypeOf(RepoPath path) =>
        path.Extension.Length == 0 ? For(path) : Quote("*" + Literal(path.Name[path.Name.LastIndexOf('.')..].ToString()));

    public static string For(RepoPath path) => Quote("/" + Literal(path.Text));

    internal static string Literal(string text) =>
        string.Concat(text.Select(c => c is '*' or '?' or '[' or '\\' ? $"\\{c}" : $"{c}"));

    internal static string Quote(string pattern) => pattern.Contains(' ') ? Quoting.CStyle(pattern) : Quoting.Name(pattern);
}
