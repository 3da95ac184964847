using EolHooks.Advisors;
using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Gates;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Reports;

namespace EolHooks.Hooks;

/// <summary>
/// pre-push and pre-receive. Each pushed tip is checked against the newest commits that the destination already has.
/// </summary>
/// <param name="known">Objects that the destination has.</param>
/// <param name="askDestination">
/// Gives all that it has, at the price of a connection. Null on the server, where that is known.
/// </param>
internal sealed class PushGate(Repository repository, IReadOnlyList<string> known, Func<IReadOnlyList<string>?>? askDestination)
{
    private const int LongestRefName = 40;

    private readonly bool _onServer = askDestination is null;
    private HashSet<string> _known = [];
    private Func<IReadOnlyList<string>?>? _ask = askDestination;

    public ExitCode Run(IReadOnlyList<RefUpdate> updates)
    {
        var live = updates.Where(update => update is { New: not null, HoldsFiles: true }).ToList();
        if (live.Count == 0)
            return ExitCode.Clean;
        var commits = repository.Revisions.Peel([
            .. live.SelectMany(update => new[] { update.New ?? "", update.Old ?? update.New ?? "" }),
            .. known.Distinct(),
        ]);
        _known = [.. commits.Skip(2 * live.Count).OfType<string>()];
        var tips = live.Select(
                (update, at) => update with { New = commits[2 * at], Old = update.Old is null ? null : commits[(2 * at) + 1] }
            )
            .ToList();
        var fresh = repository.Revisions.ReachableOnlyFrom(tips.Select(tip => tip.New).OfType<string>(), _known);

        var reports = tips.DistinctBy(update => update.New)
            .Select(update => update.New is { } tip && fresh.Contains(tip) ? ReportOf(update, tip) : null);
        return GateReport.Print([.. reports.OfType<GateReport>()]);
    }

    /// <returns>Null if there is nothing to check.</returns>
    private GateReport? ReportOf(RefUpdate update, string tip)
    {
        var bases = repository.Revisions.MergeBasesWithAny(tip, _known);
        if (bases.Contains(tip) || Check(update, tip, bases) is not { } result)
            return null;
        if (result.FilesWithFindings.Count == 0)
            return GateReport.OfClean(result);
        // Tracking refs may be stale or absent, so the destination itself is asked before anything is said.
        if (_ask?.Invoke() is { } all)
        {
            (_known, _ask) = ([.. _known, .. repository.Revisions.Peel(all).OfType<string>()], null);
            return ReportOf(update, tip);
        }

        if (bases.Count > 0)
            result = new FindingBlame(repository).AddCommits(result, [tip, .. bases.Select(id => "^" + id)]);
        var (verdict, context) = (GateVerdict.Of(result, mayBlock: bases.Count > 0), ContextOf(update, tip, bases));
        var name = Quoting.Name(update.Name);
        var headline =
            verdict.Refuses ? $"push to {RefusalLine.Shorten(name, LongestRefName)} refused"
            : bases.Count > 0 ? $"not blocking {name}"
            : $"not blocking {name}, whose whole history is new there";
        return new(verdict, headline, context, new Advisor(repository, result, context).For(verdict.Repair.Outcome));
    }

    private AdviceContext ContextOf(RefUpdate update, string tip, IReadOnlyList<string> bases)
    {
        var context =
            !_onServer ? AdviceContext.Pushed(repository, bases is [var since, ..] ? since : null, tip, update.Source)
            : bases.Count > 0 ? AdviceContext.RefusedByServer(bases[0], tip)
            : new(Scope.Of(ScopeKind.All), "git commit");
        // A range has one start, and what came from the others is not to be repaired.
        return context with { NamesPaths = bases.Count > 1 };
    }

    /// <returns>Null in the mode off.</returns>
    private CheckResult? Check(RefUpdate update, string tip, IReadOnlyList<string> bases)
    {
        // A force push replaces commits whose damage the destination has too.
        string[] replaced =
            bases.Count > 0
            && update.Old is { } old
            && !bases.Contains(old)
            && !repository.Revisions.MergeBases(old, tip).Contains(old)
                ? [old]
                : [];
        var scope = bases.Count > 0 ? Scope.Between(bases[0], tip) : Scope.Of(ScopeKind.All);
        var checker = new SelectionChecker(
            repository,
            new ScopeSelector(repository).Commit(tip, [.. bases, .. replaced], scope),
            StatusLine.Progress
        );
        return checker.Settings.Mode == Mode.Off ? null : checker.Run();
    }
}
