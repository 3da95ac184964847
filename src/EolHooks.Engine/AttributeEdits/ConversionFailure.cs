using EolHooks.Core;

namespace EolHooks.Engine.AttributeEdits;

/// <summary>Convert or exempt cannot do what was asked.</summary>
public abstract record ConversionFailure : Failure
{
    public sealed record NoMatch(string Pathspec) : ConversionFailure;

    public sealed record Untracked(string Pathspec) : ConversionFailure;

    public sealed record InConflict(RepoPath Path) : ConversionFailure;

    public sealed record Unconvertible(SkippedFile File, Ending Ending) : ConversionFailure;

    public sealed record BinaryNeedsNoExemption(RepoPath Path) : ConversionFailure;

    /// <summary>A line in the git directory's info/attributes wins over any that we could add.</summary>
    public sealed record OverriddenLocally(IReadOnlyList<RepoPath> Paths) : ConversionFailure;
}
