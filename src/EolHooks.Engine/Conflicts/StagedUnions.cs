using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

/// <summary>The files that git has staged as merged at this stop, though merge=union doubled them.</summary>
internal sealed class StagedUnions(Repository repository, Mandate mandate)
{
    public IEnumerable<Decision> Decide(IEnumerable<(PathPolicy Policy, Entry Entry)> staged) =>
        staged
            .Where(file =>
                file.Entry.IsFile && file.Policy.Attributes["merge"] == MergePlan.Union && file.Policy.WhyNotConvertible() is null
            )
            .Select(file => Decide(file.Policy, file.Entry))
            .OfType<Decision>();

    private Decision? Decide(PathPolicy policy, Entry entry)
    {
        var path = policy.Path;
        if (repository.Blobs.Load([entry.Id], Limits.Repair) is not [var content])
            return null;
        var scan = Scanner.Of(content, policy.StoredScan);
        if (policy.Exemption(scan) is not null)
            return null;
        if (new UnionMerges(repository, policy).Examine(content) is not { } doubling)
            return null;
        if (doubling.Redone is not { } redone)
            return Decision.Leave(path, $"{Doubling.Cause}; {Doubling.ByHand}");
        if (mandate.Withholds(policy, scan, entry.IsExecutable) is { } withheld)
            return withheld;

        var working = repository.WorkTree.Read(path);
        if (!mandate.Force && repository.IsEdited(policy, working, content))
            return Decision.Leave(path, $"{Doubling.Cause}, and it was edited since", Consent.Force);
        return new(
            new(path, Resolved.Settled, Doubling.Mended),
            new FileEdit(path, [], [new(0, entry)])
            {
                Staged = StagedEdit.To(entry.Mode, redone, [content]),
                Working = working is null ? null : (working, repository.CheckedOut(policy, redone)),
            }
        );
    }
}
