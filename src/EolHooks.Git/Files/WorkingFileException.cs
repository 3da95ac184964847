using EolHooks.Core;

namespace EolHooks.Git.Files;

/// <param name="Cause">The system's own error.</param>
public sealed record WorkingFileFailure(RepoPath Path, FileAccess Access, Exception Cause) : Failure
{
    public bool IsLocked => FileRetry.IsLocked(Cause);
}

/// <summary>One working file cannot be read or replaced. The others may well be.</summary>
public sealed class WorkingFileException(RepoPath path, FileAccess access, Exception cause)
    : FailureException(new WorkingFileFailure(path, access, cause), cause)
{
    public WorkingFileFailure FileFailure => new(path, access, InnerException!);

    public bool IsLocked => FileFailure.IsLocked;
}

/// <summary>The file is over <see cref="Limits.Repair"/>.</summary>
public sealed class FileTooLargeException : IOException;
