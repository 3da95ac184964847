using EolHooks.Core;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Repairs;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;

namespace EolHooks.Engine.Advisors;

/// <summary>What check and fix share, so that they agree: one scope, its verdict, and the way out of it.</summary>
public sealed class ScopeRunner(Repository repository, Scope scope, Progress progress) : IDisposable
{
    private readonly Repository? _afterAdd = scope.Kind == ScopeKind.Changed ? repository.AsIfAllAdded() : null;
    private readonly CommitRange? _range = scope.Range is { } text ? CommitRange.Parse(repository, text) : null;
    private readonly Advisor _advisor = new(repository, progress);

    /// <summary>Whether the files to repair are the ones that are checked out.</summary>
    public bool IsAtHead =>
        _range is null || (repository.Layout.Root is not null && repository.Revisions.Find("HEAD") == _range.Tip);

    private Repository Judged => _afterAdd ?? repository;

    private AdviceContext Situation => _range is null ? new(scope) : AdviceContext.OfRange(repository, _range, scope);

    public CheckResult Check() => Inspect(Select());

    /// <summary>A range is repaired as the index has it now, so that staged work is kept.</summary>
    public CheckResult CheckForRepair() =>
        _range is null ? Check() : Inspect(new ScopeSelector(repository, scope.Pathspecs).RangeInIndex(_range));

    /// <param name="workTreeLock">Null for a dry run.</param>
    public RepairOutcome Repair(CheckResult result, WorkTreeLock? workTreeLock) =>
        new Repairer(Judged, result, _ => true, progress).Run(
            workTreeLock,
            string.Join(' ', scope.Fix.Arguments.Select(Quoting.Argument))
        );

    public Advice Advise(CheckResult result, RepairOutcome outcome) =>
        _advisor.For(
            result,
            outcome,
            Situation,
            outcome.Repaired.Count > 0 ? null : UnstagedCorrections.Find(repository, result, progress)
        );

    /// <summary>How to get to where the range can be repaired.</summary>
    public Advice AdviseOnRange()
    {
        if (_range is null || repository.Layout.Root is null)
            return Advice.None;
        var context = Situation;
        if (context.Elsewhere is null)
            return Advisor.Repair(context);
        // The user has committed more since, and the repair goes on top of that.
        var isBehind = repository.Revisions.MergeBases(_range.Tip, "HEAD").Contains(_range.Tip);
        return isBehind
            ? Advice.Run((Scope.Between(_range.Bases[0][..12]) with { Pathspecs = scope.Pathspecs }).Fix)
            : Advice.None;
    }

    /// <summary>For a verdict with no findings.</summary>
    public Advice AdviseOnDisk(CheckResult result, bool repairing)
    {
        var named = scope is { Kind: ScopeKind.All, Pathspecs.Count: > 0 };
        var idle = repairing && scope.Kind == ScopeKind.Staged && result.Selection.Conflicts.Count == 0;
        return named || idle ? _advisor.ForDisk(scope) : Advice.None;
    }

    /// <summary>The files that check finds errors in, in the commits of the range, and that the index has cured.</summary>
    public IReadOnlyList<RepoPath> RepairedInIndex(CheckResult inIndex)
    {
        if (_range is null || repository.Diffs.Staged().Value.Count == 0)
            return [];
        static IEnumerable<RepoPath> Failing(CheckResult result) =>
            result.Findings.Where(finding => finding.IsError).Select(finding => finding.Path);
        return [.. Failing(Check()).Except(Failing(inIndex))];
    }

    public void Dispose() => _afterAdd?.Dispose();

    private CheckResult Inspect(Selection selection) => new SelectionChecker(Judged, selection, progress).Run();

    private Selection Select()
    {
        var selector = new ScopeSelector(Judged, scope.Pathspecs);
        return _range is not null ? selector.Range(_range)
            : scope.Kind switch
            {
                ScopeKind.All => selector.All(),
                ScopeKind.Changed => selector.Changed(),
                ScopeKind.Worktree => selector.Working(),
                _ => selector.Staged(),
            };
    }
}
