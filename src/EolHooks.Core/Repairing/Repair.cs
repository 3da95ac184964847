using EolHooks.Core.Judging;
using EolHooks.Core.Policy;
using EolHooks.Core.Rewriting;
using EolHooks.Core.Rules;

namespace EolHooks.Core.Repairing;

/// <summary>The planned repair of one version of a file.</summary>
/// <param name="Repaired">The findings that it settles.</param>
/// <param name="Remaining">The findings that the result still has.</param>
public sealed record Repair(Document Before, Document After, IReadOnlyList<Finding> Repaired, IReadOnlyList<Finding> Remaining)
{
    /// <param name="wanted">Which of the fixable findings to repair.</param>
    public static Repair Plan(
        Subject subject,
        Document document,
        IReadOnlyList<Document> baselines,
        Settings settings,
        Func<Finding, bool> wanted
    )
    {
        var (current, repaired) = (document, new List<Finding>());
        // One repair can uncover the next: restored UTF-16 may be mixed, and a CR that becomes a line end may stand before a BOM.
        while (true)
        {
            var findings = Judge.Findings(subject with { Content = current.Scan }, settings);
            var chosen = findings
                .Where(finding => finding.Fixable && wanted(finding) && !repaired.Exists(done => done.Rule == finding.Rule))
                .ToList();
            if (chosen.Count == 0)
                return new(document, current, repaired, findings);

            var next =
                chosen[0].Rule == Rule.Utf16Damaged
                    ? RestoreUtf16(current)
                    : current.With(RewriteFor(chosen, current, baselines, subject.Policy).Apply(current));
            if (next is null)
                return new(document, current, repaired, [chosen[0] with { Obstacle = Judge.Utf16BeyondRepair }]);
            repaired.AddRange(chosen.Select(finding => Locator.Locate(finding, current, baselines)));
            current = next;
        }
    }

    /// <summary>Null unless the result is sound UTF-16 that the conversion would turn into exactly this damage.</summary>
    internal static Document? RestoreUtf16(Document damaged)
    {
        var restored = damaged.With(ByteWise.StripCr(damaged.Content));
        return restored.Scan.IsText && ByteWise.AddCr(restored.Content).AsSpan().SequenceEqual(damaged.Content) ? restored : null;
    }

    private static Rewrite RewriteFor(
        IReadOnlyList<Finding> findings,
        Document document,
        IReadOnlyList<Document> baselines,
        PathPolicy policy
    )
    {
        // Git would show a file as modified for ever if it kept a CRLF under "text".
        var keepsOld = !policy.ForcesText;
        OldLines Old(params Rule[] rules) =>
            OldLines.Of(
                document,
                baselines.Where(baseline =>
                    findings.Any(finding => rules.Contains(finding.Rule) && Judge.OldCount(finding, baseline.Scan) > 0)
                )
            );

        var expected = findings.Select(finding => finding.Expected).OfType<Expectation>().FirstOrDefault();
        var converts =
            findings.Any(finding => finding.Rule.ComparesEndings)
            || (expected is { IsByAutoCrlf: true } && !document.Scan.IsMixed);
        // Where the other lines stay as they are, a repaired one joins them.
        return new((converts ? null : document.Scan.Uniform) ?? expected?.Ending ?? Ending.Lf)
        {
            OtherEnding = converts,
            Doubled = findings.Any(finding => finding.Rule == Rule.DoubledCr),
            LoneCr = findings.Any(finding => finding.Rule == Rule.LoneCr),
            StrayBoms = findings.Any(finding => finding.Rule == Rule.StrayBom),
            KeptEndings = keepsOld ? Old(Rule.Mixed) : OldLines.None,
            KeptFlaws = keepsOld ? Old(Rule.DoubledCr, Rule.StrayBom) : Old(Rule.StrayBom),
        };
    }
}
