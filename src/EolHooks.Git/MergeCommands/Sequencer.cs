using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Git.Commits;
using EolHooks.Git.Processes;

namespace EolHooks.Git.MergeCommands;

/// <param name="Output">What git and its hooks printed.</param>
public sealed record SequencerResult(bool Succeeded, string Output)
{
    /// <summary>Whether a rebase has been paused before a step that needs the user's editor.</summary>
    public bool IsPaused { get; init; }

    internal SequencerResult Then(Func<SequencerResult> next) =>
        Succeeded && next() is var second ? second with { Output = Output + second.Output } : this;
}

/// <summary>
/// Makes git go on from a stop, with no editor and with each message as its author wrote it. The caller decides whether to.
/// </summary>
public sealed class Sequencer(Repository repository, Stop stop)
{
    private const string MergeMessage = "MERGE_MSG";
    private const string RebaseMessage = "rebase-merge/message";
    private const string FixupMessage = "rebase-merge/message-fixup";

    private static readonly SequencerResult NothingToDo = new(true, "");

    private readonly OperationState _state = repository.Operation;
    private readonly RebaseTodo _todo = new(repository);
    private readonly GitCommand _git = repository.AtRoot.WithVariable("GIT_EDITOR", ":").WithVariable("GIT_OPTIONAL_LOCKS", null);

    /// <summary>Whether the commit that is to be made now needs a message from the user.</summary>
    public bool NeedsEditor => UsesRebaseTodo && stop.IsInsideStep && _todo.CurrentStepNeedsEditor;

    /// <summary>Whether git's own --continue would take lines of the author's for comments, and remove them.</summary>
    public bool GitWouldCutMessage =>
        stop is { IsInsideStep: true, AppliesPatches: false, Operation: OperationKind.Rebase or OperationKind.CherryPick }
        && AuthorsMessage() is { } message
        && PreparedMessage.HasCommentLines(message, _state.CommentPrefix);

    /// <summary>Whether the step gets its commit even if it changes no file.</summary>
    public bool KeepsEmptyStep =>
        stop.Operation == OperationKind.Merge
        || stop.Step is { Command: TodoCommand.Merge } or { Amends: true }
        || stop.Options.Contains("--keep-redundant-commits")
        || (UsesRebaseTodo && _state.Exists("rebase-merge/keep_redundant_commits"));

    /// <summary>Whether a step that changes no file is passed with git's --skip, which resets the work tree.</summary>
    public bool SkipsEmptyStep => stop.IsInsideStep && !UsesRebaseTodo && !KeepsEmptyStep;

    /// <summary>Whether HEAD is a commit that this rebase has made, and that no branch or label holds.</summary>
    public bool CanAmendHead =>
        _state.Onto is { } onto && _git.Run(["rev-list", "-1", "HEAD", "--not", onto, "--glob=refs/*"]).OrFail().Lines is [_];

    private bool UsesRebaseTodo => stop is { Operation: OperationKind.Rebase, AppliesPatches: false };

    /// <param name="isEmpty">Whether nothing is staged.</param>
    public SequencerResult Continue(bool isEmpty) =>
        UsesRebaseTodo ? ContinueRebase(isEmpty)
        : isEmpty && SkipsEmptyStep ? Run(stop.Operation.GitCommandName(), "--skip")
        : stop.AppliesPatches || !stop.IsInsideStep ? Run(stop.Operation.GitCommandName(), "--continue")
        : CommitMergeOrPick().Then(ContinueRange);

    /// <summary>Adds what is staged to the commit that the rebase has just made, and then goes on.</summary>
    public SequencerResult AmendAndContinue()
    {
        string Head() => _git.Run(["rev-parse", "HEAD"]).OrFail().Text;
        var before = Head();
        var amended = CommitInRebase("--amend", "--no-edit");
        // At its end, the rebase copies notes and moves stacked branches to the ids in these files.
        foreach (var list in Array.FindAll(["rebase-merge/rewritten-list", "rebase-merge/update-refs"], _state.Exists))
            _state.WriteText(list, _state.ReadText(list).Replace(before, Head(), StringComparison.Ordinal));
        return amended.Then(ContinueToEditor);
    }

    private static SequencerResult Run(GitCommand git, params string[] arguments)
    {
        var result = git.Run(arguments);
        return new(result.Succeeded, RawText.Decode(result.Output) + result.Errors);
    }

    private SequencerResult Run(params string[] arguments) => Run(_git, arguments);

    /// <summary>The commit of the last step has ended the range already.</summary>
    private SequencerResult ContinueRange() =>
        stop.HasTodoList && _state.Sequence != OperationKind.None
            ? Run(stop.Operation.GitCommandName(), "--continue")
            : NothingToDo;

    /// <summary>Git wrote all of the message of a revert, and of the merge of a tag. Only there are comments removed.</summary>
    private SequencerResult CommitMergeOrPick()
    {
        var message = PreparedMessage.WithoutConflicts(_state.ReadText(MergeMessage));
        var isMerge = stop.Operation == OperationKind.Merge;
        _state.WriteText(MergeMessage, isMerge ? PreparedMessage.WithoutCredits(message, _state.CommentPrefix) : message);
        var cleanup =
            stop.Operation == OperationKind.Revert || (isMerge && PreparedMessage.IsMergeOfTag(message)) ? "strip"
            : isMerge ? "whitespace"
            : "verbatim";
        return Run("commit", "--no-edit", "--allow-empty", "--cleanup=" + cleanup);
    }

    private SequencerResult ContinueRebase(bool isEmpty)
    {
        if (!stop.IsInsideStep)
            return ContinueToEditor();
        var message = AuthorsMessage();
        if (message is not null)
            _state.WriteText(RebaseMessage, message);
        var committed = isEmpty && KeepsEmptyStep && message is not null ? CommitEmptyStep() : NothingToDo;
        var isEdit = stop.Step?.Command == TodoCommand.Edit;
        if (!isEdit && (isEmpty || message is null || PreparedMessage.SurvivesCleanup(message, _state.CommentPrefix)))
            return committed.Then(ContinueToEditor);

        // These settings would also keep git's own comments in a later squash, so a break limits them to this commit.
        var verbatim = _git.WithConfig("commit.cleanup=verbatim", "commit.status=false", "commit.verbose=false");
        var step = committed.Then(() => _todo.WithBreak(0, () => Run(verbatim, "rebase", "--continue")));
        return isEdit ? step with { IsPaused = false } : step.Then(ContinueToEditor);
    }

    private SequencerResult ContinueToEditor() =>
        _todo.LinesBeforeEditor() is { } lines
            ? _todo.WithBreak(lines, () => Run("rebase", "--continue"))
            : Run("rebase", "--continue");

    /// <summary>With nothing staged, git's --continue would drop a merge, and would cut the message of a fixup.</summary>
    private SequencerResult CommitEmptyStep() =>
        stop.Step is { Amends: false, Commit: { } original } ? CommitInRebase("--reuse-message=" + original)
        : stop.Step is { Amends: true } ? CommitInRebase("--amend", "--file=" + _state.PathOf(RebaseMessage))
        : CommitInRebase("--file=" + _state.PathOf(RebaseMessage));

    /// <summary>A rebase signs only as it was told at its start, and runs no pre-commit hook.</summary>
    private SequencerResult CommitInRebase(params string[] options)
    {
        var signing = _state.ReadLines("rebase-merge/gpg_sign_opt").FirstOrDefault("--no-gpg-sign");
        string[] asItIs = ["--allow-empty", "--allow-empty-message", "--cleanup=verbatim"];
        return Run(["commit", "--no-verify", "--no-post-rewrite", .. asItIs, signing, .. options]);
    }

    /// <returns>Null in a squash, where git combines the messages.</returns>
    private string? AuthorsMessage() =>
        stop.Step is { Amends: true }
            ? (_state.Exists(FixupMessage) ? _state.ReadText(FixupMessage) : null)
            : PreparedMessage.WithoutConflicts(_state.ReadText(UsesRebaseTodo ? RebaseMessage : MergeMessage));
}
