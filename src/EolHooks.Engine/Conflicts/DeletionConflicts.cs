using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Core.Scans;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Files;

namespace EolHooks.Engine.Conflicts;

/// <summary>Files that one side deleted. Where the other only converted one, the file is deleted.</summary>
internal sealed class DeletionConflicts(Repository repository, OperationInProgress operation, ResolveOptions options)
{
    public IEnumerable<ResolutionPlan> Plan(IReadOnlyList<Conflict> conflicts)
    {
        var inPlace = InPlace(conflicts);
        return conflicts.Select(conflict => Plan(conflict, inPlace.Contains(conflict.Path)));
    }

    private ResolutionPlan Plan(Conflict conflict, bool inPlace)
    {
        var path = conflict.Path;
        var (before, kept) = (conflict.Stages[0].Entry, conflict.Stages[1].Entry);
        ResolutionReason Reason(ChangeToDeletedFile change) =>
            conflict.Stages[1].Number == 2
                ? new ResolutionReason.Deleted(operation.Theirs, operation.Ours, change)
                : new ResolutionReason.Deleted(operation.Ours, operation.Theirs, change);
        if (before == kept)
            return ResolutionPlan.Leave(path, Reason(ChangeToDeletedFile.Renamed));

        var converted = conflict.ScanOf(conflict.Contents[1]);
        var scans = new MergeSides<Scan>(conflict.ScanOf(conflict.Contents[0]), converted, converted);
        if (before.Mode != kept.Mode || conflict.Policy.WhyNotUnify(scans) is not null || !HasSameText(conflict, scans))
            return ResolutionPlan.Leave(path, Reason(ChangeToDeletedFile.Changed));
        if (!inPlace)
            return ResolutionPlan.Leave(path, Reason(ChangeToDeletedFile.RenamedOrChanged));
        if (options.LeaveIfExcluded(conflict.Policy, converted, kept.IsExecutable) is { } excluded)
            return excluded;

        var working = repository.WorkTree.Read(path);
        if (working is null && repository.WorkTree.Stat(path).Kind != FileKind.Missing)
            return ResolutionPlan.Leave(path, LeftReason.NotAFileOnDisk);
        if (!options.Force && repository.IsEdited(conflict.Policy, working, conflict.Contents[1].Read()))
            return ResolutionPlan.Leave(path, LeftReason.Edited);
        var delete = new FileEdit(path, [], conflict.Stages) { Staged = new([], conflict.Originals), Working = (working, null) };
        return ResolutionPlan.Settle(path, Reason(ChangeToDeletedFile.OnlyEndings), delete);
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
        var stashBases = operation.PossibleStashes.Select(stash => stash.Commit + "^");
        var bases = operation.Sources.Select(sides => sides.Base).Concat(stashBases);
        var places = conflicts.SelectMany(conflict => bases.Select(commit => (Base: commit, Conflict: conflict))).ToList();
        if (places.Count > 0)
        {
            var ids = versions.At([.. places.Select(place => (place.Base, place.Conflict.Path))]);
            var found = places.Where((place, at) => ids[at] == place.Conflict.Stages[0].Entry.Id);
            return [.. found.Select(place => place.Conflict.Path)];
        }

        // Git has not yet recorded which commit it picks, so look for one that did just what their side did.
        var changes = versions
            .Anywhere(conflicts.Select(conflict => conflict.Path))
            .SelectMany(commit => commit.Changes)
            .ToLookup(change => change.Path);
        bool IsTheirChange(FileChange change, Conflict conflict) =>
            change.Old.Contains(conflict.Stages[0].Entry)
            && change.New == (conflict.Stages[1] is { Number: 3 } theirs ? theirs.Entry : null);
        return
        [
            .. conflicts
                .Where(conflict => changes[conflict.Path].Any(change => IsTheirChange(change, conflict)))
                .Select(conflict => conflict.Path),
        ];
    }
}
