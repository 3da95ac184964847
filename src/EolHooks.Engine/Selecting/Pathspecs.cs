using EolHooks.Core;
using EolHooks.Git;

namespace EolHooks.Engine.Selecting;

/// <summary>The user's pathspecs. Git matches them, unless one is not UTF-8: that cannot be passed on, so all are then plain paths.</summary>
public sealed class Pathspecs(Repository repository, IReadOnlyList<string> given)
{
    private readonly bool _raw = !given.All(RawText.IsUtf8);

    public bool IsEmpty => given.Count == 0;

    public IReadOnlyList<string> ForGit => _raw ? [] : given;

    public string Unless(string whenEmpty) =>
        IsEmpty ? whenEmpty : $"{whenEmpty} under {string.Join(' ', given.Select(Quoting.Argument))}";

    /// <summary>Finishes the matching of a path that git listed for <see cref="ForGit"/>.</summary>
    public bool Admit(RepoPath path) =>
        !_raw
        || given
            .Select(name => Resolve(repository, name).Text)
            .Any(name => name.Length == 0 || path.Text == name || path.Text.StartsWith(name + "/", StringComparison.Ordinal));

    /// <summary>Where a plain path leads. It starts in the user's folder or, after ":/", at the root.</summary>
    public static RepoPath Resolve(Repository repository, string name)
    {
        var root = repository.Layout.WorkRoot;
        var full = name is [':', '/', .. var rest]
            ? Path.GetFullPath(rest, root)
            : Path.GetFullPath(name, Path.Join(root, repository.Layout.Prefix));
        var relative = Path.GetRelativePath(root, full).Replace(Path.DirectorySeparatorChar, '/');
        return relative is ".." or ['.', '.', '/', ..] || Path.IsPathRooted(relative)
            ? throw new FailureException($"{Quoting.Name(name)} is outside the repository.")
            : new(relative == "." ? "" : relative.TrimEnd('/'));
    }
}
