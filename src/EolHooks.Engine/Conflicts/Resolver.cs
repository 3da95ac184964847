using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Core.Wording;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Indexes;
using EolHooks.Git.MergeCommands;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

/// <summary>Does again what git stopped on, with endings set aside.</summary>
public sealed class Resolver(Repository repository, OperationInProgress stop, ResolveOptions options, Progress progress)
{
    /// <summary>Set for the git commands that we start, so that the hook that they run keeps still.</summary>
    public const string Variable = "EOLHOOKS_RESOLVING";

    // Of files on disk. Their stages and results are in memory together.
    private const long BatchSize = 8L << 20;

    /// <param name="workTreeLock">Null for a dry run.</param>
    /// <param name="whole">Whether to look beyond these conflicts, at a failed patch and at what git staged as merged.</param>
    public List<Resolution> Run(IReadOnlyList<IndexEntry> unmerged, WorkTreeLock? workTreeLock, bool whole = true)
    {
        using var transaction = workTreeLock is null ? null : new Transaction(repository, workTreeLock, JournalEntry.Resolve);
        var resolutions = new List<Resolution>();
        using (var activity = progress.Begin("merging", unmerged.DistinctBy(entry => entry.Path).Count()))
        {
            foreach (var (resolution, edit) in whole && stop.IsFailedPatch ? DecidePatch() : Decide(unmerged, whole))
            {
                resolutions.Add(resolution);
                if (edit is not null)
                    transaction?.Add(edit);
                activity.Advance();
            }
        }
        var raced = transaction?.Commit() ?? new HashSet<RepoPath>();
        return resolutions.ConvertAll(resolution =>
            raced.Contains(resolution.Path)
                ? new(resolution.Path, ResolutionKind.Left, repository.WorkTree.WhyLeft(resolution.Path).Describe())
                : resolution
        );
    }

    private List<ResolutionPlan> DecidePatch()
    {
        using var stopped = new StoppedPatch(repository);
        var decisions = new FailedPatch(repository, stopped).Decide();
        stop.IsPatchSettled =
            decisions.Count > 0 && decisions.TrueForAll(decision => decision.Resolution.Kind == ResolutionKind.Settled);
        return decisions;
    }

    private IEnumerable<ResolutionPlan> Decide(IReadOnlyList<IndexEntry> unmerged, bool whole)
    {
        var staged = stop.HadConflicts || stop.Kind != OperationKind.None ? repository.Diffs.Staged() : null;
        var files = PolicyFiles.InIndex(repository);
        var stages = unmerged.ToLookup(entry => entry.Path, entry => new Stage(entry.Stage, entry.Entry));
        var merged = staged?.Value.FindAll(change =>
            change is { New: not null, Old.Count: > 0 } && (whole || options.IsNamed(change.Path))
        )
            ?? [];
        var attributes = repository
            .Attributes.FromDisk([.. stages.Select(path => path.Key), .. merged.Select(change => change.Path)])
            .Value;

        var (contents, deletions) = (
            new ContentConflicts(repository, stop, options),
            new DeletionConflicts(repository, stop, options)
        );
        var pending = stages.Select(path => new Conflict(files.For(path.Key, attributes), [.. path], [])).ToLookup(WhyNot);
        var left = pending.SelectMany(group =>
            group.Key is { } why ? group.Select(conflict => ResolutionPlan.Leave(conflict.Path, why)) : []
        );
        var decided = Batches(pending[null])
            .SelectMany(batch =>
            {
                var loaded = Load(batch).ToLookup(conflict => conflict.Contents.Count == conflict.Stages.Count);
                var oneSided = loaded[true].ToLookup(conflict => conflict.Stages is [{ Number: 1 }, _]);
                return loaded[false]
                    .Select(conflict => ResolutionPlan.Leave(conflict.Path, Limits.OverRepairLimit))
                    .Concat(deletions.Decide([.. oneSided[true]]))
                    .Concat(contents.Decide(oneSided[false]));
            });
        var doubled = new StagedUnions(repository, options).Decide(
            merged.Select(change => (files.For(change.Path, attributes), change.New!.Value))
        );
        return left.Concat(decided).Concat(doubled);
    }

    private string? WhyNot(Conflict conflict) =>
        conflict.Stages switch
        {
            [{ Number: 1 }] => "each side moved it to a place of its own",
            [var only] => $"only {stop.Names.All[only.Number - 1]} has it here; the conflict is about its name or place",
            var stages when !stages.All(stage => stage.Entry.IsFile) => "it is a symbolic link or a submodule on some side",
            _ when repository.WorkTree.Stat(conflict.Path).Length > Limits.Repair => Limits.OverRepairLimit,
            _ => conflict.Policy.WhyNotConvertible(),
        };

    private IEnumerable<List<Conflict>> Batches(IEnumerable<Conflict> conflicts)
    {
        var (batch, size) = (new List<Conflict>(), 0L);
        foreach (var conflict in conflicts)
        {
            var length = repository.WorkTree.Stat(conflict.Path).Length;
            if (batch.Count > 0 && size + length > BatchSize)
            {
                yield return batch;
                (batch, size) = ([], 0);
            }
            batch.Add(conflict);
            size += length;
        }
        yield return batch;
    }

    /// <summary>A stage that is too large has no content.</summary>
    private List<Conflict> Load(List<Conflict> batch)
    {
        var held = new Queue<LazyContent?>(
            repository.LoadLazily([.. batch.SelectMany(conflict => conflict.Stages).Select(stage => stage.Entry.Id)])
        );
        return batch.ConvertAll(conflict =>
            conflict with
            {
                Contents = [.. conflict.Stages.Select(_ => held.Dequeue()).OfType<LazyContent>()],
            }
        );
    }
}
