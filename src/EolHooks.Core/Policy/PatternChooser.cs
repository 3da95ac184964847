using System.IO.Enumeration;

namespace EolHooks.Core.Policy;

/// <summary>Lets a pattern also match files that do not need its attributes, and name a folder at any depth.</summary>
/// <param name="Harmless">The files that the attributes do not harm.</param>
/// <param name="PerMember">How many of those a pattern may match for each file that needs it.</param>
/// <param name="AtAnyDepth">False for a file below the root, whose patterns cannot see the folders above it.</param>
public sealed record PatternWidening(IReadOnlyList<RepoPath> Harmless, int PerMember, bool AtAnyDepth);

/// <summary>Finds few patterns for a set of files. Files of one folder and one type are looked at together.</summary>
internal sealed class PatternChooser(
    IReadOnlyList<(RepoPath Path, PatternLimit Limit)> members,
    IReadOnlyList<RepoPath> others,
    PatternWidening? widening
)
{
    private const string AnyName = PathPattern.AnyName;

    private readonly Dictionary<PathPattern, int> _members = Count(members.Select(member => member.Path), widening);
    private readonly Dictionary<PathPattern, int> _others = Count(others, widening);
    private readonly Dictionary<PathPattern, int> _harmless = Count(widening?.Harmless ?? [], widening);

    public IEnumerable<PathPattern> Choose()
    {
        var freeNames = members
            .Select(member => member.Limit.Name)
            .Distinct()
            .Where(name => name is not null && !others.Concat(widening?.Harmless ?? []).Any(other => Fits(name, other)))
            .ToHashSet();
        string? NameFor(RepoPath path, string? name) =>
            name is not null && freeNames.Contains(name) && Fits(name, path) ? name : null;

        var groups = members
            .GroupBy(member => (Kind: KindOf(member.Path), member.Limit, Name: NameFor(member.Path, member.Limit.Name)))
            .Select(files =>
            {
                var (kind, limit, name) = files.Key;
                var best = name is null ? Best(kind, limit) : new("", name);
                var matching = Matching(kind, widening).Append(best).OfType<PathPattern>().ToHashSet();
                return (Files: files, Best: best, Matching: matching);
            })
            .ToList();

        // A pattern goes if other patterns match all its files anyway.
        var chosen = groups.Select(group => group.Best).OfType<PathPattern>().ToHashSet();
        var matched = groups
            .SelectMany(group => group.Matching.Where(chosen.Contains), (group, pattern) => (Pattern: pattern, group.Matching))
            .ToLookup(match => match.Pattern, match => match.Matching);
        foreach (var pattern in chosen.OrderBy(pattern => (_members.GetValueOrDefault(pattern), -pattern.Place.Length)).ToList())
        {
            if (matched[pattern].All(matching => matching.Count(chosen.Contains) > 1))
                chosen.Remove(pattern);
        }
        var single = groups.Where(group => !group.Matching.Any(chosen.Contains)).SelectMany(group => group.Files);
        return [.. chosen, .. ByName([.. single.Select(member => member.Path)])];
    }

    /// <summary>Git's *.x matches a file named .x too.</summary>
    private static (string Folder, string? Type) KindOf(RepoPath path) =>
        (path.Folder, path.Name.LastIndexOf('.') is >= 0 and var dot && !path.Name.Contains('*') ? $"*{path.Name[dot..]}" : null);

    private static bool Fits(string name, RepoPath path) =>
        FileSystemName.MatchesSimpleExpression(name, path.Name, ignoreCase: false);

    private static Dictionary<PathPattern, int> Count(IEnumerable<RepoPath> paths, PatternWidening? widening) =>
        paths
            .CountBy(KindOf)
            .SelectMany(kind => Matching(kind.Key, widening).Distinct(), (kind, pattern) => (Pattern: pattern, Files: kind.Value))
            .AggregateBy(match => match.Pattern, 0, (sum, match) => sum + match.Files)
            .ToDictionary();

    private static IEnumerable<PathPattern> Matching((string Folder, string? Type) kind, PatternWidening? widening) =>
        Anchored(kind).SelectMany(pattern => Forms(pattern, widening));

    /// <summary>From the widest to the narrowest.</summary>
    private static IEnumerable<PathPattern> Anchored((string Folder, string? Type) kind) =>
        from folder in new RepoPath(kind.Folder).Folders()
        from name in kind.Type is null ? [AnyName] : new[] { kind.Type, AnyName }
        select new PathPattern(folder, name);

    private static PathPattern[] Forms(PathPattern pattern, PatternWidening? widening) =>
        widening is not { AtAnyDepth: true } || pattern.Place.Length == 0
            ? [pattern]
            : [pattern, new($"{new RepoPath(pattern.Place[..^1]).Name}/", pattern.Name, IsAtAnyDepth: true)];

    /// <summary>Null where each file must be named.</summary>
    private PathPattern? Best((string Folder, string? Type) kind, PatternLimit limit)
    {
        if (limit.Folder is not { } top)
            return null;

        bool IsAllOfIt(PathPattern pattern) => limit.IsWholeFolder && top.Length > 0 && pattern == new PathPattern(top, AnyName);

        bool IsWorthIt(PathPattern anchored, PathPattern form) =>
            anchored.IsWholeFolder
                ? IsAllOfIt(anchored) || (anchored.Place.Length > top.Length && _members[form] > 2)
                : (anchored.Place == top && !limit.IsOnlyShared) || _members[form] > 1;

        var allowed =
            from anchored in Anchored(kind).OrderByDescending(IsAllOfIt)
            where anchored.Place.Length >= top.Length
            from form in Forms(anchored, widening)
            where IsAllowed(form) && IsWorthIt(anchored, form)
            select form;
        return widening is null
            ? allowed.FirstOrDefault()
            : allowed.MaxBy(pattern => (_members[pattern], -_harmless.GetValueOrDefault(pattern), !pattern.IsAtAnyDepth));
    }

    private bool IsAllowed(PathPattern pattern)
    {
        var (needed, extra) = (_members[pattern], _harmless.GetValueOrDefault(pattern));
        return !_others.ContainsKey(pattern) && (extra == 0 || (needed > 1 && extra <= needed * widening?.PerMember));
    }

    /// <summary>With widening, files that share a name, such as gradlew, share a pattern.</summary>
    private IEnumerable<PathPattern> ByName(List<RepoPath> paths)
    {
        if (widening is not { AtAnyDepth: true })
            return paths.Select(path => new PathPattern(path.Text, null));
        var byName = paths.ToLookup(path => path.Name.ToString());
        // At the start of a line, # and ! have a meaning of their own.
        var shared = byName
            .Where(same => same.Count() > 1 && same.Key[0] is not ('#' or '!') && !same.Key.Contains('*'))
            .Select(same => same.Key)
            .ToHashSet();
        shared.ExceptWith(others.Concat(widening.Harmless).Select(path => path.Name.ToString()));
        return byName.SelectMany(same =>
            shared.Contains(same.Key) ? [new("", same.Key)] : same.Select(path => new PathPattern(path.Text, null))
        );
    }
}
