using EolHooks.Advisors;
using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Gates;
using EolHooks.Engine.Scopes;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Installation;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Hooks;

/// <summary>"pre-commit run", by hand or in CI: checks the range or the files that were asked for.</summary>
internal sealed class ManagerRun(Repository repository)
{
    public ExitCode Range()
    {
        var scope = Scope.Between(ManagerStages.Variable("FROM_REF") ?? "HEAD", ManagerStages.Variable("TO_REF") ?? "HEAD");
        using var runner = new ScopeRunner(repository, scope, StatusLine.Progress);
        return GateReport.Print(ReportOf(runner.Check(), new ScopeAdvisor(repository, runner).Context));
    }

    public ExitCode Files(string[] names)
    {
        var asked = names.Select(name => new RepoPath(repository.Layout.Prefix + name)).ToHashSet();
        var (staged, modified) = (repository.Diffs.Staged(), repository.Index.Modified());
        // With no option the manager passes the staged files, with unstaged edits taken out. Only new damage counts then.
        if (asked.IsSubsetOf(staged.Value.Select(change => change.Path)) && !asked.Overlaps(modified))
            return new CommitGate(repository, HookNames.PreCommit).Run();

        var stored = new ScopeSelector(repository).All();
        var asStored = stored.Files.Select(file => file.Path).Where(asked.Contains).Except(modified).ToHashSet();
        asked.ExceptWith(asStored);
        // The manager's other hooks see the disk, so a file that was edited or never added is checked there.
        var onDisk = asked.Count > 0 ? ReportOf(new ScopeSelector(repository).Working().Only(asked)) : [];
        return GateReport.Print([.. ReportOf(stored.Only(asStored)), .. onDisk]);
    }

    // The repair names its files, so that it leaves alone those that the manager excludes.
    private GateReport[] ReportOf(Selection selection) =>
        ReportOf(
            new SelectionChecker(repository, selection, StatusLine.Progress).Run(),
            new(selection.Scope) { NamesPaths = true }
        );

    /// <returns>None in the mode off.</returns>
    private GateReport[] ReportOf(CheckResult result, AdviceContext context)
    {
        if (result.Settings.Mode == Mode.Off)
            return [];
        var corrections = UnstagedCorrections.Find(repository, result, StatusLine.Progress);
        var verdict = GateVerdict.Of(result) with { Corrections = corrections };
        var advice = new Advisor(repository, result, context).For(verdict.Repair.Outcome, corrections);
        var headline = verdict.Refuses ? "check failed" : $"checked {Words.Count(result.Checked, "file")}";
        return [new(verdict, headline, context, advice) { Limit = ReportLimits.InCommand }];
    }
}
