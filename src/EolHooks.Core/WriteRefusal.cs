namespace EolHooks.Core;

/// <summary>Why a working file was not replaced.</summary>
public abstract record WriteRefusal
{
    public sealed record Locked : WriteRefusal;

    public sealed record ChangedMeanwhile : WriteRefusal;

    /// <summary>The disk ignores letter case, and so has one file for both names.</summary>
    public sealed record CaseCollision(RepoPath Other) : WriteRefusal;
}
