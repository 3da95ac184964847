using EolHooks.Engine.Checks;
using EolHooks.Engine.Repairs;
using EolHooks.Engine.Scopes;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Advisors;

/// <summary>Advice after check and fix.</summary>
internal sealed class ScopeAdvisor(Repository repository, ScopeRunner runner)
{
    private readonly Scope _scope = runner.Scope;

    public AdviceContext Context =>
        field ??= runner.Range is { } range ? AdviceContext.OfRange(repository, range, _scope) : new(_scope);

    public Advice AfterCheck(CheckResult result) =>
        result.FilesWithFindings.Count > 0 ? ForFindings(result, new([], result.Findings)) : ForDisk(result, isFix: false);

    public Advice AfterFix(FixResult fix)
    {
        var advice = ForFindings(fix.Check, fix.Done);
        return advice.Steps.Count > 0 || fix.NeedsManualWork ? advice
            : fix.HasRepairToCommit ? advice.Before(CommitAdvisor.After(repository, fix))
            : ForDisk(fix.Check, isFix: true).Before(advice);
    }

    /// <summary>How to get to where a range that does not end at HEAD can be repaired.</summary>
    public Advice ForRangeElsewhere()
    {
        if (runner.Range is not { } range || repository.Layout.Root is null)
            return Advice.None;
        if (Context.Elsewhere is null)
            return new([.. Context.Switch, Context.Scope.Fix.In(Context.Folder)]);
        // The user has committed more since, and the repair goes on top of that.
        return repository.Revisions.MergeBases(range.Tip, "HEAD").Contains(range.Tip)
            ? Advice.Run((Scope.Between(range.Bases[0][..12]) with { Pathspecs = _scope.Pathspecs }).Fix)
            : Advice.None;
    }

    private Advice ForFindings(CheckResult result, RepairOutcome outcome) =>
        new Advisor(repository, result, Context).For(
            outcome,
            outcome.Repaired.Count > 0 ? null : UnstagedCorrections.Find(repository, result, StatusLine.Progress)
        );

    /// <summary>Where the scope was clean, but the user most likely meant damage that is on disk only.</summary>
    private Advice ForDisk(CheckResult result, bool isFix)
    {
        var namesPaths = _scope is { Kind: ScopeKind.All, Pathspecs.Count: > 0 };
        var fixedNothing = isFix && _scope.Kind == ScopeKind.Staged && result.Selection.Conflicts.Count == 0;
        if (result.FilesWithFindings.Count > 0 || !(namesPaths || fixedNothing))
            return Advice.None;
        using var afterAdd = fixedNothing ? repository.AsIfAllAdded() : null;
        var selector = new ScopeSelector(afterAdd ?? repository, _scope.Pathspecs);
        var selection = afterAdd is null ? selector.Working() : selector.Changed();
        return ScopeRunner.Repairable(afterAdd ?? repository, selection, StatusLine.Progress) is [_, ..] paths
            ? new([selection.Scope.Fix]) { Instructions = $"There is unstaged damage on disk, in {PathList.Of(paths)}." }
            : Advice.None;
    }
}
