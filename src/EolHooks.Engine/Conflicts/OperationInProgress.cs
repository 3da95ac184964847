using EolHooks.Core.Merges;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

/// <param name="Title">As git stash list shows it.</param>
public sealed record Stash(int Number, string Commit, string Title);

/// <summary>What git was doing when it stopped on these conflicts.</summary>
public sealed class OperationInProgress
{
    private const string Unknown = "the other side";

    private readonly Repository _repository;

    /// <param name="early">Whether git is still running, and has not yet recorded a merge or a pick.</param>
    public OperationInProgress(Repository repository, IReadOnlyList<IndexEntry> unmerged, bool early = false)
    {
        var operation = repository.Operation;
        (_repository, IsEarly, HadConflicts) = (repository, early, unmerged.Count > 0);
        Kind =
            operation.Kind is var known && known.HasContinueCommand() ? known
            : !early ? known
            : operation.Merging is null ? OperationKind.None
            : OperationKind.Merge;
        Stashes = Kind == OperationKind.None ? StashesBehind(unmerged) : [];
    }

    public OperationKind Kind { get; }

    public bool IsEarly { get; }

    public bool HadConflicts { get; }

    /// <summary>Whether git am could not apply a patch at all. Nothing is then staged, and nothing is in conflict.</summary>
    public bool IsFailedPatch =>
        !HadConflicts
        && !IsPatchSettled
        && _repository.Operation.AppliesPatches
        && _repository.Diffs.Staged().Value.Count == 0;

    /// <summary>The stashes that hold the incoming side of every conflict. Git keeps no record of which one it applied.</summary>
    public IReadOnlyList<Stash> Stashes { get; }

    public MergeSides<string> Names => field ??= Name(new(_repository));

    /// <summary>A patch that was applied may still have changed nothing.</summary>
    internal bool IsPatchSettled { get; set; }

    /// <inheritdoc cref="OperationState.Sources"/>
    internal List<MergeSides<string>> Sources =>
        field ??=
            Stashes.Count > 0
                ? [.. Stashes.Select(stash => new MergeSides<string>(stash.Commit + "^", "HEAD", stash.Commit))]
                : _repository.Operation.Sources();

    /// <summary>Where git has no record of their side, the label of a conflict may still tell.</summary>
    internal MergeSides<string> NamesBeside(string theirLabel) =>
        Names.Theirs == Unknown && SideNames.FromLabel(theirLabel) is { } name ? Names with { Theirs = name } : Names;

    private MergeSides<string> Name(SideNames sides) =>
        new("base", sides.Ours, Stashes.Count > 0 ? "the stash" : sides.Theirs ?? Unknown);

    private List<Stash> StashesBehind(IReadOnlyList<IndexEntry> unmerged)
    {
        // Where the other side has no stage, it deleted the base.
        var incoming = unmerged
            .GroupBy(entry => entry.Path)
            .Select(stages => stages.LastOrDefault(entry => entry.Stage != 2))
            .OfType<IndexEntry>()
            .ToList();
        bool HoldsAll(Commit stash)
        {
            var written = stash.Changes.Select(change => change.New?.Id).ToHashSet();
            var deleted = stash.Changes.Where(change => change.New is null).Select(change => change.Old[0].Id).ToHashSet();
            return incoming.TrueForAll(entry =>
                entry.Stage == 3 ? written.Contains(entry.Entry.Id) : deleted.Contains(entry.Entry.Id)
            );
        }
        return incoming.Count == 0
            ? []
            :
            [
                .. Git
                    .Commits.Stashes.Of(_repository)
                    .Index()
                    .Where(stash => HoldsAll(stash.Item))
                    .Select(stash => new Stash(stash.Index, stash.Item.Id, stash.Item.Subject)),
            ];
    }
}
