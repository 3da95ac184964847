using EolHooks.Git.Commits;

namespace EolHooks.Git.MergeCommands;

/// <summary>Why git has stopped. The table in docs/merges.md says what resolve --continue does in each case.</summary>
public enum StopReason
{
    /// <summary>Nothing is waiting. A stash pop and a checkout --merge are over when they leave a conflict.</summary>
    NoOperation,

    /// <summary>Git is still running a hook, and writes its state files only after that.</summary>
    NotRecordedYet,

    /// <summary>Paths were in conflict, and the commit has not been made yet. They may be settled by now.</summary>
    Conflict,

    /// <summary>Paths were in conflict, and the user has made the commit.</summary>
    ConflictCommitted,

    /// <summary>git am could not apply a patch. Nothing is staged, and nothing is in conflict.</summary>
    FailedPatch,

    /// <summary>A merge --squash, or a cherry-pick or revert with --no-commit.</summary>
    NoCommit,

    /// <summary>Git writes the same files for the revert of one commit with and without --no-commit.</summary>
    SingleRevert,

    /// <summary>The commit has not been made, although no path was in conflict.</summary>
    NoConflictedPaths,

    /// <summary>A commit of a cherry-pick or revert range is not applied. Git's --continue would leave it out.</summary>
    NotApplied,

    /// <summary>A rebase could not start a pick, and has put it back on the to-do list.</summary>
    Rescheduled,

    /// <summary>An edit or a break in the to-do list.</summary>
    Planned,

    FailedExec,

    /// <summary>The state files fit none of the other reasons.</summary>
    Unknown,
}

/// <param name="Operation">The innermost one: a revert that was started at a stop of a rebase is a revert.</param>
public sealed record Stop(OperationKind Operation, StopReason Reason)
{
    /// <summary>The line of the to-do list that git stopped at, where there is a list.</summary>
    public TodoStep? Step { get; init; }

    /// <summary>The steps that are not yet finished, including the one that git stopped at.</summary>
    public int StepsLeft { get; init; }

    /// <summary>Whether the operation has further commits to apply after a conflict, or may have.</summary>
    public bool HasTodoList { get; init; }

    /// <summary>Whether git applies patches here, as am and rebase --apply do.</summary>
    public bool AppliesPatches { get; init; }

    /// <summary>The options of a cherry-pick or revert range, as they are typed.</summary>
    public IReadOnlyList<string> Options { get; init; } = [];

    /// <summary>Whether the changes of the step are in the index, or are to be put there, and wait for their commit.</summary>
    public bool IsInsideStep => Reason is StopReason.Conflict or StopReason.FailedPatch or StopReason.SingleRevert;

    /// <summary>Starting a step that git could not start before counts as progress too.</summary>
    public bool IsFurtherThan(Stop earlier) =>
        StepsLeft < earlier.StepsLeft || (StepsLeft == earlier.StepsLeft && IsInsideStep && !earlier.IsInsideStep);
}
