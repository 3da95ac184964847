using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Advisors;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Installation;
using EolHooks.Reports;

namespace EolHooks.Hooks;

/// <summary>"pre-commit run", by hand or in CI: judges the range or the files that were asked for.</summary>
internal sealed class ManagerRun(Repository repository)
{
    public ExitCode Range()
    {
        var scope = Scope.Between(ManagerStages.Variable("FROM_REF") ?? "HEAD", ManagerStages.Variable("TO_REF") ?? "HEAD");
        using var examination = new ScopeRunner(repository, scope, StatusLine.Progress);
        return Report(examination.Check(), verdict => examination.Advise(verdict, new([], verdict.Findings)));
    }

    public ExitCode Files(string[] names)
    {
        var asked = names.Select(name => new RepoPath(repository.Layout.Prefix + name)).ToHashSet();
        var (staged, modified) = (repository.Differences.Staged(), repository.Index.Modified());
        // With no option the manager passes the staged files, having set unstaged edits aside. Only new damage counts then.
        if (asked.IsSubsetOf(staged.Value.Select(change => change.Path)) && !asked.Overlaps(modified))
            return new CommitGate(repository, HookNames.PreCommit).Run();

        var stored = new ScopeSelector(repository).All();
        var asStored = stored.Candidates.Select(file => file.Path).Where(asked.Contains).Except(modified).ToHashSet();
        asked.ExceptWith(asStored);
        // The manager's other hooks see the disk, so a file that was edited or never added is judged there.
        ExitCode[] exits = [Judge(stored, asStored), asked.Count > 0 ? Judge(new ScopeSelector(repository).Working(), asked) : ExitCode.Clean];
        return exits.Max();
    }

    private static ExitCode Report(CheckResult verdict, Func<CheckResult, Advice> advise)
    {
        if (verdict.Settings.Mode == Mode.Off)
            return ExitCode.Clean;
        var report = new TextReport(Terminal.Error, ReportLimits.InCommand);
        report.Findings(verdict.Findings);
        report.HookNotes(verdict);
        if (verdict.Cases.Count > 0)
        {
            report.Summary($"checked {Words.Count(verdict.Checked, "file")}", verdict.Findings);
            Terminal.Error.Advise(advise(verdict));
        }
        return verdict.HasErrors && verdict.Settings.Mode != Mode.Warn ? ExitCode.Problems : ExitCode.Clean;
    }

    private ExitCode Judge(Selection all, HashSet<RepoPath> paths)
    {
        // The repair names its files, so that it leaves alone those that the manager excludes.
        var situation = new AdviceContext(all.Scope) { NamesPaths = true };
        return Report(
            new SelectionChecker(repository, all.Only(paths), StatusLine.Progress).Run(),
            verdict => new Advisor(repository, StatusLine.Progress).For(verdict, new([], verdict.Findings), situation)
        );
    }
}
