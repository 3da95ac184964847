using EolHooks.Git.Commits;

namespace EolHooks.Hooks;

internal enum ManagerStage
{
    Commit,
    MergeCommit,
    Push,

    /// <summary>pre-commit run --from-ref A --to-ref B.</summary>
    Range,

    /// <summary>pre-commit run, with --all-files, --files or neither.</summary>
    Files,
    Other,
}

/// <summary>
/// pre-commit 3.0 and 4 have no name in common for three stages, so .pre-commit-hooks.yaml names none for those entries.
/// They are then started at every stage, and the environment tells which it is.
/// </summary>
internal static class ManagerStages
{
    /// <summary>The first argument of such an entry. The manager's file names follow it.</summary>
    public const string Mark = "--any-stage";

    private static readonly string[] OfOtherStages =
    [
        "IS_SQUASH_MERGE",
        "REWRITE_COMMAND",
        "CHECKOUT_TYPE",
        "PRE_REBASE_UPSTREAM",
    ];

    public static ManagerStage Of(string[] files) =>
        Variable("REMOTE_NAME") is not null ? ManagerStage.Push
        : OfOtherStages.Any(name => Variable(name) is not null) || IsMessage(files) ? ManagerStage.Other
        : Variable("FROM_REF") is not null ? ManagerStage.Range
        : Environment.GetEnvironmentVariable("GIT_INDEX_FILE") is null ? ManagerStage.Files
        : OperationState.ParentsFromEnvironment().Count > 0 ? ManagerStage.MergeCommit
        : ManagerStage.Commit;

    public static string? Variable(string name) =>
        Environment.GetEnvironmentVariable("PRE_COMMIT_" + name) is { Length: > 0 } value ? value : null;

    private static bool IsMessage(string[] files) =>
        files is [var file] && Path.GetFileName(file) is "COMMIT_EDITMSG" or "MERGE_MSG";
}
