using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Indexes;
using EolHooks.Git.MergeCommands;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

/// <summary>Repeats the merge or the patch that git stopped on, ignoring line endings.</summary>
public sealed class Resolver
{
    /// <summary>Set for the git commands that we start, so that their post-index-change hook does nothing.</summary>
    public const string Variable = "EOLHOOKS_RESOLVING";

    // Of files on disk. Their stages and results are in memory together.
    private const long BatchSize = 8L << 20;

    private readonly Repository _repository;
    private readonly OperationInProgress _operation;
    private readonly ResolveOptions _options;

    private Resolver(Repository repository, OperationInProgress operation, ResolveOptions options) =>
        (_repository, _operation, _options) = (repository, operation, options);

    /// <summary>Releases the work tree's lock before it returns, since a hook of the next commit may need it.</summary>
    public static ResolveResult Run(Repository repository, ResolveOptions options, Progress progress)
    {
        repository.RequireWorkTree();
        using var workTreeLock = options.DryRun ? null : WorkTreeLock.Acquire(repository, progress);
        var pathspecs = new Pathspecs(repository, options.Pathspecs);
        var unmerged = repository.Index.Conflicts([]).Value;
        var chosen = pathspecs.IsEmpty ? unmerged : repository.Index.Conflicts(pathspecs.ForGit).Value;
        var reader = new StopReader(repository, unmerged.Count > 0);
        var stop = options.IsFromHook ? reader.ReadWhileGitRuns() : reader.Read();
        var operation = new OperationInProgress(repository, stop, unmerged);

        var named = options.Pathspecs.Select(pathspec => LiteralPath.Of(repository, pathspec)).OfType<RepoPath>();
        var resolver = new Resolver(repository, operation, options with { Named = [.. named] });
        var resolutions = resolver.Apply(chosen.FindAll(entry => pathspecs.Admit(entry.Path)), workTreeLock, progress);
        return new(repository, operation, resolutions);
    }

    /// <param name="workTreeLock">Null for a dry run.</param>
    private List<Resolution> Apply(List<IndexEntry> unmerged, WorkTreeLock? workTreeLock, Progress progress)
    {
        using var transaction = workTreeLock is null ? null : new Transaction(_repository, workTreeLock, JournalEntry.Resolve);
        var resolutions = new List<Resolution>();
        var isPatch = _operation.Stop.Reason == StopReason.FailedPatch && _options.Pathspecs.Count == 0;
        using (var activity = progress.Begin(ProgressKind.Merging, unmerged.DistinctBy(entry => entry.Path).Count()))
        {
            foreach (var (resolution, edit) in isPatch ? FailedPatch.Plan(_repository) : Plan(unmerged))
            {
                resolutions.Add(resolution);
                if (edit is not null)
                    transaction?.Add(edit);
                activity.Advance();
            }
        }
        var unwritten = transaction?.Commit() ?? new HashSet<RepoPath>();
        Resolution NotWritten(RepoPath path) =>
            new(path, ResolutionKind.Left, new ResolutionReason.NotWritten(_repository.WorkTree.WhyLeft(path)));
        return resolutions.ConvertAll(file => unwritten.Contains(file.Path) ? NotWritten(file.Path) : file);
    }

    private IEnumerable<ResolutionPlan> Plan(List<IndexEntry> unmerged)
    {
        var staged = unmerged.Count > 0 || _operation.Stop.Reason != StopReason.NoOperation ? _repository.Diffs.Staged() : null;
        var files = PolicyFiles.InIndex(_repository);
        var stages = unmerged.ToLookup(entry => entry.Path, entry => new Stage(entry.Stage, entry.Entry));
        var mergedByGit = (staged?.Value ?? []).FindAll(change =>
            change is { New: not null, Old.Count: > 0 } && (_options.Pathspecs.Count == 0 || _options.Named.Contains(change.Path))
        );
        var paths = stages.Select(path => path.Key).Concat(mergedByGit.Select(change => change.Path));
        var attributes = _repository.Attributes.FromDisk([.. paths]).Value;

        var conflicts = stages.Select(path => new Conflict(files.For(path.Key, attributes), [.. path], [])).ToLookup(WhyNotLoad);
        var left = conflicts.SelectMany(group =>
            group.Key is { } why ? group.Select(conflict => ResolutionPlan.Leave(conflict.Path, why)) : []
        );
        var contents = new ContentConflicts(_repository, _operation, _options);
        var doubled = new StagedUnions(_repository, _options).Plan(
            mergedByGit.Select(change => (files.For(change.Path, attributes), change.New!.Value))
        );
        return left.Concat(Batches(conflicts[null]).SelectMany(batch => Plan(batch, contents))).Concat(doubled);
    }

    private IEnumerable<ResolutionPlan> Plan(List<Conflict> batch, ContentConflicts contents)
    {
        var isLoaded = Load(batch).ToLookup(conflict => conflict.Contents.Count == conflict.Stages.Count);
        var isDeletion = isLoaded[true].ToLookup(conflict => conflict.Stages is [{ Number: 1 }, _]);
        return isLoaded[false]
            .Select(conflict => ResolutionPlan.Leave(conflict.Path, LeftReason.TooLarge))
            .Concat(new DeletionConflicts(_repository, _operation, _options).Plan([.. isDeletion[true]]))
            .Concat(contents.Plan(isDeletion[false]));
    }

    private ResolutionReason? WhyNotLoad(Conflict conflict) =>
        conflict.Stages switch
        {
            [{ Number: 1 }] => LeftReason.MovedOnBothSides,
            [var only] => new ResolutionReason.OnOneSide(only.Number == 2 ? _operation.Ours : _operation.Theirs),
            var stages when !stages.All(stage => stage.Entry.IsFile) => LeftReason.LinkOrSubmodule,
            _ when _repository.WorkTree.Stat(conflict.Path).Length > Limits.Repair => LeftReason.TooLarge,
            _ => conflict.Policy.WhyNotConvertible(),
        };

    private IEnumerable<List<Conflict>> Batches(IEnumerable<Conflict> conflicts)
    {
        var (batch, size) = (new List<Conflict>(), 0L);
        foreach (var conflict in conflicts)
        {
            var length = _repository.WorkTree.Stat(conflict.Path).Length;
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
        var ids = batch.SelectMany(conflict => conflict.Stages).Select(stage => stage.Entry.Id);
        var contents = new Queue<LazyContent?>(_repository.LoadLazily([.. ids]));
        return batch.ConvertAll(conflict =>
            conflict with { Contents = [.. conflict.Stages.Select(_ => contents.Dequeue()).OfType<LazyContent>()] }
        );
    }
}
