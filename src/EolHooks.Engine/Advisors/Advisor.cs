using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.PostMerge;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Repairs;
using EolHooks.Engine.Selections;
using EolHooks.Git;

namespace EolHooks.Engine.Advisors;

/// <summary>Works out the way out of a verdict, from the situation that the user will be in.</summary>
public sealed class Advisor(Repository repository, Progress progress)
{
    /// <param name="outcome">What was repaired of the verdict, and what remains.</param>
    /// <param name="corrections">What is cured on disk already.</param>
    public Advice For(CheckResult result, RepairOutcome outcome, AdviceContext context, UnstagedCorrections? corrections = null)
    {
        corrections ??= UnstagedCorrections.None;
        var open = outcome.Remaining.Where(finding => !corrections.CorrectedFiles.Contains(finding.Path)).ToList();
        List<Remedy> repairs = [.. Repairs(open, context), .. StoredRepairs(open, context.Scope)];
        var choices = new ChoiceBuilder(repository, result).Of(outcome.Repaired, open, context).ToList();
        if (context.Elsewhere is { } commit)
        {
            var offers = repairs.Select(repair => new Choice(
                $"you have checked out {Quoting.Name(commit)} on a branch",
                repair,
                context.Then
            ));
            return Advice.None with { Choices = [.. choices, .. offers] };
        }

        List<Remedy> steps = [.. Staging(corrections), .. repairs.Count > 0 ? Approach(context) : [], .. repairs];
        var leftOut = corrections.Files.Count > 0 && repository.Layout.IsPartialCommit;
        return new(
            steps.ConvertAll(step => step.In(context.Folder)),
            leftOut ? $"name {PathList.Of(corrections.Files)} in the commit too" : context.Then
        )
        {
            Choices = choices.ConvertAll(choice => choice with { Remedy = choice.Remedy.In(context.Folder) }),
            Instructions =
                corrections.Files.Count > 0 ? $"{PathList.Of(corrections.Files)} on disk would cure {PathList.Of([.. corrections.CorrectedFiles])}." : null,
        };
    }

    /// <summary>Where a scope was clean, but the user most likely meant damage that is on disk only.</summary>
    public Advice ForDisk(Scope scope)
    {
        using var afterAdd = scope.Kind == ScopeKind.Staged ? repository.AsIfAllAdded() : null;
        var selection = afterAdd is null
            ? new ScopeSelector(repository, scope.Pathspecs).Working()
            : new ScopeSelector(afterAdd, scope.Pathspecs).Changed();
        return Fixable(afterAdd ?? repository, selection) is [_, ..] paths
            ? Advice.Run(selection.Scope.Fix) with
            {
                Instructions = $"There is damage on disk that is not staged, in {PathList.Of(paths)}.",
            }
            : Advice.None;
    }

    public static Advice For(PolicyChangeImpact left)
    {
        List<Remedy> steps = [];
        if (left.Stale.Count > 0)
            steps.Add(Remedy.EolHooks("refresh", "--since", left.Since[..12]));
        if (left.OnDisk.Count > 0)
            steps.Add(Scope.Of(ScopeKind.Worktree).For(left.OnDisk).Fix);
        if (left.Repairable.Count > 0)
            steps.Add(Scope.Of(ScopeKind.All).For(left.Repairable).Fix);
        return new(steps, left.Repairable.Count > 0 ? "git commit" : null)
        {
            Choices =
                left.Repairable.Count < left.Stored.Count
                    ? [new("you want to see why some have no repair", Remedy.EolHooks("check", "--all"))]
                    : [],
        };
    }

    /// <summary>The repair of the whole scope.</summary>
    public static Advice Repair(AdviceContext context) => new([.. Approach(context), context.Scope.Fix.In(context.Folder)]);

    private static Remedy[] Approach(AdviceContext context) => context.Branch is { } branch ? [Remedy.Git("switch", branch)] : [];

    private static IEnumerable<Remedy> Staging(UnstagedCorrections corrections) =>
        corrections.Files.Chunk(Remedy.MostPaths).Select(files => Remedy.Git(["add", .. files.Select(file => file.AsPathspec())]));

    private static IEnumerable<Remedy> Repairs(List<Finding> findings, AdviceContext context)
    {
        // A wide fix would convert back a flip that is to stay.
        var staying = findings
            .Where(finding => finding is { Rule: FlippedRule, RepairBlocker: RepairBlocker.EstablishedEnding })
            .Select(finding => finding.Path)
            .ToHashSet();
        var paths = findings
            .Where(finding => finding.Fixable && !staying.Contains(finding.Path))
            .Select(finding => finding.Path)
            .Distinct();
        foreach (var files in paths.GroupBy(context.Unstaged.Contains))
        {
            var scope = files.Key ? Scope.Of(ScopeKind.Changed) : context.Scope;
            foreach (var some in staying.Count > 0 ? files.Chunk(Remedy.MostPaths) : [[.. files]])
                yield return (context.NamesPaths || staying.Count > 0 ? scope.For(some) : scope).Fix;
        }
    }

    /// <summary>A working file is not repaired alone where its blob has the damage too.</summary>
    private Remedy[] StoredRepairs(List<Finding> findings, Scope scope)
    {
        var held = findings.Where(finding => finding.RepairBlocker is not null).Select(finding => finding.Path).ToHashSet();
        return
            scope.Kind == ScopeKind.Worktree
            && held.Count > 0
            && Fixable(repository, new ScopeSelector(repository).All().Only(held)) is [_, ..] paths
            ? [(scope with { Kind = ScopeKind.All }).For(paths).Fix]
            : [];
    }

    private List<RepoPath> Fixable(Repository where, Selection selection) =>
        [
            .. new SelectionChecker(where, selection, progress)
                .CheckedFiles.Where(file => file.Findings.Any(finding => finding.Fixable))
                .Select(file => file.Input.Path),
        ];
}
