namespace EolHooks.Git.Commits;

/// <summary>What is waiting for the conflicts to be settled.</summary>
public enum OperationKind
{
    /// <summary>A stash pop and a checkout are over when they stop.</summary>
    None,
    Merge,
    Rebase,
    Am,
    CherryPick,
    Revert,

    /// <summary>A squash, or a pick with --no-commit: the user makes the commit.</summary>
    Commit,
}

public static class OperationKinds
{
    /// <summary>Whether git has a command that takes --continue for it.</summary>
    public static bool HasContinueCommand(this OperationKind kind) => kind is not (OperationKind.None or OperationKind.Commit);

    public static string GitCommandName(this OperationKind kind) =>
        kind == OperationKind.CherryPick ? "cherry-pick" : kind.ToString().ToLowerInvariant();
}
