using EolHooks.Core.Merging;
using EolHooks.Git;
using EolHooks.Git.Blobs;
using EolHooks.Git.Commits;

namespace EolHooks.Engine.Resolving;

/// <param name="Title">As git stash list shows it.</param>
public sealed record Stash(int Number, string Title);

/// <summary>What git was doing when it stopped on these conflicts.</summary>
public sealed class GitStop
{
    private readonly Repository _repository;

    public GitStop(Repository repository, IReadOnlyList<IndexEntry> unmerged)
    {
        _repository = repository;
        Continuation = repository.Operation.Continuation;
        Stashes = Continuation == Continuation.None ? StashesBehind(unmerged) : [];
    }

    public Continuation Continuation { get; }

    /// <summary>The stashes that hold the incoming side of every conflict. Git keeps no record of which one it applied.</summary>
    public IReadOnlyList<Stash> Stashes { get; }

    public Sides<string> Names => field ??= Name(new(_repository));

    private Sides<string> Name(SideNames sides) => new("the base", sides.Ours, Stashes.Count > 0 ? "the stash" : sides.Theirs);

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
            return incoming.TrueForAll(entry => entry.Stage == 3 ? written.Contains(entry.Entry.Id) : deleted.Contains(entry.Entry.Id));
        }
        return incoming.Count == 0
            ? []
            :
            [
                .. Git.Commits.Stashes.Of(_repository)
                    .Index()
                    .Where(stash => HoldsAll(stash.Item))
                    .Select(stash => new Stash(stash.Index, stash.Item.Subject)),
            ];
    }
}
