using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Repairs;
using EolHooks.Engine.Scopes;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Advisors;

/// <summary>Works out what the user can do about the findings of a check, from the state that they will be in.</summary>
internal sealed class Advisor(Repository repository, CheckResult result, AdviceContext context)
{
    /// <param name="outcome">What was repaired, and what remains.</param>
    public Advice For(RepairOutcome outcome, UnstagedCorrections? corrections = null)
    {
        corrections ??= UnstagedCorrections.None;
        var open = outcome.Remaining.Where(finding => !corrections.CorrectedFiles.Contains(finding.Path)).ToList();
        var choices = new ChoiceBuilder(repository, result, context).Of(outcome.Repaired, open).ToList();
        List<Remedy> repairs = [.. Repairs(open), .. StoredRepairs(open)];
        if (context.Elsewhere is { } commit)
        {
            var condition = $"you have checked out {Quoting.Name(commit)} on a branch";
            choices.AddRange(repairs.Select(fix => new Choice(condition, fix, context.Then)));
            return Advice.None with { Choices = choices };
        }

        var leftOut = corrections.Files.Count > 0 && repository.Layout.IsPartialCommit;
        var advice = new Advice([.. repairs.Count > 0 ? context.Switch : [], .. repairs]) { Choices = choices };
        advice = Staging(corrections).Before(AddAgain(corrections)).Before(advice).Before(Doctor([.. outcome.Repaired, .. open]));
        return advice with
        {
            Steps = [.. advice.Steps.Select(step => step.In(context.Folder))],
            Then = leftOut ? $"name {PathList.Of(corrections.Files)} in the commit too" : context.Then,
            Choices = [.. advice.Choices.Select(choice => choice with { Remedy = choice.Remedy.In(context.Folder) })],
        };
    }

    private static IEnumerable<Remedy> GitAdd(IEnumerable<RepoPath> paths, params string[] options) =>
        paths.Chunk(Remedy.MostPaths).Select(some => Remedy.Git(["add", .. options, .. some.Select(path => path.AsPathspec())]));

    private static Advice Staging(UnstagedCorrections corrections) =>
        corrections.Files.Count == 0
            ? Advice.None
            : new([.. GitAdd(corrections.Files)])
            {
                Instructions =
                    $"Your unstaged changes to {PathList.Of(corrections.Files)} would remove the errors in "
                    + $"{PathList.Of([.. corrections.CorrectedFiles])}.",
            };

    /// <summary>Once the attributes of a binary are right, its blob still lacks the CRs that git removed.</summary>
    private Advice AddAgain(UnstagedCorrections corrections)
    {
        var originals = result
            .FilesWithFindings.Where(file =>
                (file.Input.AlteredOnAdd && corrections.CorrectedFiles.Contains(file.Input.Path))
                || file.Findings.Any(finding => finding.Cause == FindingCause.AlteredWhenAdded)
            )
            .Select(file => file.Input.Path)
            .ToLookup(new AlteredBinaries(repository).FindOriginal);
        Choice Offer(RepoPath path) =>
            new($"{path} on disk is your original, and git has not checked it out", GitAdd([path], "--renormalize").Single());
        return new([.. GitAdd(originals[OriginalOnDisk.Yes], "--renormalize")])
        {
            Choices = [.. originals[OriginalOnDisk.Maybe].Take(Remedy.MostPaths).Select(Offer)],
        };
    }

    /// <summary>For working files that the next checkout would give the wrong ending again.</summary>
    private Advice Doctor(IEnumerable<Finding> findings)
    {
        if (context.Scope.Kind != ScopeKind.Worktree)
            return Advice.None;
        var untracked = result.FilesWithFindings.Where(file => file.Selected.Baselines.Count == 0);
        var byEditorConfig = findings
            .Where(finding =>
                finding is { RepairBlocker: RepairBlocker.NeedsAttribute } or { Fixable: true, Expected.NeedsAttribute: true }
            )
            .ExceptBy(untracked.Select(file => file.Input.Path), finding => finding.Path)
            .ToLookup(finding => finding.Expected?.Disk?.Reason == DiskEndingReason.EditorConfigCrlf);
        if (byEditorConfig[false].Any())
        {
            var local = DoctorAdvisor.FixLocally;
            return new([Remedy.EolHooks("doctor", "--fix")]) { Choices = [new("you cannot commit, use this instead", local)] };
        }
        // Doctor does not choose between .editorconfig and git.
        return byEditorConfig[true].Any()
            ? Advice.None with { Choices = [new("you want git and .editorconfig to agree", Remedy.EolHooks("doctor"))] }
            : Advice.None;
    }

    private IEnumerable<Remedy> Repairs(List<Finding> findings)
    {
        // A repair of the whole scope would also convert back these flips.
        var staying = findings
            .Where(finding => finding.RepairBlocker is RepairBlocker.EstablishedEnding)
            .Select(finding => finding.Path)
            .Union(context.Converted)
            .ToHashSet();
        var paths = findings
            .Where(finding => finding.Fixable && !staying.Contains(finding.Path) && !context.UndoneByHook.Contains(finding.Path))
            .Select(finding => finding.Path)
            .Distinct();
        foreach (var files in paths.GroupBy(context.Unstaged.Contains))
        {
            var scope = context.ScopeOf(files);
            foreach (var some in staying.Count > 0 ? files.Chunk(Remedy.MostPaths) : [[.. files]])
                yield return (context.NamesPaths || staying.Count > 0 ? scope.For(some) : scope).Fix;
        }
    }

    /// <summary>A working file is not repaired alone where its blob has the damage too.</summary>
    private Remedy[] StoredRepairs(List<Finding> findings)
    {
        var alsoStored = findings.FindAll(finding => finding.RepairBlocker is RepairBlocker.AlsoStored);
        if (alsoStored.Count == 0)
            return [];
        var stored = new ScopeSelector(repository).All().Only(alsoStored.Select(finding => finding.Path).ToHashSet());
        return ScopeRunner.Repairable(repository, stored, StatusLine.Progress) is [_, ..] paths
            ? [(context.Scope with { Kind = ScopeKind.All }).For(paths).Fix]
            : [];
    }
}
