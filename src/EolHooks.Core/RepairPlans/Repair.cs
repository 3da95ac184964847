using EolHooks.Core.Lines;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;

namespace EolHooks.Core.RepairPlans;

/// <summary>The planned repair of one version of a file.</summary>
/// <param name="Repaired">The findings that it repairs.</param>
/// <param name="Remaining">The findings that the result still has.</param>
public sealed record Repair(Document Before, Document After, IReadOnlyList<Finding> Repaired, IReadOnlyList<Finding> Remaining)
{
    private const int MostRounds = 10;

    /// <param name="wanted">Which of the fixable findings to repair.</param>
    public static Repair Plan(
        FileToCheck file,
        Document document,
        IReadOnlyList<Document> baselines,
        Settings settings,
        Func<Finding, bool> wanted
    )
    {
        var (current, repaired) = (document, new List<Finding>());
        // One repair can uncover the next: restored UTF-16 may be mixed, and a CR that becomes a line end may stand before a BOM.
        // A line that counted as old damage can become new too, when its repaired neighbours align differently.
        for (var round = 0; ; round++)
        {
            var findings = FileChecker.Findings(file with { Content = current.Scan }, settings, new(current, baselines));
            var chosen = findings.Where(finding => finding.Fixable && wanted(finding)).ToList();
            if (chosen.Count == 0 || round == MostRounds)
                return new(document, current, repaired, findings);

            var next = current.Scan.IsText
                ? current.With(RewriteFor(chosen, current, baselines, file.Policy).Apply(current))
                : chosen[0].Rule.Restore(current);
            if (next is null)
                return new(document, current, repaired, [chosen[0] with { RepairBlocker = new RepairBlocker.ManualEdit() }]);
            if (next.Content.AsSpan().SequenceEqual(current.Content))
                return new(document, current, repaired, findings);
            chosen.RemoveAll(finding => repaired.Exists(done => done.Rule == finding.Rule));
            // A repaired line is not quoted, so its place must be looked for only among old damage.
            var located = chosen.Select(finding => FindingLocator.Locate(finding, current, baselines));
            repaired.AddRange(baselines.Count == 0 ? chosen : located);
            current = next;
        }
    }

    private static LineRewrite RewriteFor(
        List<Finding> findings,
        Document document,
        IReadOnlyList<Document> baselines,
        PathPolicy policy
    )
    {
        var expected = findings.Select(finding => finding.Expected).OfType<ExpectedEnding>().FirstOrDefault();
        var converts =
            findings.Exists(finding => finding.Rule.ComparesEndings)
            || (expected is { IsByAutoCrlf: true } && !document.Scan.IsMixed);
        // Where the other lines stay as they are, a repaired one joins them.
        var target = (converts ? null : document.Scan.Uniform) ?? expected?.Ending ?? Ending.Lf;
        var rewrite = new LineRewrite(target) { OtherEnding = converts };
        foreach (var finding in findings)
            rewrite = finding.Rule.Repair(rewrite, FindingLocator.OldLinesOf(finding, document, baselines));
        // Git would show a file as modified for ever if it kept a CRLF under "text".
        return policy.ForcesText ? rewrite with { KeptEndings = OldLines.None, KeptDoubled = OldLines.None } : rewrite;
    }
}
