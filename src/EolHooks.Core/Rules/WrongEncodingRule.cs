using EolHooks.Core.Policy;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

/// <summary>Files whose reader knows only plain bytes, and says nothing when it gets others.</summary>
public sealed class WrongEncodingRule() : Rule("wrong-encoding", Severity.Warn)
{
    // Such a .gitattributes already gets a note on every run.
    private static readonly string[] ReadByGit = [".gitignore", ".gitmodules", ".mailmap", ".git-blame-ignore-revs"];

    // UTF-16 without a BOM counts as binary.
    public override bool ChecksExemptFiles => true;

    public override bool NeedsBaselines(RuleContext context) => CauseOf(context.Input, context.Content) is not null;

    public override Finding? Find(RuleContext context)
    {
        var file = context.Input;
        if (CauseOf(file, context.Content) is not { } cause || file.Policy.IsExemptByAttribute)
            return null;
        return file.OldDamageBaselines.Any(old => CauseOf(file, old) is not null)
            ? null
            : new(file.Path, this, new(1, Math.Max(1, context.Content.EncodingSigns.Utf16From)))
            {
                Cause = cause,
                RepairBlocker = new RepairBlocker.ManualEdit(),
            };
    }

    public override bool IsCauseOf(RuleContext context, Rule later) =>
        IsUtf16(context.Content) && later is EncodingChangedRule or FlippedRule or WrongEndingRule or BinaryAsTextRule;

    private static FindingCause? CauseOf(FileToCheck file, Scan scan)
    {
        if (scan.Header is { HasBom: true, HasShebang: true } && file.Policy.IsScript(scan, file.Executable))
            return FindingCause.BomBeforeShebang;
        if (!IsUtf16(scan) || !ReadByGit.Contains(file.Path.Name.ToString()))
            return null;
        return scan.EncodingSigns.IsUtf16Appended ? FindingCause.Utf16AppendedToGitFile : FindingCause.Utf16InGitFile;
    }

    private static bool IsUtf16(Scan scan) => scan.Encoding.IsWide || scan.EncodingSigns.Utf16From > 0;
}
