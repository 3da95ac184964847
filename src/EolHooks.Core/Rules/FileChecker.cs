using EolHooks.Core.Policy;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

/// <summary>Applies the rules to one subject.</summary>
public static class FileChecker
{
    private static readonly Rule Flipped = RuleRegistry.Get<FlippedRule>();
    private static readonly Rule[] ForExemptFiles = [.. RuleRegistry.All.Where(rule => rule.SeesExemptFiles)];

    /// <param name="texts">With these, old damage is told from new by its place. Without, by its count.</param>
    public static IReadOnlyList<Finding> Findings(FileToCheck subject, Settings settings, DocumentWithBaselines? texts = null)
    {
        var mayFlip = settings.SeverityOf(Flipped) == Severity.Off;
        List<Finding>? findings = null;
        foreach (var finding in Damage(mayFlip ? subject with { MayFlip = true } : subject, texts))
        {
            var severity = settings.SeverityOf(finding.Rule);
            if (severity == Severity.Off)
                continue;
            if (findings?.FindIndex(cause => cause.Rule.Explains(new(subject), finding.Rule)) is >= 0 and var at)
            {
                // Naming the cause must not let through a file that git goes on to corrupt, or that breaks a stated rule.
                if (severity == Severity.Error && (finding.Rule.Overrules || finding.Expected is { IsRequired: true }))
                    findings[at] = findings[at] with { Severity = severity };
                if (finding.Rule.Overrules)
                    break;
                continue;
            }
            (findings ??= []).Add(
                finding.IsNotice
                    ? finding with
                    {
                        Severity = Severity.Warn,
                    }
                    : finding with
                    {
                        Severity = severity,
                        Obstacle = finding.Obstacle ?? Obstacle(subject, finding),
                    }
            );
            if (finding.Rule.Overrules)
                break;
        }
        return findings is null ? [] : [.. StoppedConversion.Fold(subject, findings).OrderBy(finding => finding.Where.FirstLine)];
    }

    /// <summary>Whether any baseline could change the verdict on a change. Most need none read.</summary>
    public static bool NeedsBaselines(FileToCheck subject)
    {
        var review = new RuleContext(subject);
        return RulesFor(subject).Any(rule => rule.NeedsBaselines(review));
    }

    /// <summary>The findings, whatever the settings say of their rules.</summary>
    public static IEnumerable<Finding> Damage(FileToCheck subject, DocumentWithBaselines? texts = null) =>
        Offences(subject)
            .Where(finding =>
                ExceedsOldCount(finding, subject)
                || (texts is not null && CanAlign(subject) && FindingLocator.HasNewPlace(finding, texts))
            );

    /// <summary>Whether the counts let something pass that only its place can show to be old.</summary>
    public static bool NeedsTexts(FileToCheck subject) =>
        subject.Excuses.Count > 0 && CanAlign(subject) && Offences(subject).Any(finding => !ExceedsOldCount(finding, subject));

    /// <summary>Whether a baseline had any of the damage that the subject has.</summary>
    public static bool SharesDamage(FileToCheck subject, Scan baseline) =>
        Offences(subject).Any(finding => finding.Rule.OldCount(finding, baseline) > 0);

    /// <summary>Old and new alike.</summary>
    private static IEnumerable<Finding> Offences(FileToCheck subject)
    {
        var review = new RuleContext(subject);
        var rules = RulesFor(subject);
        for (var at = 0; at < rules.Count; at++)
        {
            if (rules[at].Find(review) is { } finding && (rules[at].SeesExemptFiles || !review.IsExempt))
                yield return finding;
        }
    }

    private static bool ExceedsOldCount(Finding finding, FileToCheck subject) =>
        finding.Where.Count > subject.Excuses.Sum(baseline => finding.Rule.OldCount(finding, baseline));

    private static bool CanAlign(FileToCheck subject) =>
        subject.Excuses.Append(subject.Content).All(scan => scan.Length <= Limits.Held);

    private static IReadOnlyList<Rule> RulesFor(FileToCheck subject) =>
        subject.Policy.ExemptionAtSight(subject.Content) is null ? RuleRegistry.All : ForExemptFiles;

    private static string? Obstacle(FileToCheck subject, Finding finding)
    {
        if (subject.Content.Length > Limits.Repair)
            return "not repaired: " + Limits.OverRepairLimit;
        if (finding.Expected is { Step: 2, Ending: Ending.Crlf } && HasContradiction(subject))
            return $"but {subject.Policy.Attributes.Declared?.Cause} makes git store LF, so drop one of the two attributes";
        return IsAlsoStored(subject, finding) ? "the stored version is damaged too, which eolhooks fix --all repairs" : null;
    }

    private static bool HasContradiction(FileToCheck subject) =>
        subject is { Policy: { Required: Ending.Crlf, ForcesText: true }, Content.Encoding.IsWide: false };

    /// <summary>Repairing only the disk would then show the file as modified.</summary>
    private static bool IsAlsoStored(FileToCheck subject, Finding finding) =>
        subject is { Standing: CheckBasis.Working, Baselines: [var blob] }
        && Damage(subject with { Standing = CheckBasis.Stored, Content = blob, Baselines = [] })
            .Any(stored => stored.Rule == finding.Rule || (stored.Expected is not null && finding.Expected is not null));
}
