using EolHooks.Core;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Repairs;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;

namespace EolHooks.Engine.Scopes;

/// <summary>Runs check or fix on one scope. Both go through here, so that they agree.</summary>
public sealed class ScopeRunner(Repository repository, Scope scope, Progress progress) : IDisposable
{
    private readonly Repository? _afterAdd = scope.Kind == ScopeKind.Changed ? repository.AsIfAllAdded() : null;

    public Scope Scope => scope;

    public CommitRange? Range { get; } = scope.Range is { } text ? CommitRange.Parse(repository, text) : null;

    /// <summary>Whether the files to repair are the ones that are checked out.</summary>
    public bool IsAtHead =>
        Range is null || (repository.Layout.Root is not null && repository.Revisions.Find("HEAD") == Range.Tip);

    private Repository Checked => _afterAdd ?? repository;

    private ScopeSelector Selector => new(Checked, scope.Pathspecs);

    public CheckResult Check() =>
        Range is not null ? Check(Selector.Range(Range))
        : scope.IncludesStaged ? CheckStoredAndStaged()
        : scope.Kind switch
        {
            ScopeKind.All => Check(Selector.All()),
            ScopeKind.Changed => Check(Selector.Changed()),
            ScopeKind.Worktree => Check(Selector.Working()),
            _ => Check(Selector.Staged()),
        };

    /// <param name="workTreeLock">Null for a dry run.</param>
    public FixResult Fix(WorkTreeLock? workTreeLock)
    {
        // A range is repaired as the index has it now, so that staged work is kept.
        var result = Range is null ? Check() : Check(Selector.RangeInIndex(Range));
        var staged = scope.Kind is ScopeKind.All or ScopeKind.Range ? repository.Diffs.Staged().Value : [];
        var repairedEarlier = Range is not null && staged.Count > 0 ? Failing(Check()).Except(Failing(result)).ToList() : [];
        var action = string.Join(' ', scope.Fix.Arguments.Select(Quoting.Argument));
        var outcome = new Repairer(Checked, result, _ => true, progress).Run(workTreeLock, action);
        if (outcome.Repaired.Count > 0 && scope.Kind is ScopeKind.Staged or ScopeKind.Changed)
            workTreeLock?.Journal.MarkUncommitted();
        return new(result, outcome, IsDryRun: workTreeLock is null, repairedEarlier, [.. staged.Select(change => change.Path)]);
    }

    public List<string> UnmatchedPathspecs(CheckResult result) =>
        new UnmatchedPathspecs(Checked, scope.Kind, Range?.Tip).Among(scope.Pathspecs, result.Selection);

    /// <summary>The files that fix would repair in a selection.</summary>
    public static List<RepoPath> Repairable(Repository repository, Selection selection, Progress progress) =>
        [
            .. new SelectionChecker(repository, selection, progress)
                .CheckedFiles.Where(file => file.Findings.Any(finding => finding.Fixable))
                .Select(file => file.Input.Path),
        ];

    public void Dispose() => _afterAdd?.Dispose();

    private static IEnumerable<RepoPath> Failing(CheckResult result) =>
        result.Findings.Where(finding => finding.IsError).Select(finding => finding.Path);

    private CheckResult Check(Selection selection)
    {
        var checker = new SelectionChecker(Checked, selection, progress);
        return selection.Scope.Kind is ScopeKind.Staged or ScopeKind.Changed
            ? new AlteredBinaries(Checked).AddTo(checker.Run(), checker.Attributes)
            : checker.Run();
    }

    /// <summary>
    /// A stored file alone cannot show a flip. So a file whose staged change has the wrong ending is given its baselines,
    /// which decide the ending, while its old damage still counts.
    /// </summary>
    private CheckResult CheckStoredAndStaged()
    {
        var staged = Check(Selector.Staged()).FilesWithFindings.Where(file => !file.Findings.All(finding => finding.IsNotice));
        var changes = staged.ToDictionary(file => file.Input.Path);
        SelectedFile WithBaselines(SelectedFile file) =>
            changes.GetValueOrDefault(file.Path) is { } change
            && change.Findings.Any(finding => finding is { Rule.ComparesEndings: true, IsNotice: false })
                ? change.Selected
                : file;
        var all = Selector.All();
        var stored = Check(all with { Files = [.. all.Files.Select(WithBaselines)], Scope = scope });
        var onlyAsChange = changes.Keys.Except(stored.FilesWithFindings.Select(file => file.Input.Path));
        return stored with { FilesWithFindings = [.. stored.FilesWithFindings, .. onlyAsChange.Select(path => changes[path])] };
    }
}
