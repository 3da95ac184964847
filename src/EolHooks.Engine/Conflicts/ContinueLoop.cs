using EolHooks.Core;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.MergeCommands;

namespace EolHooks.Engine.Conflicts;

public enum ContinueStatus
{
    /// <summary>Git has been told to go on. Another result follows.</summary>
    WentOn,

    Finished,

    /// <summary>This is not a stop to go on from. <see cref="ContinueResult.At"/> says why.</summary>
    Stopped,

    /// <summary>The next step of the rebase needs the user's editor.</summary>
    PausedForEditor,

    /// <summary>Git's to-do list did not get shorter. Git or a hook has said why.</summary>
    NoProgress,
}

/// <summary>One round of resolve --continue.</summary>
/// <param name="Operation">The one that the run began with.</param>
/// <param name="At">Can be asked for more only until the next round.</param>
public sealed record ContinueResult(ContinueStatus Status, OperationKind Operation, ResolveResult At)
{
    /// <summary>What git and its hooks printed.</summary>
    public string GitOutput { get; init; } = "";

    /// <summary>Whether the step changed nothing, and so made no commit.</summary>
    public bool IsSkipped { get; init; }

    public Side? Step { get; init; }

    /// <summary>The files that were stored with LF, as their attributes ask, so that the rebase could go on.</summary>
    public IReadOnlyList<RepoPath> Renormalized { get; init; } = [];

    /// <summary>The unedited files that were checked out again, for the same reason.</summary>
    public IReadOnlyList<RepoPath> Refreshed { get; init; } = [];
}

/// <summary>Settles a stop and makes git go on, until the operation ends or a stop needs the user.</summary>
public sealed class ContinueLoop(Progress progress)
{
    private Stop? _previous;
    private SequencerResult? _git;

    public IEnumerable<ContinueResult> Run(ResolveOptions options)
    {
        // The user's folder may not exist in every commit on the way. Their pathspecs and --force are for the first stop only.
        string? root = null;
        for (var status = ContinueStatus.WentOn; status == ContinueStatus.WentOn; options = new())
        {
            using var repository = Repository.Open(root);
            root = repository.Layout.WorkRoot;
            var at = Resolver.Run(repository, options, progress);
            status = StatusAt(at);
            var operation = (_previous ?? at.Stop).Operation;
            yield return status == ContinueStatus.WentOn ? GoOn(repository, at) : new(status, operation, at);
        }
    }

    private ContinueStatus StatusAt(ResolveResult at)
    {
        if (_previous is null || _git is null || !at.IsSettled)
            return at.CanGoOn ? ContinueStatus.WentOn : ContinueStatus.Stopped;
        // What is still under way then is an outer rebase, or the conflict of an autostash.
        if (at.Stop.Operation != _previous.Operation)
            return _git.Succeeded ? ContinueStatus.Finished : ContinueStatus.NoProgress;
        return _git.IsPaused ? ContinueStatus.PausedForEditor
            : !at.CanGoOn ? ContinueStatus.Stopped
            : at.Stop.IsFurtherThan(_previous) ? ContinueStatus.WentOn
            : ContinueStatus.NoProgress;
    }

    private ContinueResult GoOn(Repository repository, ResolveResult at)
    {
        var refreshed = Write(repository, at.Unstaged.Stale);
        var unnormalized = at.NeedsRenormalizing ? at.Unstaged.Unnormalized : [];
        var renormalized = Write(repository, unnormalized.ConvertAll(file => file.Renormalize!));
        var isEmpty = at.IsEmpty && renormalized.Count == 0;
        var isSkipped = isEmpty && at.Stop.IsInsideStep && !at.Sequencer.KeepsEmptyStep;
        var step = isSkipped ? at.Theirs : null;
        _previous = at.Stop;
        _git = renormalized.Count > 0 && !at.Stop.IsInsideStep ? at.Sequencer.AmendAndContinue() : at.Sequencer.Continue(isEmpty);
        return new(ContinueStatus.WentOn, at.Stop.Operation, at)
        {
            GitOutput = _git.Output,
            IsSkipped = isSkipped,
            Step = step,
            Renormalized = renormalized,
            Refreshed = refreshed,
        };
    }

    private List<RepoPath> Write(Repository repository, List<FileEdit> edits)
    {
        if (edits.Count == 0)
            return [];
        using var workTreeLock = WorkTreeLock.Acquire(repository, progress);
        using var transaction = new Transaction(repository, workTreeLock, JournalEntry.Resolve);
        edits.ForEach(edit => transaction.Add(edit));
        // A file that could not be written is still modified, so git will refuse to go on.
        transaction.Commit();
        return edits.ConvertAll(edit => edit.Path);
    }
}
