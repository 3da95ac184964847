using EolHooks.Core;

namespace EolHooks.Engine.Selections;

/// <summary>The files to check, or their policy files, cannot be found or read.</summary>
public abstract record SelectionFailure : Failure
{
    public sealed record BadRange(string Text) : SelectionFailure;

    public sealed record UnknownCommit(string Name, bool IsShallow) : SelectionFailure;

    public sealed record NoMergeBase(string From, string To, bool IsShallow) : SelectionFailure;

    public sealed record OutsideRepository(string Name) : SelectionFailure;

    public sealed record PolicyFileTooLarge(RepoPath Path) : SelectionFailure;

    public sealed record NotAFile(RepoPath Path, bool IsFolder) : SelectionFailure;
}
