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
        using var runner = new ScopeRunner(repository, scope, StatusLine.Progress);
        return Report(runner.Check(), result => runner.Advise(result, new([], result.Findings)));
    }

    public ExitCode Files(string[] names)
    {
        var asked = names.Select(name => new RepoPath(repository.Layout.Prefix + name)).ToHashSet();
        var (staged, modified) = (repository.Diffs.Staged(), repository.Index.Modified());
        // With no option the manager passes the staged files, having set unstaged edits aside. Only new damage counts then.
        if (asked.IsSubsetOf(staged.Value.Select(change => change.Path)) && !asked.Overlaps(modified))
            return new CommitGate(repository, HookNames.PreCommit).Run();

        var stored = new ScopeSelector(repository).All();
        var asStored = stored.Files.Select(file => file.Path).Where(asked.Contains).Except(modified).ToHashSet();
        asked.ExceptWith(asStored);
        // The manager's other hooks see the disk, so a file that was edited or never added is judged there.
        ExitCode[] exits = [Judge(stored, asStored), asked.Count > 0 ? Judge(new ScopeSelector(repository).Working(), asked) : ExitCode.Clean];
        return exits.Max();
    }

    private static ExitCode Report(CheckResult result, Func<CheckResult, Advice> advise)
    {
        if (result.Settings.Mode == Mode.Off)
            return ExitCode.Clean;
        var report = new TextReport(Terminal.Error, ReportLimits.InCommand);
        report.Findings(result.Findings);
        report.HookNotes(result);
        if (result.FilesWithFindings.Count > 0)
        {
            report.Summary($"checked {Words.Count(result.Checked, "file")}", result.Findings);
            Terminal.Error.Advise(advise(result));
        }
        return result.HasErrors && result.Settings.Mode != Mode.Warn ? ExitCode.Problems : ExitCode.Clean;
    }

    private ExitCode Judge(Selection all, HashSet<RepoPath> paths)
    {
        // The repair names its files, so that it leaves alone those that the manager excludes.
        var context = new AdviceContext(all.Scope) { NamesPaths = true };
        return Report(
            new SelectionChecker(repository, all.Only(paths), StatusLine.Progress).Run(),
            result => new Advisor(repository, StatusLine.Progress).For(result, new([], result.Findings), context)
        );
    }
}
