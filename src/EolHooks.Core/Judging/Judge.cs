using EolHooks.Core.Policy;
using EolHooks.Core.Rules;

namespace EolHooks.Core.Judging;

/// <summary>Applies the rules to one subject.</summary>
public static class Judge
{
    private static readonly Rule Flipped = RuleBook.Get<FlippedRule>();
    private static readonly Rule[] ForExemptFiles = [.. RuleBook.All.Where(rule => rule.SeesExemptFiles)];

    public static IReadOnlyList<Finding> Findings(Subject subject, Settings settings)
    {
        var mayFlip = settings.SeverityOf(Flipped) == Severity.Off;
        List<Finding>? findings = null;
        foreach (var finding in Damage(mayFlip ? subject with { MayFlip = true } : subject))
        {
            var severity = settings.SeverityOf(finding.Rule);
            if (severity == Severity.Off)
                continue;
            (findings ??= []).Add(finding with { Severity = severity, Obstacle = finding.Obstacle ?? Obstacle(subject, finding) });
            if (finding.Rule.Overrules)
                break;
        }
        return findings is null ? [] : [.. findings.OrderBy(finding => finding.Where.FirstLine)];
    }

    /// <summary>Whether any baseline could change the verdict on a change. Most need none read.</summary>
    public static bool NeedsBaselines(Subject subject)
    {
        var review = new Review(subject);
        return RulesFor(subject).Any(rule => rule.NeedsBaselines(review));
    }

    /// <summary>The findings, whatever the settings say of their rules.</summary>
    public static IEnumerable<Finding> Damage(Subject subject)
    {
        var review = new Review(subject);
        foreach (var rule in RulesFor(subject))
        {
            if (rule.Find(review) is { } finding && finding.Where.Count > subject.Excuses.Sum(old => rule.OldCount(finding, old)))
                yield return finding;
        }
    }

    private static IReadOnlyList<Rule> RulesFor(Subject subject) =>
        subject.Policy.Exemption(subject.Content) is null ? RuleBook.All : ForExemptFiles;

    private static string? Obstacle(Subject subject, Finding finding)
    {
        if (subject.Content.Length > Limits.Repair)
            return "not repaired: " + Limits.OverRepairLimit;
        if (finding.Expected is { Step: 2, Ending: Ending.Crlf } && subject.Policy.ForcesText && !subject.Content.Encoding.IsWide)
            return $"but {subject.Policy.Attributes.Declared?.Cause} makes git store LF, so drop one of the two attributes";
        return IsAlsoStored(subject, finding) ? "the stored version is damaged too, which eolhooks fix --all repairs" : null;
    }

    /// <summary>Repairing only the disk would then show the file as modified.</summary>
    private static bool IsAlsoStored(Subject subject, Finding finding) =>
        subject is { Standing: Standing.Working, Baselines: [var blob] }
        && Damage(subject with { Standing = Standing.Stored, Content = blob, Baselines = [] })
            .Any(stored => stored.Rule == finding.Rule || (stored.Expected is not null && finding.Expected is not null));
}
