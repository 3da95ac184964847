using EolHooks.Core.Rules;

namespace EolHooks.Engine.Checks;

/// <summary>How many findings a report shows with their line and their commit. The rest are only counted.</summary>
public static class ReportLimits
{
    public const int InHook = 8;
    public const int InCommand = 20;

    /// <summary>Errors before warnings.</summary>
    public static IEnumerable<Finding> Of(IEnumerable<Finding> findings, int limit) =>
        findings.OrderByDescending(finding => finding.Severity).Take(limit);
}
