using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Engine.Conflicts;
using EolHooks.Git.Commits;

namespace EolHooks.Wording;

/// <summary>Why a conflict was settled, narrowed or left.</summary>
internal static class ResolutionText
{
    /// <summary>Says nothing of this file alone, so that a report can give it once for many.</summary>
    public static string Describe(this Resolution resolution) =>
        resolution is { Kind: ResolutionKind.Left, IsUnmarked: true }
            ? $"{Describe(resolution.Reason)}; it has no conflict markers, so a plain git add drops the change of "
                + resolution.MissingSide.Describe()
            : Describe(resolution.Reason);

    /// <summary>What is to be said of this file alone.</summary>
    public static string? Detail(this Resolution resolution) =>
        resolution switch
        {
            { Reason: ResolutionReason.PatchEndings { Obstacle: { } obstacle } } => Describe(obstacle),
            { Kind: not ResolutionKind.Narrowed } => null,
            { ConflictingLines: var (before, after) } when after < before =>
                $"from {Words.Count(before, "conflicting line")} to {Words.Number(after)}",
            { ConflictingLines: var (_, after) } => Words.Count(after, "conflicting line"),
            _ => "its text is merged; confirm its name and place",
        };

    public static string Describe(this Side? side) =>
        side?.Kind switch
        {
            null => "the other side",
            SideKind.Commit => $"commit {side.Name}",
            SideKind.Revert => $"the revert of commit {side.Name}",
            SideKind.Stash or SideKind.Patch => $"the {side.Name}",
            _ => side.Name,
        };

    public static string Describe(this LeftReason reason) =>
        reason switch
        {
            LeftReason.TrueConflict => "a true conflict; its line endings agree",
            LeftReason.Edited => "edited since the conflict",
            LeftReason.TextMergedByGit => "git has merged its text; the conflict is about its name or place",
            LeftReason.MovedOnBothSides => "each side moved it to a different place",
            LeftReason.DifferentModes => "the two sides added it with different file modes",
            LeftReason.LinkOrSubmodule => "it is a symbolic link or a submodule on some side",
            LeftReason.NotAFileOnDisk => "it is missing on disk, or is not a regular file",
            LeftReason.TooLarge => FindingText.OverRepairLimit,
            LeftReason.NameNotUtf8 => "git cannot be asked to convert a file whose name is not UTF-8",
            LeftReason.DamagedUtf16 => "it is damaged UTF-16 on some side",
            LeftReason.DoubledWithUnknownSides =>
                $"{FindingText.UnionDoubled}; that merge cannot be made again, so delete one copy by hand",
            LeftReason.DoubledAndEdited => $"{FindingText.UnionDoubled}, and it was edited since",
            LeftReason.PatchFailedForAnotherReason => "git did not apply the patch, and line endings are not the cause",
            LeftReason.PatchConflicts => "the patch does not apply even when line endings are ignored",
            LeftReason.PatchSetsMode => "the patch sets its file mode, which only git am can do",
            LeftReason.PatchToMixedFile => "it has mixed line endings, so the ending of each patched line is not known",
            LeftReason.PatchToEditedFile => "it has changes on disk that are not staged",
            _ => "the patch does not show which line ending it should have",
        };

    private static string Describe(ResolutionReason reason) =>
        reason switch
        {
            ResolutionReason.Left left => left.Why.Describe(),
            ResolutionReason.Merged merged => $"{Cause(merged)}; the result has {merged.Cause.Result.Name()}",
            ResolutionReason.Deleted(var deleter, var keeper, var change) =>
                $"{deleter.Describe()} deleted it, and {keeper.Describe()} {Describe(change)}",
            ResolutionReason.OnOneSide only =>
                $"only {only.Side.Describe()} has it here; the conflict is about its name or place",
            ResolutionReason.UnionRemerged => $"{FindingText.UnionDoubled}; the merge is made again",
            ResolutionReason.PatchEndings patch => Cause(patch) + (patch.Obstacle is null ? "; it is applied" : ""),
            ResolutionReason.HasAttribute has => $"it has the attribute {has.Attribute}",
            ResolutionReason.Exempt exempt => exempt.Exemption.Describe(),
            ResolutionReason.Excluded excluded => $"it is {excluded.Exclusion.Describe()}, so its line endings may be data",
            ResolutionReason.TwoEncodings(var one, var other) => $"it is {one.Name} on one side and {other.Name} on another",
            ResolutionReason.NotWritten unwritten => unwritten.Refusal.Describe(),
            _ => "it has the patch's change already",
        };

    private static string Describe(ChangeToDeletedFile change) =>
        change switch
        {
            ChangeToDeletedFile.OnlyEndings => "only changed its line endings; it is deleted",
            ChangeToDeletedFile.Changed => "changed it",
            ChangeToDeletedFile.Renamed => "renamed it",
            _ => "renamed or changed it",
        };

    private static string Cause(ResolutionReason.PatchEndings patch) =>
        patch.LostCrs
            ? "the file has CRLF and the patch has LF (git am removes CRs, unless it is given --keep-cr)"
            : "the patch has CRLF, and the file may have other line endings";

    private static string Cause(ResolutionReason.Merged merged) =>
        merged.Cause.Styles is { } styles
            ? WhoChanged(styles, merged.Ours.Describe(), merged.Theirs.Describe())
                + (merged.Cause.Required is { } required ? $"; {required.Describe()}" : "")
            : $"git does not merge {merged.Cause.Encoding.Name} by lines";

    private static string WhoChanged(MergeSides<EndingStyle> styles, string us, string them)
    {
        var (before, ours, theirs) = styles.Select(Describe);
        return (ours != before, theirs != before) switch
        {
            _ when !styles.Base.HasEndings => $"{us} has {ours} and {them} {theirs}",
            (true, true) when ours == theirs => $"both sides changed {before} to {ours}",
            (true, true) => $"{us} changed {before} to {ours}, and {them} to {theirs}",
            (true, false) => $"{us} changed {before} to {ours}",
            (false, true) => $"{them} changed {before} to {theirs}",
            _ => $"every side has {before}",
        };
    }

    private static string Describe(EndingStyle style) =>
        (
            style.HasDoubledCr ? "doubled CRs"
            : style.IsMixed ? "mixed endings"
            : style.Uniform?.Name() ?? "no endings"
        ) + (style.HasBom ? " with a BOM" : "");
}
