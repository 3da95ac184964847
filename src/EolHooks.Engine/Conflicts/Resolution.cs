using EolHooks.Core;
using EolHooks.Engine.Transactions;
using EolHooks.Git.Commits;

namespace EolHooks.Engine.Conflicts;

public enum ResolutionKind
{
    Settled,
    Narrowed,
    Left,
}

/// <summary>What became of one conflict.</summary>
public sealed record Resolution(RepoPath Path, ResolutionKind Kind, ResolutionReason Reason)
{
    /// <summary>Whether the user is spared any work. Where only the index stages change, they are not.</summary>
    public bool Helps { get; init; } = Kind == ResolutionKind.Settled;

    /// <summary>For a narrowed file. Null if its text is merged, and only its name or place is still in question.</summary>
    public (long Before, long After)? ConflictingLines { get; init; }

    /// <summary>Whether git wrote no conflict markers, and left our side on disk.</summary>
    public bool IsUnmarked { get; init; }

    /// <summary>The side whose change is lost if an unmarked file is added as it is. Null if git has no name for it.</summary>
    public Side? MissingSide { get; init; }

    public bool NeedsForce => Reason is ResolutionReason.Left(LeftReason.Edited or LeftReason.DoubledAndEdited);

    public bool NeedsExplicitPath => Reason is ResolutionReason.Excluded;
}

/// <param name="Edit">Null where nothing is to be written.</param>
internal sealed record ResolutionPlan(Resolution Resolution, FileEdit? Edit = null)
{
    public static ResolutionPlan Leave(RepoPath path, ResolutionReason why) =>
        new(new Resolution(path, ResolutionKind.Left, why));

    public static ResolutionPlan Settle(RepoPath path, ResolutionReason why, FileEdit? edit = null) =>
        new(new(path, ResolutionKind.Settled, why), edit);
}
