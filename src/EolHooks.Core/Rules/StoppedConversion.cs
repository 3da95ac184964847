using EolHooks.Core.Policy;

namespace EolHooks.Core.Rules;

/// <summary>
/// One CR CR LF makes git take a file for binary, and stage all its CRLFs as they are. Nobody converted that file,
/// so the one line is reported, and its repair finishes the conversion.
/// An error remains, so the result is the same in every clone.
/// </summary>
internal static class StoppedConversion
{
    public static List<Finding> Fold(FileToCheck file, List<Finding> findings)
    {
        var cause = findings.Find(finding => finding is { Rule: DoubledCrRule, IsError: true, Fixable: true });
        var effect = findings.Find(finding => finding is { Rule: FlippedRule or WrongEndingRule, Fixable: true });
        if (cause is null || effect?.Expected is not { Ending: Ending.Lf } expected || !WouldConvert(file))
            return findings;
        var folded = cause with { Expected = expected with { Source = EndingSource.StoppedConversion } };
        return [folded, .. findings.Except([cause, effect])];
    }

    private static bool WouldConvert(FileToCheck file) =>
        file is { Basis: CheckBasis.Change, Config: { } config, Content: { Encoding.IsWide: false, LoneCr.Any: false } }
        && Conversion.Of(file.Policy.Attributes, config).Mode == TextMode.Auto
        && !file.Baselines.Any(baseline => baseline.HasCrlf);
}
