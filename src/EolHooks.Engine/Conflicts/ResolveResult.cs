using EolHooks.Core;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Files;
using EolHooks.Git.MergeCommands;

namespace EolHooks.Engine.Conflicts;

/// <summary>A path that is still unmerged.</summary>
public sealed record OpenConflict(RepoPath Path, bool IsOnBothSides, bool IsOnDisk);

/// <summary>
/// What resolve did at one stop, and the state that it left. That state is read on first use, so the repository must be open.
/// </summary>
public sealed class ResolveResult
{
    private readonly Repository _repository;
    private readonly OperationInProgress _operation;
    private readonly Lazy<Blocker?> _blocker;

    internal ResolveResult(Repository repository, OperationInProgress operation, List<Resolution> resolutions)
    {
        (_repository, _operation, Resolutions) = (repository, operation, resolutions);
        var isPatchApplied = operation.Stop.Reason == StopReason.FailedPatch && resolutions.Count > 0 && AllSettled;
        Stop = isPatchApplied ? operation.Stop with { Reason = StopReason.Conflict } : operation.Stop;
        Sequencer = new(repository, Stop);
        var checks = new ContinueChecks(repository, operation, this);
        _blocker = new(() => IsSettled && HasReasonToGoOn ? checks.FirstBlocker() : null);
    }

    public Stop Stop { get; }

    public List<Resolution> Resolutions { get; }

    public bool AllSettled => Resolutions.TrueForAll(resolution => resolution.Kind == ResolutionKind.Settled);

    public List<OpenConflict> OpenConflicts =>
        field ??= [
            .. _repository
                .Index.Conflicts([])
                .Value.GroupBy(entry => entry.Path)
                .Select(stages => new OpenConflict(
                    stages.Key,
                    IsOnBothSides: stages.Count(entry => entry.Stage > 1) == 2,
                    IsOnDisk: _repository.WorkTree.Stat(stages.Key).Kind != FileKind.Missing
                )),
        ];

    public bool IsSettled => AllSettled && OpenConflicts.Count == 0;

    /// <summary>Whether nothing is staged.</summary>
    public bool IsEmpty => Staged.Count == 0;

    public UnstagedChanges Unstaged => field ??= new(_repository);

    /// <summary>What prevents going on from a stop that is settled.</summary>
    public Blocker? Blocker => _blocker.Value;

    /// <summary>The whole rule of resolve --continue.</summary>
    public bool CanGoOn => IsSettled && HasReasonToGoOn && Blocker is null;

    /// <summary>Whether git's own --continue does the same as ours for this step.</summary>
    public bool GitCanGoOnAlone =>
        !(Stop.IsInsideStep && IsEmpty && Stop.Operation != OperationKind.Merge)
        && !Sequencer.GitWouldCutMessage
        && !HasUneditedModifiedFiles;

    /// <summary>The stashes that git may have applied and kept. Empty if the conflicts did not come from a stash.</summary>
    public IReadOnlyList<Stash> AppliedStashes => _operation.IsStash ? _operation.PossibleStashes : [];

    /// <summary>Whether git add and git rm need --sparse for some paths.</summary>
    public bool IsSparse => _repository.Config.IsTrue("core.sparsecheckout");

    internal Sequencer Sequencer { get; }

    internal Side? Theirs => _operation.Theirs;

    internal List<FileChange> Staged => field ??= _repository.Diffs.Staged().Value;

    /// <summary>Only a rebase refuses to go on while git shows a file as modified.</summary>
    internal bool NeedsRenormalizing => Stop.Operation == OperationKind.Rebase && Unstaged.Unnormalized.Count > 0;

    private bool HasUneditedModifiedFiles => NeedsRenormalizing || Unstaged.Stale.Count > 0;

    /// <summary>A rescheduled pick is tried again only where line endings were in its way.</summary>
    private bool HasReasonToGoOn =>
        Stop.Reason is StopReason.Conflict or StopReason.ConflictCommitted
        || (Stop.Reason == StopReason.Rescheduled && HasUneditedModifiedFiles && IsEmpty);
}
