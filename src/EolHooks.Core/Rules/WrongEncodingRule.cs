using EolHooks.Core.Policy;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

/// <summary>Files whose reader knows only plain bytes, and says nothing when it gets others.</summary>
public sealed class WrongEncodingRule()
    : Rule("wrong-encoding", "UTF-16 in a file that git reads, or a BOM before #!", Severity.Warn)
{
    // A note already tells of such a .gitattributes, on every run.
    private static readonly string[] ReadByGit = [".gitignore", ".gitmodules", ".mailmap", ".git-blame-ignore-revs"];

    // UTF-16 without a BOM counts as binary.
    public override bool ChecksExemptFiles => true;

    public override bool NeedsBaselines(RuleContext context) => Fault(context.Input, context.Content) is not null;

    public override Finding? Find(RuleContext context)
    {
        var file = context.Input;
        if (Fault(file, context.Content) is not { } fault || file.Policy.IsExemptByAttribute)
            return null;
        return file.OldDamageBaselines.Any(old => Fault(file, old) is not null)
            ? null
            : new(file.Path, this, new(1, Math.Max(1, context.Content.EncodingSigns.Utf16From)))
            {
                Detail = fault.Cause,
                RepairBlocker = fault.Cure,
            };
    }

    public override string Describe(Finding finding) => finding.Detail ?? Summary;

    public override bool IsCauseOf(RuleContext context, Rule later) =>
        IsUtf16(context.Content) && later is EncodingChangedRule or FlippedRule or WrongEndingRule or BinaryAsTextRule;

    private static (string Cause, string Cure)? Fault(FileToCheck file, Scan scan)
    {
        if (scan.Header is { HasBom: true, HasShebang: true } && file.Policy.IsScript(scan, file.Executable))
            return ("a byte order mark (BOM) comes before #!, so the system finds no interpreter", "save it without the BOM");
        if (!IsUtf16(scan) || !ReadByGit.Contains(file.Path.Name.ToString()))
            return null;
        return scan.EncodingSigns.IsUtf16Appended
            ? (
                "git does not read the UTF-16 that starts here, as >> appends it in Windows PowerShell",
                "type those lines again in an editor"
            )
            : ("git does not read this file, as it is UTF-16", "save it as UTF-8");
    }

    private static bool IsUtf16(Scan scan) => scan.Encoding.IsWide || scan.EncodingSigns.Utf16From > 0;
}
