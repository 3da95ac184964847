using EolHooks.Core;

namespace EolHooks.Engine.AttributeEdits;

public sealed record AddedAttributeLine(RepoPath File, string Text);

/// <param name="Why">Completes "left: ...".</param>
public sealed record SkippedFile(RepoPath Path, string Why);

/// <summary>What convert or exempt did, or would do.</summary>
/// <param name="Files">All that the declaration is about.</param>
public sealed record AttributeEditResult(IReadOnlyList<RepoPath> Files, IReadOnlyList<AddedAttributeLine> Lines)
{
    public IReadOnlyList<RepoPath> Converted { get; init; } = [];

    /// <summary>Files in a folder or under a pattern that it does not suit.</summary>
    public IReadOnlyList<SkippedFile> Skipped { get; init; } = [];

    /// <summary>Files that another program was changing.</summary>
    public IReadOnlyList<RepoPath> Busy { get; init; } = [];
}
