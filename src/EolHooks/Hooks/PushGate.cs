using EolHooks.Core;
using EolHooks.Core.Judging;
using EolHooks.Engine.Inspecting;
using EolHooks.Engine.Selecting;
using EolHooks.Git;
using EolHooks.Reports;

namespace EolHooks.Hooks;

/// <summary>pre-push and pre-receive. Each pushed tip is judged against the newest commits that the destination already has.</summary>
/// <param name="known">Objects that the destination has.</param>
/// <param name="askDestination">Gives all that it has, at the price of a connection. Null on the server, where that is known.</param>
internal sealed class PushGate(Repository repository, IReadOnlyList<string> known, Func<IReadOnlyList<string>?>? askDestination)
{
    private readonly TextReport _report = new(Terminal.Error, Showcase.InHook);
    private IReadOnlyList<string> _known = known;
    private Func<IReadOnlyList<string>?>? _ask = askDestination;

    public Exit Run(IReadOnlyList<RefUpdate> updates)
    {
        var live = updates.Where(update => update.New is not null).ToList();
        if (live.Count == 0)
            return Exit.Clean;
        var commits = repository.Revisions.Peel([
            .. live.SelectMany(update => new[] { update.New ?? "", update.Old ?? update.New ?? "" }),
        ]);
        var tips = live.Select(
                (update, at) => update with { New = commits[2 * at], Old = update.Old is null ? null : commits[(2 * at) + 1] }
            )
            .ToList();
        var fresh = repository.Revisions.Beyond(tips.Select(tip => tip.New).OfType<string>(), _known);

        var blocked = false;
        foreach (var update in tips.DistinctBy(tip => tip.New))
        {
            if (update.New is { } tip && fresh.Contains(tip))
                blocked |= Blocks(update, tip);
        }
        return blocked ? Exit.Problems : Exit.Clean;
    }

    private bool Blocks(RefUpdate update, string tip)
    {
        var (verdict, bases) = Judge(update, tip);
        // Tracking refs may be stale or absent, so the destination itself has the last word before anything is said.
        if (verdict is { Cases.Count: > 0 } && _ask?.Invoke() is { } all)
        {
            (_known, _ask) = ([.. _known, .. repository.Revisions.Peel(all).OfType<string>()], null);
            return repository.Revisions.Beyond([tip], _known).Count > 0 && Blocks(update, tip);
        }
        if (verdict is null)
            return false;

        if (verdict.Cases.Count > 0 && bases.Count > 0)
            verdict = new Culprits(repository).Name(verdict, [tip, .. bases.Select(id => "^" + id)]);
        _report.Findings(verdict.Findings);
        _report.HookNotes(verdict);
        if (verdict.Cases.Count == 0)
            return false;

        var blocks = verdict.HasErrors && bases.Count > 0 && verdict.Settings.Mode != Mode.Warn;
        var name = Quoting.Name(update.Name);
        _report.Summary(
            blocks ? $"push to {name} refused"
                : bases.Count > 0 ? $"not blocking {name}"
                : $"not blocking {name}, whose whole history is new there",
            verdict.Findings
        );
        _report.Repairs(verdict.Findings, verdict.Selection.Scope, "git commit, and push again");
        return blocks;
    }

    private (Verdict? Verdict, IReadOnlyList<string> Bases) Judge(RefUpdate update, string tip)
    {
        var foundations = repository.Revisions.Foundations(tip, _known);
        // A force push replaces commits whose damage the destination has too.
        var replaced =
            foundations.Count > 0
            && update.Old is { } old
            && !foundations.Contains(old)
            && repository.Revisions.Beyond([old], [tip]).Count > 0
                ? [old]
                : Array.Empty<string>();
        var fix = foundations.Count > 0 ? Scope.Between(foundations[0][..12]) : Scope.Of(ScopeKind.All);
        var inspection = new Inspection(repository, new Scopes(repository).Commit(tip, [.. foundations, .. replaced], fix), StatusLine.Progress);
        return (inspection.Settings.Mode == Mode.Off ? null : inspection.Run(), foundations);
    }
}
