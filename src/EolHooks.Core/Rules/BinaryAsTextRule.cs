using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

/// <summary>The one rule about content that git itself corrupts.</summary>
public sealed class BinaryAsTextRule() : Rule("binary-as-text", "A binary or UTF-16 file that the text attribute makes git alter")
{
    public override bool SeesExemptFiles => true;

    // Git mangles the file on every add or checkout.
    public override bool Overrules => true;

    /// <summary>Whether git converts this content although bytes are not its characters.</summary>
    public static bool IsExposed(PathPolicy policy, Scan content) =>
        policy.ForcesText
        && (content.Kind == ContentKind.Binary || content.Encoding.IsWide)
        && policy.Attributes is { HasFilter: false, WorkingEncoding: null, Own: not Attributes.Unset };

    /// <summary>The attributes that stop the conversion. UTF-16 is still checked under them.</summary>
    public static string Remedy(Scan content) => content.Kind == ContentKind.Binary ? "binary" : "-text eolhooks";

    public override bool NeedsBaselines(RuleContext review) => IsExposed(review.Subject.Policy, review.Content);

    public override string Describe(Finding finding) => "git converts endings in this binary or UTF-16 file, which corrupts it";

    public override Finding? Find(RuleContext review)
    {
        var (subject, policy, content) = (review.Subject, review.Subject.Policy, review.Content);
        if (!IsExposed(policy, content))
            return null;
        var altered = subject.AlteredOnAdd || content.Opening.IsStrippedPng;
        if (!altered && !IsNewlyAtRisk(subject))
            return null;
        // One odd .txt or .h file is no reason to stop converting all the others.
        var pattern = FileFormats.NameSays(subject.Path, EndingTreatment.AlwaysBinary)
            ? AttributePattern.ForTypeOf(subject.Path)
            : AttributePattern.For(subject.Path);
        return new(subject.Path, this, new(1, 1))
        {
            Obstacle =
                $"add the line `{pattern} {Remedy(content)}` to .gitattributes and, while the original is on disk, "
                + "stage it again with git add --renormalize",
        };
    }

    private static bool IsNewlyAtRisk(FileToCheck subject) =>
        WillBeAltered(subject.Policy, subject.Content)
        && !subject.Excuses.Any(old => IsExposed(subject.Policy, old) && WillBeAltered(subject.Policy, old));

    // Without eol=lf, some clone checks out with CRLF.
    private static bool WillBeAltered(PathPolicy policy, Scan content) =>
        content.Bytes is { } bytes && (bytes.HasCrlf || (bytes.HasBareLf && policy.Attributes.Declared?.Checkout != Ending.Lf));
}
