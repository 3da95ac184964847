using System.Globalization;
using EolHooks.Core.Merges;
using EolHooks.Git.Commits;

namespace EolHooks.Git.MergeCommands;

/// <summary>
/// The one place that works out why git has stopped. Git's sequencer.c and builtin/am.c write the files that it reads.
/// </summary>
/// <param name="hasConflicts">Whether the index has unmerged paths now.</param>
public sealed class StopReader(Repository repository, bool hasConflicts)
{
    private readonly OperationState _state = repository.Operation;

    /// <summary>The index remembers the conflicts that were settled, until the next merge or reset.</summary>
    private bool HadConflicts => hasConflicts || SettledConflicts.In(repository).Count > 0;

    private StopReason ConflictIfAny => HadConflicts ? StopReason.Conflict : StopReason.NoConflictedPaths;

    public Stop Read() =>
        _state.AppliesPatches && !_state.Exists("rebase-apply/rebasing") ? ReadPatches(OperationKind.Am)
        : _state.Exists("rebase-merge") ? ReadRebase()
        : ReadMergeOrPick() ?? (_state.AppliesPatches ? ReadPatches(OperationKind.Rebase) : ReadWithoutOperation());

    /// <summary>For the post-index-change hook. Only a to-do list and a merge can be seen from there.</summary>
    public Stop ReadWhileGitRuns()
    {
        var operation = _state.Kind is var kind && kind.HasContinueCommand() ? kind : OperationKind.None;
        var hasTodoList = operation is not (OperationKind.None or OperationKind.Merge);
        // A rebase writes this file only after the hook, so here the user has started something at a stop.
        if (_state.Exists("rebase-merge/message"))
            (operation, hasTodoList) = (OperationKind.None, false);
        if (operation == OperationKind.None && OperationState.ParentsFromEnvironment().Count > 0)
            operation = OperationKind.Merge;
        return new(operation, StopReason.NotRecordedYet) { HasTodoList = hasTodoList };
    }

    private Stop ReadWithoutOperation() =>
        _state.HasPreparedMessage
            ? new(OperationKind.Commit, StopReason.NoCommit)
            : new(OperationKind.None, StopReason.NoOperation);

    private Stop ReadRebase()
    {
        var step = TodoStep.ParseAll(_state.ReadLines("rebase-merge/done")).LastOrDefault();
        var todo = TodoStep.ParseAll(_state.ReadLines(RebaseTodo.File));
        var stoppedAt = _state.RebaseHead;
        var isAtStep = _state.Exists("rebase-merge/message")
            && (step?.Names(stoppedAt) == true || step is { Command: TodoCommand.Merge, Commit: null });
        var isUncommitted = isAtStep && IsWaitingForCommit(step!, stoppedAt);

        if (!isUncommitted && ReadMergeOrPick() is { } inner)
            return inner;
        if (!isUncommitted && hasConflicts)
            return ReadWithoutOperation();

        var reason =
            !hasConflicts && todo is [var next, ..] && next.Names(stoppedAt) ? StopReason.Rescheduled
            : isUncommitted ? ConflictIfAny
            : step?.Command is TodoCommand.Edit or TodoCommand.Break ? StopReason.Planned
            : step?.Command is TodoCommand.Exec ? StopReason.FailedExec
            : isAtStep && HadConflicts && !HasStagedChanges() ? StopReason.ConflictCommitted
            : StopReason.Unknown;
        return new(OperationKind.Rebase, reason)
        {
            Step = reason == StopReason.Rescheduled ? todo[0] : step,
            StepsLeft = todo.Count + (reason == StopReason.Conflict ? 1 : 0),
            HasTodoList = true,
        };
    }

    /// <summary>Whether the next commit is still the step's own, and not that of an operation started since.</summary>
    private bool IsWaitingForCommit(TodoStep step, string? stoppedAt)
    {
        var isEditCommitted = step.Command == TodoCommand.Edit && _state.Exists("rebase-merge/amend");
        var hasInnerOperation = _state.IsMerging != (step.Command == TodoCommand.Merge)
            || (_state.CherryPickHead ?? stoppedAt) != stoppedAt
            || _state.Reverted is not null
            || _state.Exists("sequencer");
        // A commit removes MERGE_MSG, and a pick with --no-commit replaces it.
        var subject = _state.ReadLines("rebase-merge/message").FirstOrDefault();
        return !isEditCommitted && !hasInnerOperation && _state.Exists("MERGE_MSG") && _state.Message.FirstOrDefault() == subject;
    }

    private Stop? ReadMergeOrPick()
    {
        if (_state.IsMerging)
            return new(OperationKind.Merge, ConflictIfAny);
        if (TodoStep.ParseAll(_state.ReadLines("sequencer/todo")) is [_, ..] todo)
            return ReadRange(todo);
        return _state.CherryPickHead is not null ? new(OperationKind.CherryPick, ConflictIfAny)
            : _state.Reverted is not null ? new(OperationKind.Revert, StopReason.SingleRevert)
            : null;
    }

    /// <summary>Unlike a rebase, a range keeps the current step on its list, and drops it at the next --continue.</summary>
    private Stop ReadRange(List<TodoStep> todo)
    {
        var (step, options) = (todo[0], RangeOptions());
        var applying = _state.CherryPickHead ?? _state.Reverted;
        var reason =
            options.Contains("--no-commit") && (hasConflicts || PreparedMessage.ListsConflicts(_state.ReadText("MERGE_MSG")))
                ? StopReason.NoCommit
            : step.Names(applying) ? ConflictIfAny
            : applying is not null || hasConflicts ? StopReason.Unknown
            : IsHeadMadeFrom(step) && !HasStagedChanges() ? StopReason.ConflictCommitted
            : StopReason.NotApplied;
        return new(step.Command == TodoCommand.Revert ? OperationKind.Revert : OperationKind.CherryPick, reason)
        {
            Step = step,
            StepsLeft = todo.Count - (reason == StopReason.ConflictCommitted ? 1 : 0),
            HasTodoList = true,
            Options = options,
        };
    }

    private List<string> RangeOptions() =>
        [
            .. _state
                .ReadLines("sequencer/opts")
                .Select(line =>
                    line.Split('=', StringSplitOptions.TrimEntries) switch
                    {
                        ["record-origin", "true"] => "-x",
                        [("no-commit" or "signoff" or "keep-redundant-commits") and var flag, "true"] => $"--{flag}",
                        [("mainline" or "strategy" or "strategy-option") and var name, var value] => $"--{name}={value}",
                        _ => null,
                    }
                )
                .OfType<string>(),
        ];

    /// <summary>A picked commit keeps its author, date and subject. A revert names the commit in its message.</summary>
    private bool IsHeadMadeFrom(TodoStep step)
    {
        var headWhenStopped = _state.ReadLines("sequencer/abort-safety").FirstOrDefault();
        if (headWhenStopped is null || repository.Revisions.Find("HEAD") == headWhenStopped)
            return false;
        return step.Command == TodoCommand.Revert
            ? CommitText.Format(repository, "%B", ["HEAD"])[0].Contains(step.Commit!, StringComparison.Ordinal)
            : CommitText.Format(repository, "%an %ae %at %s", ["HEAD", step.Commit!]) is [var head, var picked] && head == picked;
    }

    private Stop ReadPatches(OperationKind operation)
    {
        int Number(string name) =>
            int.TryParse(_state.ReadText("rebase-apply/" + name), CultureInfo.InvariantCulture, out var number) ? number : 0;
        return new(operation, PatchReason())
        {
            StepsLeft = Number("last") - Number("next") + 1,
            HasTodoList = true,
            AppliesPatches = true,
        };
    }

    /// <summary>The index keeps settled conflicts from earlier patches too, so only a blob id ties one to this patch.</summary>
    private StopReason PatchReason()
    {
        if (_state.Exists("rebase-apply/dirtyindex"))
            return StopReason.Unknown;
        using var stopped = new StoppedPatch(repository);
        var patch = new PatchText(stopped.Content);
        if (hasConflicts || SettledConflicts.In(repository).Exists(entry => entry.Stage == 3 && patch.Produces(entry.Entry.Id)))
            return StopReason.Conflict;

        var staged = repository.Diffs.Staged().Value.SelectMany(change => new[] { change.Path, change.OldPath }).ToHashSet();
        if (staged.Count == 0)
            return StopReason.FailedPatch;
        var isWhole = !stopped.MayBePartlyApplied
            && stopped.Paths(patch.Unified()) is [_, ..] paths
            && staged.IsSupersetOf(paths);
        return isWhole ? StopReason.Conflict : StopReason.Unknown;
    }

    private bool HasStagedChanges() => repository.Diffs.Staged().Value.Count > 0;
}
