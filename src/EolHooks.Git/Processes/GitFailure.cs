using EolHooks.Core;

namespace EolHooks.Git.Processes;

/// <summary>Git, or a file that it keeps, cannot be used.</summary>
public abstract record GitFailure : Failure
{
    public sealed record NotFound : GitFailure;

    /// <param name="SystemError">The operating system's own words.</param>
    public sealed record NotStarted(string Program, string Folder, string SystemError) : GitFailure;

    /// <param name="Found">What git --version printed.</param>
    public sealed record TooOld(Version Oldest, string Found) : GitFailure;

    public sealed record CommandFailed(string Command, GitError Error) : GitFailure;

    /// <param name="Near">The start of the part that is not in the expected format.</param>
    public sealed record MalformedOutput(string Near) : GitFailure;

    public sealed record NoSuchFolder(string Folder) : GitFailure;

    public sealed record NoRepository(string Folder, GitError Error) : GitFailure;

    public sealed record NoWorkTree : GitFailure;

    public sealed record GitDirNotUtf8 : GitFailure;

    public sealed record PathNotUtf8(RepoPath Path) : GitFailure;

    public sealed record IndexLocked(string LockFile) : GitFailure;

    /// <summary>After an edit, the copy of the index did not hold the entries that it should.</summary>
    public sealed record IndexEditFailed(RepoPath Path) : GitFailure;

    public sealed record ObjectMissing(string Id) : GitFailure;

    public sealed record ObjectUnreadable(string Id, GitError? Error) : GitFailure;

    public sealed record LfsUploadFailed(string Output, GitError Error) : GitFailure;

    public sealed record SettingsNotText(string Origin) : GitFailure;

    public sealed record SettingsSyntax(string Origin, GitError Error) : GitFailure;

    public sealed record GlobalConfigDisabled : GitFailure;

    /// <param name="SystemError">The operating system's own words, for <see cref="ConfigWriteProblem.SystemError"/>.</param>
    public sealed record ConfigUnwritable(string File, ConfigWriteProblem Problem, string? SystemError = null) : GitFailure;

    public sealed record InvalidSharedPermissions(string Value) : GitFailure;
}

/// <param name="Text">Git's own words, safe to print. Empty if it printed none.</param>
public sealed record GitError(string Text, int ExitCode);

public enum ConfigWriteProblem
{
    Locked,
    ReadOnly,
    NoFolder,
    NotAFile,
    ChangedMeanwhile,
    SystemError,
}
