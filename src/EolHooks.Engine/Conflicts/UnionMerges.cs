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
/// <param name="Remerged">The merge with endings set aside. Null where it cannot be made again.</param>
public sealed record DoubledUnion(byte[]? Remerged)
{
    public const string Cause = "merge=union kept its lines twice, once with each ending";

    public const string Mended = Cause + "; the merge is made again";

    public const string ByHand = "that merge cannot be made again, so delete one copy by hand";
}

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
    /// <returns>Null if the file is not doubled, and its endings may be evened out like any other's.</returns>
    public DoubledUnion? Examine(byte[] content)
    {
        var document = new Document(content, policy.StoredScan);
        if (!MayBeDoubled(policy, document.Scan))
            return null;
        if ((Retrace("HEAD", content) ?? Redo(repository.Operation.Sources(), content)) is not { } redone)
            return DoubledLines.In(document) ? new(null) : null;
        return redone.AsSpan().Count((byte)'\n') < content.AsSpan().Count((byte)'\n') ? new(redone) : null;
    }

    /// <summary>A picked or rebased commit does not name its original, but has the same subject.</summary>
    private byte[]? Retrace(string tip, byte[] content)
    {
        if (_versions.LastCommitOf(tip, policy.Path) is not { } maker)
            return null;
        IEnumerable<MergeSides<string>> Picks(string onto) =>
            _versions
                .Anywhere([policy.Path])
                .Where(commit => commit.Subject == maker.Subject && commit.Id != maker.Id)
                .Select(commit => new MergeSides<string>(commit.Id + "^", onto, commit.Id));
        return _versions.Parents(maker.Id) switch
        {
            [var ours, var theirs] => Redo(
                repository.Revisions.MergeBases(ours, theirs).Select(ancestor => new MergeSides<string>(ancestor, ours, theirs)),
                content
            ),
            [var onto] => Redo(Picks(onto), content),
            _ => null,
        };
    }

    private byte[]? Redo(IEnumerable<MergeSides<string>> candidates, byte[] content) =>
        candidates
            .TakeWhile(_ => _steps++ < MostSteps)
            .Select(commits => Redo(commits, content))
            .FirstOrDefault(redone => redone is not null);

    private byte[]? Redo(MergeSides<string> commits, byte[] content)
    {
        var ids = _versions.At([.. commits.All.Select(commit => (commit, policy.Path))]);
        if (ids is not [_, not null, not null])
            return null;
        if (repository.Blobs.Load([.. ids.OfType<string>()], Limits.Repair) is not { } loaded)
            return null;
        var sides = new MergeSides<byte[]>(loaded.Length == 3 ? loaded[0] : [], loaded[^2], loaded[^1]);
        using var merge = new TextMerge(repository);
        byte[] Unite(MergeSides<byte[]> texts) => merge.Run(new(texts.Select(LazyContent.Of), Union)).Content.Read();
        if (sides.All.Any(side => TextMerge.IsBinary(side)) || !Unite(sides).AsSpan().SequenceEqual(content))
            return null;
        if (Sound(commits.Ours, sides.Ours) is not { } ours || Sound(commits.Theirs, sides.Theirs) is not { } theirs)
            return null;

        sides = sides with { Ours = ours, Theirs = theirs };
        var scans = sides.Select(side => Scanner.Of(side, policy.StoredScan));
        if (MergePlan.WhyNot(scans, policy) is not null)
            return null;
        var plan = new MergePlan(scans, policy, executable: false);
        return plan.Finish(Unite(sides.Select(plan.Unify)));
    }

    /// <summary>In a rebase, each pick builds on the doubled result of the one before.</summary>
    private byte[]? Sound(string commit, byte[] content) =>
        DoubledLines.In(new(content, policy.StoredScan)) ? Retrace(commit, content) : content;
}
