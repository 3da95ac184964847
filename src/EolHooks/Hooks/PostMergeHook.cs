using EolHooks.Advisors;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.PostMerge;
using EolHooks.Engine.Repairs;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Installation;
using EolHooks.Reports;

namespace EolHooks.Hooks;

/// <summary>post-merge and post-rewrite: what came in is reported and, in fix mode, its repair is staged.</summary>
internal sealed class PostMergeHook(Repository repository, string hook)
{
    public ExitCode Merged(bool squash) =>
        squash
            ? Run(IncomingChanges.Staged(repository, OperationState.ParentsFromEnvironment()))
            : Run(IncomingChanges.Committed(repository, repository.Operation.BeforeMerge, rebased: false));

    public ExitCode Rebased()
    {
        Terminal.Error.StartOnFreshLine();
        return Run(IncomingChanges.Committed(repository, repository.Operation.BeforeRebase, rebased: true));
    }

    private ExitCode Run(IncomingChanges? incoming)
    {
        if (incoming is null)
            return ExitCode.Clean;
        var checker = new SelectionChecker(repository, incoming.Selection, StatusLine.Progress);
        var mode = checker.Settings.PostMerge;
        if (mode == Mode.Off)
            return ExitCode.Clean;

        var result = incoming.WithBlame(repository, checker.Run());
        var repair =
            mode == Mode.Fix && result.HasErrors
                ? HookRepair.AfterMerge(repository, result, hook, incoming.IsStaged, StatusLine.Progress)
                : HookRepair.None(result);
        var report = new IncomingChangesReport(repository, incoming, hook == HookNames.PostMerge ? "merge" : "rebase");
        report.Print(result, repair, AdviceContext.AfterMerge(incoming.Selection));
        return ExitCode.Clean;
    }
}
