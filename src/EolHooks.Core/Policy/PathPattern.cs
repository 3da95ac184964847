using System.IO.Enumeration;

namespace EolHooks.Core.Policy;

/// <summary>How far a pattern for one file may reach, so that it also fits the files of its kind that come later.</summary>
/// <param name="Folder">The widest folder, with its slash. Empty for the root, and null for the file alone.</param>
public sealed record PatternLimit(string? Folder)
{
    public static readonly PatternLimit ItsType = new("");

    /// <summary>Whether every file in that folder is of the kind.</summary>
    public bool IsWholeFolder { get; init; }

    /// <summary>A pattern for names that tells the kind anywhere.</summary>
    public string? Name { get; init; }

    /// <summary>For a file that only its content or an attribute tells, as its extension may say nothing.</summary>
    public static PatternLimit Near(RepoPath path) => new(path.Folders().ElementAtOrDefault(1)) { IsOnlyNear = true };

    /// <summary>For a line in a file of this folder, which can speak of nothing outside it.</summary>
    public PatternLimit Within(string folder) =>
        folder.Length == 0 ? this : this with { Folder = Folder?.Length < folder.Length ? folder : Folder, Name = null };

    internal bool IsOnlyNear { get; private init; }
}

/// <summary>A pattern before it is spelled: the files below a folder whose names fit, or one file.</summary>
/// <param name="Name">With * as its wildcard. Null for the file that <paramref name="Place"/> names.</param>
public sealed record PathPattern(string Place, string? Name)
{
    private const string AnyName = "*";

    /// <summary>Few patterns that match every member and none of the others.</summary>
    public static IEnumerable<PathPattern> Of(IReadOnlyList<(RepoPath Path, PatternLimit Reach)> members, IReadOnlyList<RepoPath> others)
    {
        var taken = others.SelectMany(Matching).ToHashSet();
        var counts = members.SelectMany(member => Matching(member.Path)).CountBy(pattern => pattern).ToDictionary();
        var freeNames = members
            .Select(member => member.Reach.Name)
            .Distinct()
            .Where(name => name is not null && !others.Any(other => Fits(name, other)))
            .ToHashSet();

        PathPattern Choose(RepoPath path, PatternLimit limit)
        {
            if (limit.Name is { } name && freeNames.Contains(name) && Fits(name, path))
                return new("", name);
            if (limit.Folder is not { } top)
                return new(path.Text, null);
            if (limit.IsWholeFolder && top.Length > 0 && !taken.Contains(new(top, AnyName)))
                return new(top, AnyName);

            bool IsWorthIt(PathPattern pattern) =>
                pattern.Name == AnyName
                    ? pattern.Place.Length > top.Length && counts[pattern] > 2
                    : (pattern.Place == top && !limit.IsOnlyNear) || counts[pattern] > 1;

            return Matching(path)
                .FirstOrDefault(pattern => pattern.Place.Length >= top.Length && !taken.Contains(pattern) && IsWorthIt(pattern))
                ?? new(path.Text, null);
        }

        var chosen = members.Select(member => Choose(member.Path, member.Reach)).ToHashSet();
        return chosen.Where(pattern => !pattern.Wider().Any(chosen.Contains));
    }

    /// <param name="folder">That of the .gitattributes file.</param>
    public string ForAttributes(string folder)
    {
        var place = AttributePattern.Literal(Place[folder.Length..]);
        var name = Name is null ? null : string.Join('*', Name.Split('*').Select(AttributePattern.Literal));
        return AttributePattern.Quote(Spell(place, name, "**/"));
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

    private static bool Fits(string name, RepoPath path) =>
        FileSystemName.MatchesSimpleExpression(name, path.Name, ignoreCase: false);

    /// <summary>From the widest to the narrowest. Git's *.x matches a file named .x too.</summary>
    private static IEnumerable<PathPattern> Matching(RepoPath path)
    {
        var type = path.Name.LastIndexOf('.') is >= 0 and var dot ? path.Name[dot..].ToString() : null;
        foreach (var folder in path.Folders())
        {
            if (type is not null && !type.Contains('*'))
                yield return new(folder, "*" + type);
            yield return new(folder, AnyName);
        }
    }

    private IEnumerable<PathPattern> Wider() =>
        Matching(new(Place + Name)).Where(wider => wider != this && (wider.Name == AnyName || Name != AnyName));
}
