using EolHooks.Core.Policy;
using EolHooks.Core.Scanning;

namespace EolHooks.Core.Rules;

/// <summary>The one rule about content that git itself corrupts.</summary>
public static class BinaryAsText
{
    /// <summary>Whether git converts this content although bytes are not its characters.</summary>
    public static bool IsExposed(PathPolicy policy, Scan content) =>
        policy.ForcesText
        && (content.Kind == ContentKind.Binary || content.Encoding.IsWide)
        && policy.Attributes is { HasFilter: false, WorkingEncoding: null, Own: not Attributes.Unset };

    /// <summary>The attributes that stop the conversion. UTF-16 is still checked under them.</summary>
    public static string Remedy(Scan content) => content.Kind == ContentKind.Binary ? "binary" : "-text eolhooks";

    internal static Finding? Find(Subject subject)
    {
        var (policy, content) = (subject.Policy, subject.Content);
        if (!IsExposed(policy, content))
            return null;
        var altered = subject.AlteredOnAdd || content.Opening.IsStrippedPng;
        if (
            !altered
            && (
                !WillBeAltered(policy, content)
                || subject.Excuses.Any(old => IsExposed(policy, old) && WillBeAltered(policy, old))
            )
        )
        {
            return null;
        }
        // One odd .txt or .h file is no reason to stop converting all the others.
        var pattern = DataFormats.IsAlwaysBinary(subject.Path.Extension)
            ? AttributePattern.ForTypeOf(subject.Path)
            : AttributePattern.For(subject.Path);
        return new(subject.Path, Rule.BinaryAsText, new(1, 1))
        {
            Obstacle =
                $"add the line `{pattern} {Remedy(content)}` to .gitattributes and, while the original is on disk, "
                + "stage it again with git add --renormalize",
        };
    }

    // Without eol=lf, some clone checks out with CRLF.
    private static bool WillBeAltered(PathPolicy policy, Scan content) =>
        content.Bytes is { } bytes && (bytes.HasCrlf || (bytes.HasBareLf && policy.Attributes.Declared?.Checkout != Ending.Lf));
}
