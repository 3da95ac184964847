using EolHooks.Core.Merges;
using EolHooks.Git.Commits;
using EolHooks.Git.Configuration;

namespace EolHooks.Git.MergeCommands;

/// <summary>The to-do list of a rebase: which of its steps need the user's editor, and how to pause before one.</summary>
internal sealed class RebaseTodo(RepositoryContext repository)
{
    public const string File = "rebase-merge/git-rebase-todo";

    private const string Break = "break\n";

    private readonly OperationState _state = new(repository);

    public bool CurrentStepNeedsEditor => Done() is [_, ..] done && NeedsEditor(done);

    /// <returns>The number of lines before the first step that needs the editor. Null if none does.</returns>
    public int? LinesBeforeEditor()
    {
        var steps = Done();
        foreach (var (place, line) in Lines().Index())
        {
            if (TodoStep.Parse(line) is not { } step)
                continue;
            steps.Add(step);
            if (NeedsEditor(steps))
                return place;
        }
        return null;
    }

    /// <summary>Runs git with a break after the first lines of the list, and removes the break if git did not reach it.</summary>
    public SequencerResult WithBreak(int linesBefore, Func<SequencerResult> run)
    {
        var lines = Lines();
        var rest = string.Join('\n', lines[linesBefore..]);
        _state.WriteText(File, string.Concat(lines[..linesBefore].Select(line => line + "\n")) + Break + rest);
        new CleanPicks(repository).Forget();
        var result = run();
        var left = _state.ReadText(File);
        if (!left.EndsWith(Break + rest, StringComparison.Ordinal))
            return result with { IsPaused = result.Succeeded && _state.Exists(File) && left == rest };
        _state.WriteText(File, left[..^(Break + rest).Length] + rest);
        return result;
    }

    private List<TodoStep> Done() => TodoStep.ParseAll(_state.ReadLines("rebase-merge/done"));

    private string[] Lines() => _state.ReadText(File).Split('\n');

    /// <summary>A squash removes comment lines from the message, so the user must see a message that has any.</summary>
    /// <param name="steps">The step in question is the last.</param>
    private bool NeedsEditor(List<TodoStep> steps)
    {
        var combined = steps[Math.Max(0, steps.FindLastIndex(step => !step.Amends))..];
        if (steps[^1].EditsMessage || !combined.Exists(step => step.Command == TodoCommand.Squash))
            return steps[^1].EditsMessage;
        return CommitText
            .Format(repository, "%B", combined.Select(step => step.Commit ?? "HEAD"))
            .Any(message => PreparedMessage.HasCommentLines(message, _state.CommentPrefix));
    }
}
