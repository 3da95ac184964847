namespace EolHooks.Core.Policy;

/// <summary>A pattern before it is spelled: the files below a folder whose names fit, or one file.</summary>
/// <param name="Name">With * as its wildcard. Null for the file that <paramref name="Place"/> names.</param>
/// <param name="IsAtAnyDepth">Whether <paramref name="Place"/> means every folder of that name.</param>
public sealed record PathPattern(string Place, string? Name, bool IsAtAnyDepth = false)
{
    internal const string AnyName = "*";

    public bool IsWholeFolder => Name == AnyName;

    /// <summary>Few patterns that match every member and none of the others.</summary>
    /// <param name="widening">Gives fewer patterns, which are less exact.</param>
    public static IEnumerable<PathPattern> Of(
        IReadOnlyList<(RepoPath Path, PatternLimit Limit)> members,
        IReadOnlyList<RepoPath> others,
        PatternWidening? widening = null
    ) => new PatternChooser(members, others, widening).Choose();

    /// <param name="folder">That of the .gitattributes file.</param>
    public string ForAttributes(string folder)
    {
        var place = AttributePattern.Literal(Place[folder.Length..]);
        var name = Name is null ? null : string.Join('*', Name.Split('*').Select(AttributePattern.Literal));
        var spelled = Spell(place, name, "**/");
        return AttributePattern.Quote(IsAtAnyDepth ? "**" + spelled : spelled);
    }

    /// <param name="folder">That of the .editorconfig file.</param>
    public string ForEditorConfig(string folder)
    {
        static string Literal(string text) => string.Concat(text.Select(c => "*?[]{}\\#;".Contains(c) ? $"\\{c}" : $"{c}"));

        var name = Name is null ? null : string.Join('*', Name.Split('*').Select(Literal));
        return $"[{Spell(Literal(Place[folder.Length..]), name, "*")}]";
    }

    /// <param name="anyDepth">What goes before a name that starts with *, for it to match in every folder below.</param>
    private static string Spell(string place, string? name, string anyDepth) =>
        name is null ? "/" + place
        : place.Length == 0 ? name
        : name == AnyName ? $"/{place}**"
        : $"/{place}{anyDepth}{name}";
}
