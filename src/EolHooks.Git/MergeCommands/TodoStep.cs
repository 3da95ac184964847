namespace EolHooks.Git.MergeCommands;

public enum TodoCommand
{
    Pick,
    Revert,
    Edit,
    Reword,
    Fixup,
    Squash,
    Merge,
    Exec,
    Break,

    /// <summary>A label, reset, update-ref, drop or noop. None of them makes a commit.</summary>
    Other,
}

/// <summary>One line of the to-do list of a rebase, cherry-pick or revert.</summary>
/// <param name="Commit">The id may be abbreviated.</param>
/// <param name="EditsMessage">Whether the user has asked to write a new message.</param>
public sealed record TodoStep(TodoCommand Command, string? Commit = null, bool EditsMessage = false)
{
    /// <summary>Whether the step changes the commit before it.</summary>
    public bool Amends => Command is TodoCommand.Fixup or TodoCommand.Squash;

    /// <returns>Null for a comment or an empty line.</returns>
    public static TodoStep? Parse(string line) =>
        line.Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["pick" or "p", var commit, ..] => new(TodoCommand.Pick, commit),
            ["revert", var commit, ..] => new(TodoCommand.Revert, commit),
            ["edit" or "e", var commit, ..] => new(TodoCommand.Edit, commit),
            ["reword" or "r", var commit, ..] => new(TodoCommand.Reword, commit, EditsMessage: true),
            ["fixup" or "f", ("-C" or "-c") and var flag, var commit, ..] => new(TodoCommand.Fixup, commit, flag == "-c"),
            ["fixup" or "f", var commit, ..] => new(TodoCommand.Fixup, commit),
            ["squash" or "s", var commit, ..] => new(TodoCommand.Squash, commit),
            ["merge" or "m", ("-C" or "-c") and var flag, var commit, ..] => new(TodoCommand.Merge, commit, flag == "-c"),
            ["merge" or "m", ..] => new(TodoCommand.Merge),
            ["exec" or "x", ..] => new(TodoCommand.Exec),
            ["break" or "b", ..] => new(TodoCommand.Break),
            ["label" or "l" or "reset" or "t" or "update-ref" or "u" or "drop" or "d" or "noop", ..] => new(TodoCommand.Other),
            _ => null,
        };

    public static List<TodoStep> ParseAll(IEnumerable<string> lines) => [.. lines.Select(Parse).OfType<TodoStep>()];

    public bool Names(string? id) => Commit is not null && id is not null && id.StartsWith(Commit, StringComparison.Ordinal);
}
