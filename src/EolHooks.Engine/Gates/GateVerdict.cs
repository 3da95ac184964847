using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Repairs;
using EolHooks.Git;

namespace EolHooks.Engine.Gates;

public enum GateOutcome
{
    Passed,

    /// <summary>Findings remain, but none of them blocks.</summary>
    Warned,
    Repaired,
    Blocked,

    /// <summary>Git has merged the files, and the user must make the commit.</summary>
    MergePaused,

    /// <summary>The repair has taken back all that was staged.</summary>
    NothingToCommit,
}

/// <summary>What a gate makes of a check. Whether a commit, a merge or a push goes on is decided here alone.</summary>
public sealed record GateVerdict(GateOutcome Outcome, CheckResult Result, HookRepair Repair, UnstagedCorrections Corrections)
{
    public bool Refuses => Outcome is GateOutcome.Blocked or GateOutcome.MergePaused or GateOutcome.NothingToCommit;

    /// <summary>For a gate that never repairs.</summary>
    /// <param name="mayBlock">False where old damage cannot be told from new.</param>
    public static GateVerdict Of(CheckResult result, bool mayBlock = true)
    {
        var repair = HookRepair.None(result);
        return new(Decide(repair.Outcome, mayBlock ? result.Settings.Mode : Mode.Warn), result, repair, UnstagedCorrections.None);
    }

    /// <summary>Repairs the staged files first, in fix mode.</summary>
    /// <param name="isMerge">Whether git is about to commit a merge that had no conflict.</param>
    public static GateVerdict OfCommit(Repository repository, CheckResult result, string hook, bool isMerge, Progress progress)
    {
        var mode = result.Settings.Mode;
        if (mode == Mode.Warn || !result.HasErrors)
            return Of(result);
        var corrections = UnstagedCorrections.Find(repository, result, progress);
        var repair =
            mode == Mode.Fix ? HookRepair.BeforeCommit(repository, result, hook, corrections, progress) : HookRepair.None(result);
        var isRepaired = repair.Outcome.Repaired.Count > 0;
        var outcome = Decide(repair.Outcome, mode);
        // Git has made the merge's tree already, so it would commit the files as they were before the repair.
        if (isMerge && (isRepaired || outcome == GateOutcome.Blocked))
            outcome = GateOutcome.MergePaused;
        else if (isRepaired && outcome != GateOutcome.Blocked && IsEmptyCommit(repository))
            outcome = GateOutcome.NothingToCommit;
        return new(outcome, result, repair, corrections);
    }

    private static GateOutcome Decide(RepairOutcome outcome, Mode mode) =>
        outcome.HasErrors && mode is Mode.Block or Mode.Fix ? GateOutcome.Blocked
        : outcome.Remaining.Count > 0 ? GateOutcome.Warned
        : outcome.Repaired.Count > 0 ? GateOutcome.Repaired
        : GateOutcome.Passed;

    private static bool IsEmptyCommit(Repository repository) =>
        !repository.Operation.IsMerging && repository.Diffs.Staged().Value.Count == 0;
}
