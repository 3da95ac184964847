namespace EolHooks.Git.Commits;

/// <summary>What is waiting for the conflicts to be settled.</summary>
public enum Continuation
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

public static class Continuations
{
    /// <summary>Whether git has a command that takes --continue for it.</summary>
    public static bool IsGits(this Continuation continuation) => continuation is not (Continuation.None or Continuation.Commit);

    public static string Verb(this Continuation continuation) =>
        continuation == Continuation.CherryPick ? "cherry-pick" : continuation.ToString().ToLowerInvariant();
}
