using EolHooks.Core;
using EolHooks.Core.Rules;

namespace EolHooks.Wording;

internal static class FindingText
{
    public const string OverRepairLimit = "it is over 256 MiB, the limit for a repair or merge";

    public const string UnionDoubled = "merge=union kept its lines twice, once with each ending";

    /// <summary>What was found, which ending is expected, and why there is no repair.</summary>
    public static string Message(this Finding finding)
    {
        var expected = finding is { Cause: null, Expected: { } e } ? $"; expected {e.Ending.Name()} ({e.Describe()})" : "";
        return finding.Problem() + expected + (finding.RepairBlocker is null ? "" : $"; {WhyNoRepair(finding)}");
    }

    public static string SeverityWord(this Finding finding) => finding.IsError ? "error" : "warning";

    /// <summary>Only what was found.</summary>
    public static string Problem(this Finding finding)
    {
        var (count, actual) = (finding.Occurrences.Count, finding.Actual?.Name());
        return finding.Cause switch
        {
            FindingCause.UnionDoubled => UnionDoubled,
            FindingCause.UnionRemerged => UnionDoubled + "; the merge is made again",
            FindingCause.LostLoneCrs =>
                $"its lines ended in CR alone and now end in {actual}, which breaks it if the CRs were data",
            FindingCause.FlippedBack =>
                $"every ending changed back to {actual}, which the file had before commit {finding.FlippedBy}",
            FindingCause.AlteredWhenAdded =>
                "git removed CRs from this binary or UTF-16 file when it was added, so the staged version is corrupt",
            FindingCause.Utf16Appended => "UTF-16 was appended to 8-bit text, as >> does in Windows PowerShell",
            FindingCause.BecameUtf16 => "the file became UTF-16, as > makes it in Windows PowerShell",
            FindingCause.BecameUtf32 => "the file became UTF-32, as > makes it in Windows PowerShell",
            FindingCause.LostCodePageLetters =>
                $"{Words.Count(count, "character")} became U+FFFD, as when a tool reads a code page as UTF-8",
            FindingCause.BomBeforeShebang => "a byte order mark (BOM) comes before #!, so the system finds no interpreter",
            FindingCause.Utf16InGitFile => "git does not read this file, as it is UTF-16",
            FindingCause.Utf16AppendedToGitFile =>
                "git does not read the UTF-16 that starts here, as >> appends it in Windows PowerShell",
            _ => finding.Rule switch
            {
                MixedRule => $"{Words.Count(count, "line ends", "lines end")} in {actual}",
                DoubledCrRule => $"{Words.Count(count, "line ends", "lines end")} in CR CR LF",
                WrongEndingRule => $"every line ends in {actual}",
                FlippedRule => $"every ending changed to {actual}",
                LoneCrRule => $"{Words.Count(count, "CR")} without LF",
                StrayBomRule => $"{Words.Count(count, "byte order mark")} after the start of the file",
                ConflictMarkerRule => Words.Count(count, "conflict marker"),
                Utf16DamagedRule => "UTF-16 that was converted byte by byte, which garbles it from here",
                BinaryAsTextRule => "git converts endings in this binary or UTF-16 file, which corrupts it",
                var rule => rule.Summary(),
            },
        };
    }

    public static string Summary(this Rule rule) =>
        rule switch
        {
            MixedRule => "CRLF and LF in one file",
            DoubledCrRule => "A line that ends in CR CR LF",
            WrongEndingRule => "One ending throughout, but not the required one",
            FlippedRule => "Every ending changed, and nothing asked for it",
            LoneCrRule => "A CR without an LF",
            StrayBomRule => "A byte order mark that is not the first character of the file",
            ConflictMarkerRule => "An opening or closing conflict marker",
            Utf16DamagedRule => "UTF-16 that a byte-wise conversion broke",
            BinaryAsTextRule => "A binary or UTF-16 file that the text attribute makes git alter",
            EncodingChangedRule => "Text that became UTF-16, had UTF-16 appended, or lost its code page's letters",
            WrongEncodingRule => "UTF-16 in a file that git reads, or a BOM before #!",
            _ => throw new ArgumentOutOfRangeException(nameof(rule)),
        };

    private static string WhyNoRepair(Finding finding) =>
        finding.RepairBlocker switch
        {
            RepairBlocker.TooLarge => "not repaired: " + OverRepairLimit,
            RepairBlocker.NeedsExplicitPath excluded => $"it is {excluded.Kind.Describe()}, so it is repaired only when named",
            RepairBlocker.EstablishedEnding => "not converted back: the file's recent history uses the new ending",
            RepairBlocker.ContradictoryAttribute other =>
                $"but {other.Attribute} makes git store LF, so remove one of the two attributes",
            RepairBlocker.NeedsAttributeLine needed =>
                $"add the line `{needed.Line}` to .gitattributes and, while the original is on disk, "
                    + "stage it again with git add --renormalize",
            RepairBlocker.NeedsAttribute => "that takes a line in .gitattributes, which eolhooks doctor --fix adds",
            RepairBlocker.AlsoStored => "the stored version is damaged too, which eolhooks fix --all repairs",
            RepairBlocker.NotWritten left => $"not repaired: {left.Refusal.Describe()}",
            _ => ManualEdit(finding),
        };

    private static string ManualEdit(Finding finding) =>
        finding.Cause switch
        {
            FindingCause.AlteredWhenAdded => "with the original file on disk, stage it again with git add --renormalize",
            FindingCause.Utf16Appended => "delete what was appended, and add it again in an editor",
            FindingCause.BecameUtf16 or FindingCause.BecameUtf32 => "save it as UTF-8, or as it was before",
            FindingCause.LostCodePageLetters => "take the lost letters from the earlier version",
            FindingCause.BomBeforeShebang => "save it without the BOM",
            FindingCause.Utf16InGitFile => "save it as UTF-8",
            FindingCause.Utf16AppendedToGitFile => "type those lines again in an editor",
            null when finding.Rule is ConflictMarkerRule => "finish the merge by hand",
            null when finding.Rule is LoneCrRule => "a CR inside a line may be deliberate, so it is not repaired",
            null when finding.Rule is Utf16DamagedRule => "no repair is certain, so restore it from a good copy",
            _ => "that merge cannot be made again, so delete one copy by hand",
        };
}
