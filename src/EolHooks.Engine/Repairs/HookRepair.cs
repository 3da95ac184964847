using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Transactions;
using EolHooks.Git;

namespace EolHooks.Engine.Repairs;

/// <summary>Why a hook in fix mode leaves a file that has a repair.</summary>
public enum SkipReason
{
    /// <summary>The user has saved a correction, and only forgot to stage it.</summary>
    UnstagedCorrection,

    LocalEdits,

    /// <summary>Whoever converted the whole file may have meant it, and would convert it again.</summary>
    IncomingFlip,

    /// <summary>pre-commit and prek keep unstaged edits in a patch while hooks run. It would not apply after a repair.</summary>
    UnderPreCommit,

    /// <summary>Lefthook holds such a patch now.</summary>
    UnderLefthook,
}

/// <summary>The repair that a hook makes unasked, in fix mode. Warnings and lone CRs are left for the user to decide.</summary>
public sealed record HookRepair(RepairOutcome Outcome, IReadOnlyDictionary<RepoPath, SkipReason> Skipped)
{
    public static HookRepair None(CheckResult result) => new(new([], result.Findings), new Dictionary<RepoPath, SkipReason>());

    public static HookRepair BeforeCommit(
        Repository repository,
        CheckResult result,
        string hook,
        UnstagedCorrections corrections,
        Progress progress
    )
    {
        SkipReason? WhySkip(CheckedFile file) =>
            corrections.CorrectedFiles.Contains(file.Input.Path) ? SkipReason.UnstagedCorrection : null;
        return Run(repository, result, hook, WhySkip, isBeforeCommit: true, progress);
    }

    /// <param name="isStaged">Whether the merge itself is what is staged, as after --squash.</param>
    public static HookRepair AfterMerge(Repository repository, CheckResult result, string hook, bool isStaged, Progress progress)
    {
        var staged = isStaged ? null : repository.Diffs.Staged();
        var edited = repository.Index.Modified();
        edited.UnionWith(repository.Operation.Autostashed());
        edited.UnionWith(staged?.Value.Select(change => change.Path) ?? []);
        SkipReason? WhySkip(CheckedFile file) =>
            edited.Contains(file.Input.Path) ? SkipReason.LocalEdits
            : file.Findings.Any(finding => finding.Rule is FlippedRule) ? SkipReason.IncomingFlip
            : null;
        return Run(repository, result, hook, WhySkip, isBeforeCommit: false, progress);
    }

    private static HookRepair Run(
        Repository repository,
        CheckResult result,
        string hook,
        Func<CheckedFile, SkipReason?> whySkip,
        bool isBeforeCommit,
        Progress progress
    )
    {
        var (manager, skipped) = (HookManagerReason(repository), new Dictionary<RepoPath, SkipReason>());
        foreach (var file in result.FilesWithFindings.Where(file => file.Findings.Any(IsRepairedUnasked)))
        {
            if ((whySkip(file) ?? manager) is { } reason)
                skipped[file.Input.Path] = reason;
        }
        bool IsWanted(Finding finding) => IsRepairedUnasked(finding) && !skipped.ContainsKey(finding.Path);
        var repairer = new Repairer(repository, result, IsWanted, progress);
        using var workTreeLock = repairer.HasWork ? WorkTreeLock.Acquire(repository, progress) : null;
        var outcome = repairer.Run(workTreeLock, hook);
        if (isBeforeCommit && outcome.Repaired.Count > 0)
            workTreeLock?.Journal.MarkUncommitted();
        return new(outcome, skipped);
    }

    private static bool IsRepairedUnasked(Finding finding) =>
        finding is { Fixable: true, IsError: true, Rule.IsRepairedByHooks: true };

    private static SkipReason? HookManagerReason(Repository repository)
    {
        static bool HasPatch(string folder) => File.Exists(Path.Join(folder, "info", "lefthook-unstaged.patch"));
        return Environment.GetEnvironmentVariable("PRE_COMMIT") == "1" ? SkipReason.UnderPreCommit
            : HasPatch(repository.Layout.GitDir) || HasPatch(repository.Layout.CommonDir) ? SkipReason.UnderLefthook
            : null;
    }
}
