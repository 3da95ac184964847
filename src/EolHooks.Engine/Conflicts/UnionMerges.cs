using EolHooks.Core;
using EolHooks.Core.Lines;
using EolHooks.Core.Merges;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.MergeCommands;

namespace EolHooks.Engine.Conflicts;

/// <summary>A file that a union merge doubled.</summary>
/// <param name="Remerged">The same merge, ignoring line endings. Null where it cannot be made again.</param>
public sealed record DoubledUnion(byte[]? Remerged);

/// <summary>
/// Across a flip, merge=union keeps the whole of both sides, and mixed endings are the only sign of it.
/// A merge is made again only from sides that give exactly the doubled bytes, so no later edit can be lost.
/// </summary>
public sealed class UnionMerges(Repository repository, PathPolicy policy)
{
    private const int MostSteps = 50;

    private static readonly MergeStyle Union = new(ConflictText.DefaultLabels, ScanOptions.DefaultMarkerSize, Union: true);

    private readonly FileVersions _versions = new(repository);
    private int _steps;

    /// <summary>Costs nothing. Only a file that passes this can be doubled.</summary>
    public static bool MayBeDoubled(PathPolicy policy, Scan content) =>
        content.IsMixed && policy.Attributes["merge"] == MergePlan.Union;

    /// <param name="content">As it is staged or stored.</param>
    /// <returns>Null if the file is not doubled, and its endings may be repaired like any other's.</returns>
    public DoubledUnion? Examine(byte[] content)
    {
        var document = new Document(content, policy.StoredScan);
        if (!MayBeDoubled(policy, document.Scan))
            return null;
        var remerged = RemergeLastCommit("HEAD", content) ?? Remerge(repository.Operation.Sources(), content);
        if (remerged is null)
            return DoubledLines.In(document) ? new(null) : null;
        return remerged.AsSpan().Count((byte)'\n') < content.AsSpan().Count((byte)'\n') ? new(remerged) : null;
    }

    /// <summary>A picked or rebased commit does not name its original, but has the same subject.</summary>
    private byte[]? RemergeLastCommit(string tip, byte[] content)
    {
        if (_versions.LastCommitOf(tip, policy.Path) is not { } last)
            return null;
        IEnumerable<MergeSides<string>> Picks(string onto) =>
            _versions
                .Anywhere([policy.Path])
                .Where(commit => commit.Subject == last.Subject && commit.Id != last.Id)
                .Select(commit => new MergeSides<string>(commit.Id + "^", onto, commit.Id));
        return _versions.Parents(last.Id) switch
        {
            [var ours, var theirs] => Remerge(
                repository.Revisions.MergeBases(ours, theirs).Select(ancestor => new MergeSides<string>(ancestor, ours, theirs)),
                content
            ),
            [var onto] => Remerge(Picks(onto), content),
            _ => null,
        };
    }

    private byte[]? Remerge(IEnumerable<MergeSides<string>> candidates, byte[] content) =>
        candidates
            .TakeWhile(_ => _steps++ < MostSteps)
            .Select(commits => Remerge(commits, content))
            .FirstOrDefault(remerged => remerged is not null);

    private byte[]? Remerge(MergeSides<string> commits, byte[] content)
    {
        var ids = _versions.At([.. commits.All.Select(commit => (commit, policy.Path))]);
        if (ids is not [_, not null, not null])
            return null;
        if (repository.Blobs.Load([.. ids.OfType<string>()], Limits.Repair) is not { } loaded)
            return null;
        var sides = new MergeSides<byte[]>(loaded.Length == 3 ? loaded[0] : [], loaded[^2], loaded[^1]);
        using var merge = new TextMerge(repository);
        byte[] UnionOf(MergeSides<byte[]> texts) => merge.Run(new(texts.Select(LazyContent.Of), Union)).Content.Read();
        if (sides.All.Any(side => TextMerge.IsBinary(side)) || !UnionOf(sides).AsSpan().SequenceEqual(content))
            return null;
        if (Undoubled(commits.Ours, sides.Ours) is not { } ours || Undoubled(commits.Theirs, sides.Theirs) is not { } theirs)
            return null;

        sides = sides with { Ours = ours, Theirs = theirs };
        var scans = sides.Select(side => Scanner.Of(side, policy.StoredScan));
        if (policy.WhyNotUnify(scans) is not null)
            return null;
        var plan = new MergePlan(scans, policy, executable: false);
        return plan.Finish(UnionOf(sides.Select(plan.Unify)));
    }

    /// <summary>In a rebase, each pick builds on the doubled result of the one before.</summary>
    private byte[]? Undoubled(string commit, byte[] content) =>
        DoubledLines.In(new(content, policy.StoredScan)) ? RemergeLastCommit(commit, content) : content;
}
