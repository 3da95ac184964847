using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

/// <summary>The files that git has staged as merged at this stop, though merge=union doubled them.</summary>
internal sealed class StagedUnions(Repository repository, ResolveOptions options)
{
    public IEnumerable<ResolutionPlan> Plan(IEnumerable<(PathPolicy Policy, TreeEntry Entry)> staged) =>
        staged
            .Where(file =>
                file.Entry.IsFile && file.Policy.Attributes["merge"] == MergePlan.Union && file.Policy.WhyNotConvertible() is null
            )
            .Select(file => Plan(file.Policy, file.Entry))
            .OfType<ResolutionPlan>();

    private ResolutionPlan? Plan(PathPolicy policy, TreeEntry entry)
    {
        var path = policy.Path;
        if (repository.Blobs.Load([entry.Id], Limits.Repair) is not [var content])
            return null;
        var scan = Scanner.Of(content, policy.StoredScan);
        if (policy.Exemption(scan) is not null)
            return null;
        if (new UnionMerges(repository, policy).Examine(content) is not { } doubled)
            return null;
        if (doubled.Remerged is not { } remerged)
            return ResolutionPlan.Leave(path, LeftReason.DoubledWithUnknownSides);
        if (options.LeaveIfExcluded(policy, scan, entry.IsExecutable) is { } excluded)
            return excluded;

        // rerere.autoUpdate stages the doubled file a second time, after the hook has merged it again on disk.
        var working = repository.WorkTree.Read(path);
        if (!options.Force && repository.IsEdited(policy, working, content) && repository.IsEdited(policy, working, remerged))
            return ResolutionPlan.Leave(path, LeftReason.DoubledAndEdited);
        var edit = new FileEdit(path, [], [new(0, entry)])
        {
            Staged = StagedEdit.To(entry.Mode, remerged, [content]),
            Working = working is null ? null : (working, repository.CheckedOut(policy, remerged)),
        };
        return ResolutionPlan.Settle(path, new ResolutionReason.UnionRemerged(), edit);
    }
}
