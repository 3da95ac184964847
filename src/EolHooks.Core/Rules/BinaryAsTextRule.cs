using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

/// <summary>The one rule about content that git itself corrupts.</summary>
public sealed class BinaryAsTextRule() : Rule("binary-as-text")
{
    public override bool ChecksExemptFiles => true;

    // Git mangles the file on every add or checkout.
    public override bool StopsLaterRules => true;

    /// <summary>Whether git converts this content although bytes are not its characters.</summary>
    public static bool IsExposed(PathPolicy policy, Scan content) =>
        policy.ForcesText
        && (content.Kind == ContentKind.Binary || content.Encoding.IsWide)
        && policy.Attributes is { HasFilter: false, WorkingEncoding: null, EolHooks: not Attributes.Unset };

    /// <summary>The attributes that stop the conversion. UTF-16 is still checked under them.</summary>
    private static string NeededAttributes(Scan content) => content.Kind == ContentKind.Binary ? "binary" : "-text eolhooks";

    public override bool NeedsBaselines(RuleContext context) => IsExposed(context.Input.Policy, context.Content);

    public override Finding? Find(RuleContext context)
    {
        var (file, policy, content) = (context.Input, context.Input.Policy, context.Content);
        if (!IsExposed(policy, content))
            return null;
        var altered = file.AlteredOnAdd || content.Header.IsStrippedPng;
        if (!altered && !IsNewlyAtRisk(file))
            return null;
        // One odd .txt or .h file is no reason to stop converting all the others.
        var pattern = FileFormats.NameSays(file.Path, EndingTreatment.AlwaysBinary)
            ? AttributePattern.ForTypeOf(file.Path)
            : AttributePattern.For(file.Path);
        return new(file.Path, this, new(1, 1))
        {
            RepairBlocker = new RepairBlocker.NeedsAttributeLine($"{pattern} {NeededAttributes(content)}"),
        };
    }

    private static bool IsNewlyAtRisk(FileToCheck file) =>
        WillBeAltered(file.Policy, file.Content)
        && !file.OldDamageBaselines.Any(old => IsExposed(file.Policy, old) && WillBeAltered(file.Policy, old));

    // Without eol=lf, some clone checks out with CRLF.
    private static bool WillBeAltered(PathPolicy policy, Scan content) =>
        content.Bytes is { } bytes && (bytes.HasCrlf || (bytes.HasBareLf && policy.Attributes.Declared?.Checkout != Ending.Lf));
}
