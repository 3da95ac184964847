using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.MergeCommands;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

/// <param name="Title">As git stash list shows it.</param>
/// <param name="HasUntrackedFiles">Git can apply the rest of a stash, and yet fail to bring these back.</param>
public sealed record Stash(int Number, string Commit, string Title, bool HasUntrackedFiles);

/// <summary>What git was doing when it stopped, and which commits it was merging.</summary>
internal sealed class OperationInProgress
{
    private readonly Repository _repository;

    /// <summary>Must be made before a conflict is settled, since that removes the markers.</summary>
    public OperationInProgress(Repository repository, Stop stop, IReadOnlyList<IndexEntry> unmerged)
    {
        (_repository, Stop) = (repository, stop);
        PossibleStashes = stop.Operation == OperationKind.None ? StashesWithTheirSide(unmerged) : [];
        IsStash = PossibleStashes.Count > 0 && unmerged.Where(entry => entry.Stage == 3).Any(HasStashLabel);
    }

    public Stop Stop { get; }

    /// <summary>Git does not record that it applied a stash. Only the labels of its conflict markers show that.</summary>
    public bool IsStash { get; }

    /// <summary>The stashes that hold their side of every conflict. A commit or a local edit may hold the same change.</summary>
    public List<Stash> PossibleStashes { get; }

    public Side Ours => field ??= new SideNames(_repository).OurSide;

    /// <summary>Null where git has no record of it.</summary>
    public Side? Theirs => IsStash ? Side.Stash : RecordedTheirs.Value;

    /// <summary>The commits that may be the sides of the merge. Empty where git has no record of them.</summary>
    public List<MergeSides<string>> Sources => field ??= IsRecorded ? _repository.Operation.Sources() : [];

    /// <summary>At a stop of a rebase, the state files describe the rebase, and not a stash or a checkout on top of it.</summary>
    private bool IsRecorded => Stop.Operation != OperationKind.None;

    private Lazy<Side?> RecordedTheirs => field ??= new(() => IsRecorded ? new SideNames(_repository).TheirSide : null);

    private bool HasStashLabel(IndexEntry entry) =>
        _repository.WorkTree.Stat(entry.Path).Length <= Limits.Repair
        && _repository.WorkTree.Read(entry.Path).AsSpan().IndexOf("> Stashed changes"u8) >= 0;

    private List<Stash> StashesWithTheirSide(IReadOnlyList<IndexEntry> unmerged)
    {
        // Where their side has no stage, it deleted the base.
        var incoming = unmerged
            .GroupBy(entry => entry.Path)
            .Select(stages => stages.LastOrDefault(entry => entry.Stage != 2))
            .OfType<IndexEntry>()
            .ToList();
        if (incoming.Count == 0)
            return [];

        bool HoldsAll(Commit stash)
        {
            var written = stash.Changes.Select(change => change.New?.Id).ToHashSet();
            var deleted = stash
                .Changes.Where(change => change.New is null)
                .Select(change => change.Old[0].Id).ToHashSet<string?>();
            return incoming.TrueForAll(entry => (entry.Stage == 3 ? written : deleted).Contains(entry.Entry.Id));
        }
        var matching = Stashes.Of(_repository).Index().Where(stash => HoldsAll(stash.Item));
        Stash Describe(int number, Commit stash) =>
            new(number, stash.Id, stash.Subject, HasUntrackedFiles: new FileVersions(_repository).Parents(stash.Id).Count > 2);
        return [.. matching.Select(stash => Describe(stash.Index, stash.Item))];
    }
}
