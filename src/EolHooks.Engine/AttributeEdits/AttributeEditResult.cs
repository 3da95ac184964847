using EolHooks.Core;

namespace EolHooks.Engine.AttributeEdits;

public sealed record AddedAttributeLine(RepoPath File, string Text);

/// <summary>What convert or exempt did, or would do.</summary>
/// <param name="Files">All that the declaration is about.</param>
public sealed record AttributeEditResult(IReadOnlyList<RepoPath> Files, IReadOnlyList<AddedAttributeLine> Lines)
{
    public IReadOnlyList<RepoPath> Converted { get; init; } = [];

    /// <summary>Files in a folder or under a pattern that keep their endings.</summary>
    public IReadOnlyList<SkippedFile> Skipped { get; init; } = [];

    /// <summary>Files that another program was changing.</summary>
    public IReadOnlyList<RepoPath> Busy { get; init; } = [];
}
