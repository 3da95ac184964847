using EolHooks.Core.Rules;
using EolHooks.Engine.Fixing;
using EolHooks.Engine.Inspecting;
using EolHooks.Engine.Journaling;
using EolHooks.Git;
using EolHooks.Git.Locating;
using EolHooks.Reports;

namespace EolHooks.Hooks;

/// <summary>The repair that a hook makes unasked, in fix mode.</summary>
internal static class HookRepair
{
    /// <summary>Warnings, and lone CRs, are left for the user to decide.</summary>
    public static RepairOutcome Run(Repository repository, Verdict verdict, string hook, Func<Finding, bool> allowed)
    {
        var repairer = new Repairer(repository, verdict, finding =>
            finding.IsError && finding.Rule.RepairsUnasked && allowed(finding), StatusLine.Progress
        );
        if (!repairer.HasWork)
            return new([], verdict.Findings);
        if (WhyNotNow(repository.Layout) is { } why)
        {
            Terminal.Error.Say($"not repairing here: {why}.");
            return new([], verdict.Findings);
        }
        using var workshop = Workshop.Enter(repository, StatusLine.Progress);
        return repairer.Run(workshop, hook);
    }

    /// <summary>Some hook managers take unstaged edits out as a patch while hooks run. It would not apply to a repaired file.</summary>
    private static string? WhyNotNow(Layout layout) =>
        Environment.GetEnvironmentVariable("PRE_COMMIT") == "1"
            ? "pre-commit and prek set unstaged edits aside while hooks run, and a repair could lose them"
        : Array.Exists([layout.GitDir, layout.CommonDir], folder =>
            File.Exists(Path.Join(folder, "info", "lefthook-unstaged.patch"))
        )
            ? "lefthook has set unstaged edits aside, and a repair could lose them"
        : null;
}
