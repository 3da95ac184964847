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
    public IEnumerable<ResolutionPlan> Decide(IEnumerable<(PathPolicy Policy, TreeEntry Entry)> staged) =>
        staged
            .Where(file =>
                file.Entry.IsFile && file.Policy.Attributes["merge"] == MergePlan.Union && file.Policy.WhyNotConvertible() is null
            )
            .Select(file => Decide(file.Policy, file.Entry))
            .OfType<ResolutionPlan>();

    private ResolutionPlan? Decide(PathPolicy policy, TreeEntry entry)
    {
        var path = policy.Path;
        if (repository.Blobs.Load([entry.Id], Limits.Repair) is not [var content])
            return null;
        var scan = Scanner.Of(content, policy.StoredScan);
        if (policy.Exemption(scan) is not null)
            return null;
        if (new UnionMerges(repository, policy).Examine(content) is not { } doubled)
            return null;
        if (doubled.Remerged is not { } redone)
            return ResolutionPlan.Leave(path, $"{DoubledUnion.Cause}; {DoubledUnion.ByHand}");
        if (options.LeaveIfExcluded(policy, scan, entry.IsExecutable) is { } withheld)
            return withheld;

        var working = repository.WorkTree.Read(path);
        if (!options.Force && repository.IsEdited(policy, working, content))
            return ResolutionPlan.Leave(path, $"{DoubledUnion.Cause}, and it was edited since", RequiredOption.Force);
        return new(
            new(path, ResolutionKind.Settled, DoubledUnion.Mended),
            new FileEdit(path, [], [new(0, entry)])
            {
                Staged = StagedEdit.To(entry.Mode, redone, [content]),
                Working = working is null ? null : (working, repository.CheckedOut(policy, redone)),
            }
        );
    }
}
