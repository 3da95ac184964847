using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Configuration;

namespace EolHooks.Engine.Repairs;

/// <summary>The repair that a hook makes unasked, in fix mode.</summary>
public static class HookRepair
{
    /// <summary>Warnings, and lone CRs, are left for the user to decide.</summary>
    public static RepairOutcome Run(
        Repository repository,
        CheckResult result,
        string hook,
        Func<Finding, bool> allowed,
        Progress progress
    )
    {
        var repairer = new Repairer(
            repository,
            result,
            finding => finding.IsError && finding.Rule.IsRepairedByHooks && allowed(finding),
            progress
        );
        if (!repairer.HasWork)
            return new([], result.Findings);
        if (WhyNotNow(repository.Layout) is { } why)
            return new([], result.Findings) { Notes = [new Note.Text($"not repairing here: {why}.")] };
        using var workTreeLock = WorkTreeLock.Acquire(repository, progress);
        return repairer.Run(workTreeLock, hook);
    }

    /// <summary>
    /// Some hook managers take unstaged edits out as a patch while hooks run. It would not apply to a repaired file.
    /// </summary>
    private static string? WhyNotNow(RepositoryLayout layout) =>
        Environment.GetEnvironmentVariable("PRE_COMMIT") == "1"
            ? "pre-commit and prek set unstaged edits aside while hooks run, and a repair could lose them"
        : Array.Exists([layout.GitDir, layout.CommonDir], folder =>
            File.Exists(Path.Join(folder, "info", "lefthook-unstaged.patch"))
        )
            ? "lefthook has set unstaged edits aside, and a repair could lose them"
        : null;
}
