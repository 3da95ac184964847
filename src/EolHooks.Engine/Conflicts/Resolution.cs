using EolHooks.Core;
using EolHooks.Engine.Transactions;

namespace EolHooks.Engine.Conflicts;

public enum ResolutionKind
{
    Settled,
    Narrowed,
    Left,
}

/// <summary>What the user can say to have a file merged that was left.</summary>
public enum RequiredOption
{
    None,
    Force,
    ByName,
}

/// <param name="Reason">Says nothing of this file alone, so that a report can give it once for many.</param>
public sealed record Resolution(RepoPath Path, ResolutionKind Kind, string Reason)
{
    public string? Detail { get; init; }

    public RequiredOption Needs { get; init; }

    /// <summary>Whether the user is spared any work. Where only the index stages change, they are not.</summary>
    public bool Helps { get; init; } = Kind == ResolutionKind.Settled;

    /// <summary>Whether git left the file on disk with no sign of the other side.</summary>
    public bool IsUnmarked { get; init; }
}

/// <param name="Edit">Null where nothing is to be written.</param>
internal sealed record ResolutionPlan(Resolution Resolution, FileEdit? Edit = null)
{
    public const string Edited = "edited since the conflict";

    public static ResolutionPlan Leave(RepoPath path, string why, RequiredOption needs = RequiredOption.None) =>
        new(new Resolution(path, ResolutionKind.Left, why) { Needs = needs });
}
