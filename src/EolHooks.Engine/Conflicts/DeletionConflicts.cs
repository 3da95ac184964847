using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Core.Scans;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Files;

namespace EolHooks.Engine.Conflicts;

/// <summary>Files that one side deleted. Where the other only converted one, the deletion stands.</summary>
internal sealed class DeletionConflicts(Repository repository, OperationInProgress stop, ResolveOptions options)
{
    public IEnumerable<ResolutionPlan> Decide(IReadOnlyList<Conflict> conflicts)
    {
        var inPlace = InPlace(conflicts);
        return conflicts.Select(conflict => Decide(conflict, inPlace.Contains(conflict.Path)));
    }

    private ResolutionPlan Decide(Conflict conflict, bool inPlace)
    {
        var (path, names) = (conflict.Path, stop.Names);
        var (before, kept) = (conflict.Stages[0].Entry, conflict.Stages[1].Entry);
        var (deleter, keeper) = conflict.Stages[1].Number == 2 ? (names.Theirs, names.Ours) : (names.Ours, names.Theirs);
        ResolutionPlan Left(string deed) => ResolutionPlan.Leave(path, $"{deleter} deleted it, and {keeper} {deed}");
        if (before == kept)
            return Left("renamed it");

        var converted = conflict.ScanOf(conflict.Contents[1]);
        var scans = new MergeSides<Scan>(conflict.ScanOf(conflict.Contents[0]), converted, converted);
        if (before.Mode != kept.Mode || MergePlan.WhyNot(scans, conflict.Policy) is not null || !HasSameText(conflict, scans))
            return Left("changed it");
        if (!inPlace)
            return Left("renamed or changed it");
        if (options.LeaveIfExcluded(conflict.Policy, converted, kept.IsExecutable) is { } withheld)
            return withheld;

        var working = repository.WorkTree.Read(path);
        if (working is null && repository.WorkTree.Stat(path).Kind != FileKind.Missing)
            return ResolutionPlan.Leave(path, "it is not a regular file on disk");
        if (!options.Force && repository.IsEdited(conflict.Policy, working, conflict.Contents[1].Read()))
            return ResolutionPlan.Leave(path, ResolutionPlan.Edited, RequiredOption.Force);
        return new(
            new(path, ResolutionKind.Settled, $"{deleter} deleted it, and {keeper} only changed its line endings; it is deleted"),
            new FileEdit(path, [], conflict.Stages) { Staged = new([], conflict.Originals), Working = (working, null) }
        );
    }

    private static bool HasSameText(Conflict conflict, MergeSides<Scan> scans)
    {
        var plan = new MergePlan(scans, conflict.Policy, executable: false);
        return conflict.Contents[0].Then(plan.Unify).SameAs(conflict.Contents[1].Then(plan.Unify));
    }

    /// <summary>
    /// The paths that the base had too. The index looks the same for a file that was renamed as well, and that is a true change.
    /// </summary>
    private HashSet<RepoPath> InPlace(IReadOnlyList<Conflict> conflicts)
    {
        if (conflicts.Count == 0)
            return [];
        var versions = new FileVersions(repository);
        if (stop.Sources.Count > 0)
        {
            var places = conflicts.SelectMany(conflict => stop.Sources.Select(sides => (sides.Base, conflict))).ToList();
            var ids = versions.At([.. places.Select(place => (place.Base, place.conflict.Path))]);
            return
            [
                .. places.Where((place, at) => ids[at] == place.conflict.Stages[0].Entry.Id).Select(place => place.conflict.Path),
            ];
        }

        // Git has not yet said which commit it picks, so look for one that did just what their side did.
        var changes = versions
            .Anywhere(conflicts.Select(conflict => conflict.Path))
            .SelectMany(commit => commit.Changes)
            .ToLookup(change => change.Path);
        bool Did(FileChange change, Conflict conflict) =>
            change.Old.Contains(conflict.Stages[0].Entry)
            && change.New == (conflict.Stages[1] is { Number: 3 } theirs ? theirs.Entry : null);
        return
        [
            .. conflicts
                .Where(conflict => changes[conflict.Path].Any(change => Did(change, conflict)))
                .Select(conflict => conflict.Path),
        ];
    }
}
