using EolHooks.Core;
using EolHooks.Git;

namespace EolHooks.Engine.Selections;

/// <summary>
/// The user's pathspecs. Git matches them, unless one is not UTF-8: that cannot be passed on, so all are then plain paths.
/// </summary>
public sealed class Pathspecs(Repository repository, IReadOnlyList<string> given)
{
    private readonly bool _raw = !given.All(RawText.IsUtf8);

    public bool IsEmpty => given.Count == 0;

    public IReadOnlyList<string> ForGit =>
        field ??=
            _raw || IsEmpty ? []
            : LetterCase.IsIgnored(repository) ? [.. given.Select(InAnyCase)]
            : given;

    /// <summary>Finishes the matching of a path that git listed for <see cref="ForGit"/>.</summary>
    public bool Admit(RepoPath path) => !_raw || IsUnderGiven(path);

    /// <summary>Where a plain path leads. It starts in the user's folder or, after ":/", at the root.</summary>
    public static RepoPath Resolve(Repository repository, string name)
    {
        var path = AsTyped(repository, name);
        return LetterCase.Of(repository)?.Respell(path) ?? path;
    }

    private bool IsUnderGiven(RepoPath path) =>
        given
            .Select(name => Resolve(repository, name).Text)
            .Any(name => name.Length == 0 || path.Text == name || path.Text.StartsWith(name + "/", StringComparison.Ordinal));

    /// <summary>Git's icase knows only ASCII, and not the user's own folder. So a plain path is respelled as well.</summary>
    private string InAnyCase(string pathspec)
    {
        var (magic, pattern) = Split(pathspec);
        if (magic.Contains("literal") || pattern.Length == 0)
            return pathspec;
        var isPlainPath = magic is [] or ["top"] && !pattern.AsSpan().ContainsAny("*?[");
        if (!isPlainPath || LetterCase.Of(repository) is not { } letterCase)
            return $":({string.Join(',', [.. magic, "icase"])}){pattern}";
        // Of two files that differ only in case, the exact name means one. A folder takes in all its spellings.
        var path = AsTyped(repository, magic is [] ? pattern : ":/" + pattern);
        return path.Text.Length == 0 || letterCase.IsTracked(path)
            ? pathspec
            : ":(top,literal,icase)" + letterCase.Respell(path).Text;
    }

    /// <summary>Gives short magic in its long words.</summary>
    private static (string[] Magic, string Pattern) Split(string pathspec)
    {
        if (pathspec is [':', '(', ..] && pathspec.IndexOf(')') is > 0 and var end)
            return (pathspec[2..end].Split(',', StringSplitOptions.RemoveEmptyEntries), pathspec[(end + 1)..]);
        if (pathspec is not [':', .. var rest])
            return ([], pathspec);
        var pattern = rest.TrimStart('/', '!', '^');
        string[] magic = [.. rest[..^pattern.Length].Select(sign => sign == '/' ? "top" : "exclude").Distinct()];
        return (magic, pattern is [':', .. var after] ? after : pattern);
    }

    private static RepoPath AsTyped(Repository repository, string name)
    {
        var root = repository.Layout.WorkRoot;
        var full = name is [':', '/', .. var rest]
            ? Path.GetFullPath(rest, root)
            : Path.GetFullPath(name, Path.Join(root, repository.Layout.Prefix));
        return Inside(root, full)
            ?? ThroughLink(root, full)
            ?? throw new FailureException(new SelectionFailure.OutsideRepository(name));
    }

    private static RepoPath? Inside(string root, string full)
    {
        var relative = Path.GetRelativePath(root, full).Replace(Path.DirectorySeparatorChar, '/');
        return relative is ".." or ['.', '.', '/', ..] || Path.IsPathRooted(relative)
            ? null
            : new RepoPath(relative == "." ? "" : relative.TrimEnd('/'));
    }

    /// <summary>As git does it: links are followed on the way to the root, and not below it.</summary>
    private static RepoPath? ThroughLink(string root, string full)
    {
        for (var folder = full; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (Directory.Exists(folder) && Inside(root, RealPath(folder)) is { Text: "" })
                return Inside(folder, full);
        }
        return null;
    }

    private static string RealPath(string folder)
    {
        if (Path.GetDirectoryName(folder = Path.TrimEndingDirectorySeparator(folder)) is not { } parent)
            return folder;
        var path = Path.Join(RealPath(parent), Path.GetFileName(folder));
        return new DirectoryInfo(path).LinkTarget is { } target ? RealPath(Path.GetFullPath(target, RealPath(parent))) : path;
    }
}
