using EolHooks.Core;
using EolHooks.Git.Conversions;
using EolHooks.Git.Indexes;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Transactions;

/// <summary>What a command wants to do to one path.</summary>
/// <param name="Stages">What the index holds now. Empty for an untracked file.</param>
public sealed record FileEdit(RepoPath Path, IReadOnlyList<string> Rules, IReadOnlyList<Stage> Stages)
{
    /// <summary>Null leaves the index entry as it is.</summary>
    public StagedEdit? Staged { get; init; }

    /// <summary>Null leaves the working file as it is. A null content means that there is no file.</summary>
    public (byte[]? Before, byte[]? After)? Working { get; init; }

    internal bool IsRefresh { get; private init; }

    /// <summary>Changes nothing, but makes git look at the working file again. For a file whose attributes change.</summary>
    public static FileEdit Refresh(RepoPath path, TreeEntry entry) =>
        // Rewriting an empty entry would turn an intent to add into a staged file.
        new(path, [], [new(0, entry)]) { IsRefresh = !entry.IsEmpty };

    public static FileEdit OfLocalAttributes(byte[]? before, byte[]? after) =>
        new(LocalAttributes.Path, [], []) { Working = (before, after) };
}

/// <param name="After">All that the index is to hold for the path. Empty removes it.</param>
/// <param name="Replaces">The content of each stage that it holds now.</param>
public sealed record StagedEdit(IReadOnlyList<NewStage> After, IReadOnlyList<byte[]> Replaces)
{
    public static StagedEdit To(int mode, byte[] content, IReadOnlyList<byte[]> replaces) =>
        new([new(0, mode, content)], replaces);
}

public sealed record NewStage(int Number, int Mode, byte[] Content);
