using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Git.Configuration;
using EolHooks.Git.Files;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Commits;

/// <param name="Output">What git and its hooks printed.</param>
public sealed record SequencerResult(bool Succeeded, string Output);

/// <summary>Makes git go on from a stop, with no editor and with each message as its author wrote it.</summary>
public sealed class Sequencer(RepositoryContext repository)
{
    private const string Todo = "rebase-merge/git-rebase-todo";

    private readonly OperationState _operation = new(repository);
    private readonly GitCommand _git = repository.AtRoot.WithVariable("GIT_EDITOR", ":").WithVariable("GIT_OPTIONAL_LOCKS", null);

    /// <summary>Whether this step of a rebase, or one before its next planned stop, asks the user for a new message.</summary>
    public bool NeedsEditor =>
        _operation
            .ReadLines("rebase-merge/done")
            .TakeLast(_operation.IsInsideStep ? 1 : 0)
            .Concat(_operation.ReadLines(Todo).TakeWhile(line => line.Split(' ') is not ["edit" or "e" or "break" or "b", ..]))
            .Any(line => line.Split(' ') is ["reword" or "r", ..] or ["fixup" or "f" or "merge" or "m", "-c", ..]);

    public SequencerResult Skip(OperationKind kind) => Run(_git, kind.GitCommandName(), "--skip");

    public SequencerResult Continue(OperationKind kind) =>
        kind switch
        {
            OperationKind.Merge => Commit(),
            OperationKind.CherryPick when _operation.IsInsideStep => Then(Commit(), RestOfPicks),
            OperationKind.Rebase when OwnCommentLines() => PastCommentLines(),
            _ => Run(_git, kind.GitCommandName(), "--continue"),
        };

    private static SequencerResult Run(GitCommand git, params string[] arguments)
    {
        var result = git.Run(arguments);
        return new(result.Succeeded, RawText.Decode(result.Output) + result.Errors);
    }

    private static SequencerResult Then(SequencerResult first, Func<SequencerResult> next) =>
        first.Succeeded && next() is var second ? second with { Output = first.Output + second.Output } : first;

    private SequencerResult RestOfPicks() =>
        _operation.Sequence == OperationKind.None ? new(true, "") : Run(_git, "cherry-pick", "--continue");

    /// <summary>
    /// Git's own way on drops every line that starts with "#". Only in a merge message of its own making are those comments.
    /// </summary>
    private SequencerResult Commit()
    {
        var isGits = TrimMessage("MERGE_MSG").StartsWith("Merge ", StringComparison.Ordinal) && _operation.IsMerging;
        return Run(_git, "commit", "--no-edit", isGits ? "--cleanup=strip" : "--cleanup=whitespace");
    }

    /// <summary>In a squash or a fixup, git itself wrote comments into the message.</summary>
    private bool OwnCommentLines()
    {
        var comment = (repository.Config["core.commentstring"] ?? repository.Config["core.commentchar"])?.Value ?? "#";
        return !_operation.Exists("rebase-merge/amend")
            && TrimMessage("rebase-merge/message").Split('\n').Any(line => line.StartsWith(comment, StringComparison.Ordinal));
    }

    /// <summary>
    /// The setting that keeps them would keep the comments of a later squash too, so a break confines it to this commit.
    /// </summary>
    private SequencerResult PastCommentLines()
    {
        var path = Path.Join(repository.Layout.GitDir, Todo);
        var todo = File.ReadAllBytes(path);
        AtomicFile.Write(path, [.. "break\n"u8, .. todo]);
        var step = Run(_git.WithConfig("commit.cleanup=scissors"), "rebase", "--continue");
        if (!step.Succeeded)
            AtomicFile.Write(path, todo);
        return Then(step, () => Run(_git, "rebase", "--continue"));
    }

    private string TrimMessage(string name)
    {
        if (!_operation.Exists(name))
            return "";
        var path = Path.Join(repository.Layout.GitDir, name);
        var prepared = RawText.Decode(File.ReadAllBytes(path));
        var message = PreparedMessage.WithoutConflicts(prepared);
        if (message != prepared)
            AtomicFile.Write(path, RawText.Encode(message));
        return message;
    }
}
