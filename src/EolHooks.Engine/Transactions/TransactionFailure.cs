using EolHooks.Core;

namespace EolHooks.Engine.Transactions;

/// <summary>A change cannot be written, recorded or undone.</summary>
public abstract record TransactionFailure : Failure
{
    /// <param name="RolledBack">Whether every file is as it was.</param>
    public sealed record WriteFailed(Exception Cause, bool RolledBack) : TransactionFailure;

    public sealed record IndexKeepsChanging : TransactionFailure;

    public sealed record WorkTreeBusy : TransactionFailure;

    public sealed record LocalAttributesNotWritten(RepoPath Path) : TransactionFailure;

    public sealed record SubmoduleNotCheckedOut(RepoPath Path) : TransactionFailure;

    public sealed record OriginalsDamaged(string File) : TransactionFailure;

    public sealed record StoredFileDamaged(string File, Exception? Cause) : TransactionFailure;

    public sealed record StoredByLaterRelease(string File) : TransactionFailure;
}
