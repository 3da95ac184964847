using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Files;
using EolHooks.Git.MergeCommands;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

/// <summary>Merges again the files that both sides changed, asking git each question once for all of them.</summary>
internal sealed class ContentConflicts(Repository repository, OperationInProgress stop, ResolveOptions options)
{
    private Dictionary<RepoPath, TreeEntry> AsGitLeftThem =>
        field ??= repository.Operation.AutoMerge is { } tree
            ? repository.Diffs.InTree(tree, [":/"]).Value.ToDictionary(entry => entry.Path, entry => entry.Entry)
            : [];

    public IEnumerable<ResolutionPlan> Decide(IEnumerable<Conflict> conflicts)
    {
        var fit = new List<ContentConflict>();
        foreach (var conflict in conflicts)
        {
            var scans = conflict.Sides.Select(conflict.ScanOf);
            if (Refusal(conflict, scans) is { } left)
                yield return left;
            else
                fit.Add(new(repository, conflict, scans));
        }

        var wide = fit.FindAll(conflict => conflict.IsWide);
        wide.ForEach(conflict => conflict.Label(stop.Names));
        var moved = Moved(fit.FindAll(conflict => conflict.MayBeRenamed));
        var recorded = Recorded(fit.Where(conflict => !conflict.IsUntouched));
        using var merge = new TextMerge(repository);
        foreach (var (conflict, merged) in fit.Zip(merge.RunAll([.. fit.Select(conflict => conflict.Job)])))
        {
            yield return conflict.Decide(
                merged,
                merge,
                recorded.GetValueOrDefault(conflict.Path),
                moved.Contains(conflict.Path),
                stop,
                options
            );
        }
    }

    private static string? WhyNot(Conflict conflict)
    {
        var attributes = conflict.Policy.Attributes;
        if (conflict.Stages is [var ours, var theirs] && ours.Entry.Mode != theirs.Entry.Mode)
            return "the two sides added it with different file modes";
        return attributes["merge"] is null or Attributes.Set or "text" or MergePlan.DriverName or MergePlan.Union
            ? null
            : $"it has the attribute {attributes.Format("merge")}";
    }

    private ResolutionPlan? Refusal(Conflict conflict, MergeSides<Scan> scans)
    {
        var why = WhyNot(conflict)
            ?? MergePlan.WhyNot(scans, conflict.Policy)
            ?? (MergePlan.Helps(scans) ? null : MergePlan.EndingsAgree)
            ?? (
                repository.WorkTree.Stat(conflict.Path).Kind == FileKind.File
                    ? null
                    : "it is missing on disk, or is not a regular file"
            );
        if (why is null)
            return null;
        var unmarked =
            conflict.Policy.Attributes["merge"] is Attributes.Unset or "binary"
            || conflict.Contents.Any(side => TextMerge.IsBinary(side.Read()));
        if (unmarked)
            why += $"; it has no markers, so git add as it stands drops the change of {stop.Names.Theirs}";
        return new(new Resolution(conflict.Path, ResolutionKind.Left, why) { IsUnmarked = unmarked });
    }

    private Dictionary<RepoPath, LazyContent?> Recorded(IEnumerable<ContentConflict> conflicts)
    {
        var paths = conflicts
            .Select(conflict => conflict.Path)
            .Where(path => AsGitLeftThem.GetValueOrDefault(path).IsFile)
            .ToList();
        return paths.Zip(repository.LoadLazily([.. paths.Select(path => AsGitLeftThem[path].Id)])).ToDictionary();
    }

    /// <summary>
    /// Both signs are needed: git does not always record the commits, and the recursive strategy's labels have the new path.
    /// </summary>
    private HashSet<RepoPath> Moved(List<ContentConflict> conflicts)
    {
        if (conflicts.Count == 0 || repository.Config.IsTrue("merge.directoryrenames"))
            return [];
        var byLabels = conflicts.Where(conflict => conflict.LabelsShowMove).Select(conflict => conflict.Path);
        return [.. byLabels, .. OnNeitherSide(conflicts.ConvertAll(conflict => conflict.Path))];
    }

    private List<RepoPath> OnNeitherSide(List<RepoPath> paths)
    {
        if (stop.Sources is not [var sides, ..])
            return [];
        var ids = new FileVersions(repository).At([
            .. paths.SelectMany(path => new[] { (sides.Ours, path), (sides.Theirs, path) }),
        ]);
        return [.. paths.Where((_, place) => (ids[2 * place] ?? ids[(2 * place) + 1]) is null)];
    }
}
