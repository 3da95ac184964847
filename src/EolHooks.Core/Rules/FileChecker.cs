using EolHooks.Core.Policy;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

/// <summary>Applies the rules to one file.</summary>
public static class FileChecker
{
    private static readonly Rule Flipped = RuleRegistry.Get<FlippedRule>();
    private static readonly Rule[] ForExemptFiles = [.. RuleRegistry.All.Where(rule => rule.ChecksExemptFiles)];

    /// <param name="documents">With these, old damage is matched line by line. Without, it is only counted.</param>
    public static IReadOnlyList<Finding> Findings(FileToCheck file, Settings settings, DocumentWithBaselines? documents = null)
    {
        var mayFlip = settings.SeverityOf(Flipped) == Severity.Off;
        List<Finding>? findings = null;
        foreach (var finding in Damage(mayFlip ? file with { MayFlip = true } : file, documents))
        {
            var severity = settings.SeverityOf(finding.Rule);
            if (severity == Severity.Off)
                continue;
            if (findings?.FindIndex(cause => cause.Rule.IsCauseOf(new(file), finding.Rule)) is >= 0 and var at)
            {
                // Naming the cause must not let through a file that git goes on to corrupt, or that breaks a stated rule.
                if (severity == Severity.Error && (finding.Rule.StopsLaterRules || finding.Expected is { IsRequired: true }))
                    findings[at] = findings[at] with { Severity = severity };
                if (finding.Rule.StopsLaterRules)
                    break;
                continue;
            }
            (findings ??= []).Add(
                finding with
                {
                    Severity = IsOnlyAWarning(finding) ? Severity.Warn : severity,
                    RepairBlocker = finding.RepairBlocker ?? (finding.IsNotice ? null : RepairBlockerOf(file, finding)),
                }
            );
            if (finding.Rule.StopsLaterRules)
                break;
        }
        return findings is null
            ? []
            : [.. StoppedConversion.Fold(file, findings).OrderBy(finding => finding.Occurrences.FirstLine)];
    }

    /// <summary>Whether any baseline could change the findings for a change. Most need none read.</summary>
    public static bool NeedsBaselines(FileToCheck file)
    {
        var context = new RuleContext(file);
        return RulesFor(file).Any(rule => rule.NeedsBaselines(context));
    }

    /// <summary>The findings, whatever the settings say of their rules.</summary>
    public static IEnumerable<Finding> Damage(FileToCheck file, DocumentWithBaselines? documents = null) =>
        Violations(file)
            .Where(finding =>
                ExceedsOldCount(finding, file)
                || (documents is not null && CanAlign(file) && FindingLocator.HasNewBadLine(finding, documents))
            );

    /// <summary>Whether the counts call some damage old, which its lines must then confirm.</summary>
    public static bool NeedsDocuments(FileToCheck file) =>
        file.OldDamageBaselines.Count > 0 && CanAlign(file) && Violations(file).Any(finding => !ExceedsOldCount(finding, file));

    /// <summary>Whether a baseline had any of the damage that the file has.</summary>
    public static bool SharesDamage(FileToCheck file, Scan baseline) =>
        Violations(file).Any(finding => finding.Rule.OldCount(finding, baseline) > 0);

    /// <summary>Old and new alike.</summary>
    private static IEnumerable<Finding> Violations(FileToCheck file)
    {
        var context = new RuleContext(file);
        var rules = RulesFor(file);
        for (var at = 0; at < rules.Count; at++)
        {
            if (rules[at].Find(context) is { } finding && (rules[at].ChecksExemptFiles || !context.IsExempt))
                yield return finding;
        }
    }

    private static bool ExceedsOldCount(Finding finding, FileToCheck file) =>
        finding.Occurrences.Count > file.OldDamageBaselines.Sum(baseline => finding.Rule.OldCount(finding, baseline));

    private static bool CanAlign(FileToCheck file) =>
        file.OldDamageBaselines.Append(file.Content).All(scan => scan.Length <= Limits.InMemory);

    private static IReadOnlyList<Rule> RulesFor(FileToCheck file) =>
        file.Policy.ExemptionByFileAlone(file.Content) is null ? RuleRegistry.All : ForExemptFiles;

    private static bool IsOnlyAWarning(Finding finding) =>
        finding.IsNotice || finding is { Rule: WrongEndingRule, Expected.Disk.Reason: not DiskEndingReason.Script };

    private static RepairBlocker? RepairBlockerOf(FileToCheck file, Finding finding)
    {
        if (file.Content.Length > Limits.Repair)
            return new RepairBlocker.TooLarge();
        if (finding.Expected is { Source: EndingSource.EolHooksAttribute, Ending: Ending.Crlf } && HasContradiction(file))
            return new RepairBlocker.ContradictoryAttribute(file.Policy.Attributes.Declared!.Cause);
        if (IsAlsoStored(file, finding))
            return new RepairBlocker.AlsoStored();
        return finding.Expected?.Disk is { } need && !WorkingEnding.CanBeRepairedAlone(file, need)
            ? new RepairBlocker.NeedsAttribute()
            : null;
    }

    private static bool HasContradiction(FileToCheck file) =>
        file is { Policy: { Required: Ending.Crlf, ForcesText: true }, Content.Encoding.IsWide: false };

    /// <summary>Repairing only the disk would then show the file as modified.</summary>
    private static bool IsAlsoStored(FileToCheck file, Finding finding) =>
        file is { Basis: CheckBasis.Working, Baselines: [var blob] }
        && Damage(file with { Basis = CheckBasis.Stored, Content = blob, Baselines = [] })
            .Any(stored => stored.Rule == finding.Rule || (stored.Expected is not null && finding.Expected is not null));
}
