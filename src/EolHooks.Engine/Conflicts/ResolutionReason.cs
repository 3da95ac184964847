using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Merges;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Git.Commits;

namespace EolHooks.Engine.Conflicts;

/// <summary>The reasons for leaving a file that need no details.</summary>
public enum LeftReason
{
    TrueConflict,
    Edited,
    TextMergedByGit,
    MovedOnBothSides,
    DifferentModes,
    LinkOrSubmodule,
    NotAFileOnDisk,
    TooLarge,
    NameNotUtf8,
    DamagedUtf16,
    DoubledWithUnknownSides,
    DoubledAndEdited,
    PatchFailedForAnotherReason,
    PatchConflicts,
    PatchSetsMode,
    PatchToMixedFile,
    PatchToEditedFile,
    PatchEndingUnknown,
}

/// <summary>What one side did to a file that the other side deleted.</summary>
public enum ChangeToDeletedFile
{
    OnlyEndings,
    Changed,
    Renamed,
    RenamedOrChanged,
}

/// <summary>Why a conflict was settled, narrowed or left. A side is null where git has no name for it.</summary>
public abstract record ResolutionReason
{
    public static implicit operator ResolutionReason(LeftReason why) => new Left(why);

    public sealed record Left(LeftReason Why) : ResolutionReason;

    public sealed record Merged(MergeCause Cause, Side Ours, Side? Theirs) : ResolutionReason;

    public sealed record Deleted(Side? Deleter, Side? Keeper, ChangeToDeletedFile Change) : ResolutionReason;

    public sealed record OnOneSide(Side? Side) : ResolutionReason;

    public sealed record UnionRemerged : ResolutionReason;

    /// <param name="LostCrs">Whether the files have CRLF and the patch has no CR, as after git am without --keep-cr.</param>
    /// <param name="Obstacle">Null if the patch was applied.</param>
    public sealed record PatchEndings(bool LostCrs, ResolutionReason? Obstacle = null) : ResolutionReason;

    public sealed record PatchAlreadyApplied : ResolutionReason;

    /// <param name="Attribute">As a .gitattributes line has it.</param>
    public sealed record HasAttribute(string Attribute) : ResolutionReason;

    public sealed record Exempt(Exemption Exemption) : ResolutionReason;

    public sealed record Excluded(AutoRepairExclusion Exclusion) : ResolutionReason;

    public sealed record TwoEncodings(TextEncoding One, TextEncoding Other) : ResolutionReason;

    public sealed record NotWritten(WriteRefusal Refusal) : ResolutionReason;
}
