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
internal sealed class ContentConflicts(Repository repository, OperationInProgress operation, ResolveOptions options)
{
    private Dictionary<RepoPath, TreeEntry> AsGitLeftThem =>
        field ??= repository.Operation.AutoMerge is { } tree
            ? repository.Diffs.InTree(tree, [":/"]).Value.ToDictionary(entry => entry.Path, entry => entry.Entry)
            : [];

    public IEnumerable<ResolutionPlan> Plan(IEnumerable<Conflict> conflicts)
    {
        var mergeable = new List<ContentConflict>();
        foreach (var conflict in conflicts)
        {
            var scans = conflict.Sides.Select(conflict.ScanOf);
            if (WhyNotMerge(conflict, scans) is { } why)
                yield return Leave(conflict, why);
            else
                mergeable.Add(new(repository, options, conflict, scans));
        }

        mergeable.FindAll(conflict => conflict.IsWide).ForEach(conflict => conflict.Label(operation.Ours, operation.Theirs));
        var moved = Moved(mergeable.FindAll(conflict => conflict.MayBeRenamed));
        var recorded = Recorded(mergeable.Where(conflict => !conflict.IsUntouched));
        using var merge = new TextMerge(repository);
        foreach (var (conflict, merged) in mergeable.Zip(merge.RunAll([.. mergeable.Select(conflict => conflict.Job)])))
        {
            var path = conflict.Path;
            yield return conflict.Plan(merged, merge, recorded.GetValueOrDefault(path), moved.Contains(path), operation);
        }
    }

    private ResolutionReason? WhyNotMerge(Conflict conflict, MergeSides<Scan> scans)
    {
        var attributes = conflict.Policy.Attributes;
        if (conflict.Stages is [var ours, var theirs] && ours.Entry.Mode != theirs.Entry.Mode)
            return LeftReason.DifferentModes;
        if (attributes["merge"] is not (null or Attributes.Set or "text" or MergePlan.DriverName or MergePlan.Union))
            return new ResolutionReason.HasAttribute(attributes.Format("merge"));
        if (conflict.Policy.WhyNotUnify(scans) is { } why)
            return why;
        if (!MergePlan.Helps(scans))
            return LeftReason.TrueConflict;
        var isOnDisk = repository.WorkTree.Stat(conflict.Path).Kind == FileKind.File;
        return isOnDisk ? null : new ResolutionReason.Left(LeftReason.NotAFileOnDisk);
    }

    private ResolutionPlan Leave(Conflict conflict, ResolutionReason why)
    {
        var isUnmarked = conflict.Policy.Attributes["merge"] is Attributes.Unset or "binary"
            || conflict.Contents.Any(side => TextMerge.IsBinary(side.Read()));
        var left = new Resolution(conflict.Path, ResolutionKind.Left, why);
        return new(isUnmarked ? left with { IsUnmarked = true, MissingSide = operation.Theirs } : left);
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
    /// The files that git moved into a renamed folder. Both tests are needed: git does not always record the commits, and the
    /// labels of the recursive strategy have the new path.
    /// </summary>
    private HashSet<RepoPath> Moved(List<ContentConflict> conflicts)
    {
        if (conflicts.Count == 0 || repository.Config.IsTrue("merge.directoryrenames"))
            return [];
        var byLabels = conflicts.Where(conflict => conflict.LabelsShowMove).Select(conflict => conflict.Path);
        return [.. byLabels, .. OnNeitherSide(conflicts.ConvertAll(conflict => conflict.Path))];
    }

    /// <summary>Finds nothing for a stash. Our side is the index there, and git keeps no record of that.</summary>
    private List<RepoPath> OnNeitherSide(List<RepoPath> paths)
    {
        if (operation.Sources is not [var sides, ..])
            return [];
        var ids = new FileVersions(repository).At([
            .. paths.SelectMany(path => new[] { (sides.Ours, path), (sides.Theirs, path) }),
        ]);
        return [.. paths.Where((_, place) => (ids[2 * place] ?? ids[(2 * place) + 1]) is null)];
    }
}
