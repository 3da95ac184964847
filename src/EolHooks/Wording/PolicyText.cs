using EolHooks.Core;
using EolHooks.Core.Policy;

namespace EolHooks.Wording;

/// <summary>Why a file is exempt, or is expected to have an ending. Each phrase can follow a colon.</summary>
internal static class PolicyText
{
    public static string Describe(this Exemption exemption) =>
        exemption switch
        {
            Exemption.ByAttribute by => $"it has the attribute {by.Attribute}",
            Exemption.DataFormat data => $"it is {data.Format.Describe()}, whose endings are data",
            Exemption.HasChecksum covered => $"{covered.List} has a checksum or signature of its exact bytes",
            _ => "its content is binary",
        };

    public static string Describe(this ExpectedEnding expected) =>
        expected.Source switch
        {
            EndingSource.LfsPointer => "a Git LFS pointer needs it",
            EndingSource.Shebang => "a #! script needs it",
            EndingSource.Format => $"{expected.Format?.Describe()} needs it",
            EndingSource.EolHooksAttribute => $".gitattributes has eolhooks={expected.Ending.Key()}",
            EndingSource.GitAttribute => $".gitattributes has {expected.Attribute}, so git stores LF",
            EndingSource.EditorConfig => ".editorconfig has end_of_line = lf",
            EndingSource.Baseline => "the file had it before",
            EndingSource.BaselineMajority => "most lines had it before",
            EndingSource.ParentsDiffer => "the parents differ, and most lines have it",
            EndingSource.AutoCrlf => "core.autocrlf stores new files with it",
            EndingSource.Majority => "most lines have it",
            EndingSource.TieDefault => "the default, since both endings are equally common",
            EndingSource.TieByEditorConfig => "both endings are equally common, and .editorconfig asks for it",
            EndingSource.OtherLines => "the other lines have it",
            EndingSource.StoppedConversion => "git converts the file once that is gone",
            EndingSource.Checkout => "git would check it out so",
            _ => expected.Disk!.Describe(),
        };

    public static string Describe(this DiskEnding need) =>
        need.Reason switch
        {
            DiskEndingReason.EolAttribute => ".gitattributes asks for it",
            DiskEndingReason.EndingsAreData => "its endings are data, so it needs the stored ones on disk",
            DiskEndingReason.MayBeData => "its endings may be data",
            DiskEndingReason.Script => "a script with CRLF does not run",
            DiskEndingReason.CrlfFormat => "its format needs it on disk",
            DiskEndingReason.Shebang => "its #! line does not work with CRLF",
            DiskEndingReason.ReadByShell => "a shell reads it, and would keep each CR",
            DiskEndingReason.Prettier => "prettier asks for it",
            _ => $".editorconfig has end_of_line = {need.Ending?.Key()}",
        };

    public static string Describe(this UnreadPolicyReason reason) =>
        reason switch
        {
            UnreadPolicyReason.WideEncoding => "it is saved as UTF-16 or UTF-32. Save it as UTF-8",
            UnreadPolicyReason.LoneCrEndings => "its lines end in CR alone. Save it with LF",
            UnreadPolicyReason.AttributesLink => "it is a symbolic link, which git does not follow. Replace it with a copy",
            _ => "it is a symbolic link, and it or its target is not tracked. Add both, or replace it with a copy",
        };

    /// <summary>A whole sentence, without its full stop.</summary>
    public static string Describe(this SettingsProblem problem) =>
        problem switch
        {
            SettingsProblem.InvalidEndOfLine bad =>
                $"{bad.File} has end_of_line = {Quoting.Visible(bad.Value)}, which editors ignore. "
                    + "Write lf or crlf, without quotes",
            SettingsProblem.InvalidPrettierConfig =>
                $"{problem.File} is not a valid prettier config in JSON or YAML, so no line ending is taken from it",
            _ => $"the prettier config in {problem.File} is not plain JSON or YAML, so no line ending is taken from it",
        };

    public static string Describe(this WriteRefusal refusal) =>
        refusal switch
        {
            WriteRefusal.Locked => "another program has it open, so close it there and try again",
            WriteRefusal.CaseCollision same =>
                $"its name differs from {same.Other} only in letter case, so the two are one file on this disk; "
                    + "rename one with git mv",
            _ => "another program was changing it, so try again",
        };
}
