using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scanning;

namespace EolHooks.Core.Judging;

/// <summary>Applies the rules to one subject.</summary>
public static class Judge
{
    internal const string Utf16BeyondRepair = "no repair is certain, so restore it from a good copy";

    public static IReadOnlyList<Finding> Findings(Subject subject, Settings settings)
    {
        if (IsPlainLf(subject))
            return [];
        List<Finding>? findings = null;
        foreach (
            var finding in Damage(settings.SeverityOf(Rule.Flipped) == Severity.Off ? subject with { MayFlip = true } : subject)
        )
        {
            var severity = settings.SeverityOf(finding.Rule);
            if (severity == Severity.Off)
                continue;
            (findings ??= []).Add(
                finding with
                {
                    Severity = severity,
                    Obstacle = finding.Obstacle ?? Obstacle(subject, finding),
                }
            );
            // Git mangles the file on every add or checkout, so no other finding or repair would hold.
            if (finding.Rule == Rule.BinaryAsText)
                break;
        }
        return findings is null ? [] : [.. findings.OrderBy(finding => finding.Where.FirstLine)];
    }

    /// <summary>Whether any baseline could change the verdict on a change. Most need none read.</summary>
    public static bool NeedsBaselines(Subject subject)
    {
        var content = subject.Content;
        if (BinaryAsText.IsExposed(subject.Policy, content))
            return true;
        if (subject.Policy.Exemption(content) is not null)
            return false;
        return !IsFlawless(content)
            || (
                content.HasEndings
                && !(Expectation.For(subject) is { IsRequired: true } expected && expected.Ending == content.Uniform)
            );
    }

    /// <summary>How many offences against <paramref name="finding"/>'s rule a baseline already had.</summary>
    public static long OldCount(Finding finding, Scan baseline) =>
        finding.Rule switch
        {
            var rule when rule == Rule.Mixed && baseline.IsMixed && finding.Expected is { } expected => baseline
                .Of(expected.Ending.Other())
                .Count,
            var rule when rule == Rule.DoubledCr => baseline.Doubled.Count,
            var rule when rule == Rule.LoneCr => baseline.LoneCr.Count,
            var rule when rule == Rule.StrayBom => baseline.StrayBom.Count,
            var rule when rule == Rule.ConflictMarker => baseline.Markers.Count,
            _ => 0,
        };

    /// <summary>The findings, whatever the settings say of their rules.</summary>
    public static IEnumerable<Finding> Damage(Subject subject)
    {
        if (BinaryAsText.Find(subject) is { } corrupted)
            yield return corrupted;
        if (subject.Policy.Exemption(subject.Content) is not null)
            yield break;

        if (subject.Content.Utf16Damage is { } damage)
        {
            if (subject.Excuses.All(baseline => baseline.Utf16Damage is null))
            {
                yield return new(subject.Path, Rule.Utf16Damaged, damage.Lines)
                {
                    Obstacle = damage.Invertible ? null : Utf16BeyondRepair,
                };
            }

            yield break;
        }
        foreach (var finding in TextDamage(subject))
        {
            if (finding.Where.Count > subject.Excuses.Sum(baseline => OldCount(finding, baseline)))
                yield return finding;
        }
    }

    /// <summary>Most stored files are so, and no rule can find anything in them.</summary>
    private static bool IsPlainLf(Subject subject) =>
        subject
            is
        {
            Standing: Standing.Stored,
            Content: { Encoding.IsWide: false, HasCrlf: false },
            Policy.Required: not Ending.Crlf
        }
        && IsFlawless(subject.Content);

    private static bool IsFlawless(Scan content) =>
        content
            is { IsText: true, IsMixed: false, Doubled.Any: false, LoneCr.Any: false, StrayBom.Any: false, Markers.Any: false };

    private static IEnumerable<Finding> TextDamage(Subject subject)
    {
        var (path, content) = (subject.Path, subject.Content);
        var expected = Expectation.For(subject);
        if (content.Uniform == expected.Ending.Other())
        {
            var rule = subject.Excuses.Any(baseline => baseline.Uniform == content.Uniform) ? null : expected.IfOpposite;
            if (rule is null && !expected.IsByAutoCrlf)
                expected = expected with { Ending = expected.Ending.Other(), Why = "the other lines have it" };
            if (rule is not null && content.Of(expected.Ending.Other()) is { Any: true } all)
                yield return new(path, rule, all, expected);
        }
        else if (content.Of(expected.Ending.Other()) is { Any: true } some)
        {
            yield return new(path, Rule.Mixed, some, expected);
        }

        if (content.Doubled.Any)
            yield return new(path, Rule.DoubledCr, content.Doubled, expected);
        if (content.IsCrOnly && !subject.Excuses.Any(baseline => baseline.IsCrOnly))
            yield return new(path, Rule.LoneCr, content.LoneCr, expected);
        if (content.LoneCr.Any && !content.IsCrOnly)
        {
            yield return new(path, Rule.LoneCr, content.LoneCr)
            {
                Obstacle = "inside a line it may be meant, so it is left to you",
            };
        }

        if (content.StrayBom.Any)
            yield return new(path, Rule.StrayBom, content.StrayBom);
        if (content.Markers.Any)
            yield return new(path, Rule.ConflictMarker, content.Markers) { Obstacle = "finish the merge by hand" };
    }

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
