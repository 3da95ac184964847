using EolHooks.Core;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Repairs;

namespace EolHooks.Engine.Scopes;

/// <param name="RepairedEarlier">Files with errors in the commits of a range, whose repair was staged before this run.</param>
/// <param name="StagedBefore">The files that had a staged change, for the scopes that look beyond those.</param>
public sealed record FixResult(
    CheckResult Check,
    RepairOutcome Outcome,
    bool IsDryRun,
    IReadOnlyList<RepoPath> RepairedEarlier,
    HashSet<RepoPath> StagedBefore
)
{
    /// <summary>What has really been repaired, and what remains.</summary>
    public RepairOutcome Done => IsDryRun ? new([], Check.Findings) : Outcome;

    /// <summary>Whether errors without a repair, or conflicts, remain.</summary>
    public bool NeedsManualWork => Outcome.HasErrors || Check.Selection.Conflicts.Count > 0;

    public bool Fails => NeedsManualWork || (IsDryRun && (Check.HasErrors || RepairedEarlier.Count > 0));

    public bool HasRepairToCommit => Done.Repaired.Count + RepairedEarlier.Count > 0;
}
