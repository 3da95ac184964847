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
