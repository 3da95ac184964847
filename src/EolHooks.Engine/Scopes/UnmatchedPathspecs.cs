using EolHooks.Core;
using EolHooks.Engine.Selections;
using EolHooks.Git;

namespace EolHooks.Engine.Scopes;

/// <summary>Finds the pathspecs that match no file that the scope could look at, changed or not.</summary>
/// <param name="tip">The end of the range, for a range.</param>
internal sealed class UnmatchedPathspecs(Repository repository, ScopeKind scope, string? tip)
{
    public List<string> Among(IReadOnlyList<string> pathspecs, Selection selection) =>
        Unmatched(NotNaming([.. pathspecs.Distinct().Where(IsInclusion)], selection.Files.Select(file => file.Path)));

    private static bool IsInclusion(string pathspec) =>
        pathspec is [':', '(', .. var magic]
            ? !magic.Split(')')[0].Split(',').Contains("exclude")
            : pathspec is not [':', .. var rest] || rest.TrimStart('/') is not ['!' or '^', ..];

    /// <summary>Git is asked about all of them at once, and about one at a time only where that leaves a doubt.</summary>
    private List<string> Unmatched(List<string> pathspecs)
    {
        if (pathspecs.Count == 0 || Matches(pathspecs) is not [_, ..] files)
            return pathspecs;
        var open = pathspecs.Count == 1 ? [] : NotNaming(pathspecs, files);
        return open.Count < pathspecs.Count ? Unmatched(open) : open.FindAll(pathspec => Matches([pathspec]).Count == 0);
    }

    /// <summary>The pathspecs that are not the plain name of one of these files, or of a folder above one.</summary>
    private List<string> NotNaming(List<string> pathspecs, IEnumerable<RepoPath> files)
    {
        if (pathspecs.Count == 0)
            return pathspecs;
        var names = files.SelectMany(path => path.Folders().Select(folder => folder.TrimEnd('/')).Append(path.Text)).ToHashSet();
        return pathspecs.FindAll(pathspec => LiteralPath.Of(repository, pathspec) is not { } path || !names.Contains(path.Text));
    }

    private List<RepoPath> Matches(List<string> given)
    {
        var pathspecs = new Pathspecs(repository, given);
        var tracked = tip is null ? repository.Index.Entries(pathspecs.ForGit) : repository.Diffs.InTree(tip, pathspecs.ForGit);
        var untracked = scope == ScopeKind.Worktree ? repository.Index.Untracked(pathspecs.ForGit).Value : [];
        return [.. tracked.Value.Select(entry => entry.Path).Concat(untracked).Where(pathspecs.Admit)];
    }
}
