using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Advisors;
using EolHooks.Engine.Checks;
using EolHooks.Engine.PostMerge;
using EolHooks.Engine.Remedies;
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
            ? Run(IncomingChanges.Staged(repository, OperationState.ParentsFromEnvironment()), squash)
            : Run(IncomingChanges.Committed(repository, repository.Operation.BeforeMerge, rebased: false), squash);

    public ExitCode Rebased()
    {
        Terminal.Error.StartOnFreshLine();
        return Run(IncomingChanges.Committed(repository, repository.Operation.BeforeRebase, rebased: true), squash: false);
    }

    private ExitCode Run(IncomingChanges? incoming, bool squash)
    {
        if (incoming is null)
            return ExitCode.Clean;
        var checker = new SelectionChecker(repository, incoming.Selection, StatusLine.Progress);
        var mode = checker.Settings.PostMerge;
        if (mode == Mode.Off)
            return ExitCode.Clean;

        var result = incoming.WithBlame(repository, checker.Run());
        var outcome = mode == Mode.Fix && result.HasErrors ? Repair(result, squash) : new([], result.Findings);
        var commit =
            !squash ? CommitAdvisor.Alone
            : incoming.Selection.Conflicts.Count == 0 ? Advice.Run(Remedy.Git("commit"))
            : Advice.None;
        new IncomingChangesReport(repository, incoming, hook == HookNames.PostMerge ? "merge" : "rebase").Print(
            result,
            outcome,
            AdviceContext.AfterMerge(incoming.Selection),
            commit
        );
        return ExitCode.Clean;
    }

    private RepairOutcome Repair(CheckResult result, bool squash)
    {
        var staged = squash ? null : repository.Diffs.Staged();
        var edited = repository.Index.Modified();
        edited.UnionWith(repository.Operation.Autostashed());
        edited.UnionWith(staged?.Value.Select(change => change.Path) ?? []);

        // Whoever converted a whole file may have meant it, and converting it back would start a tug of war.
        var flipped = result.Findings.Where(finding => finding.Rule is FlippedRule).Select(finding => finding.Path);
        var spared = edited.Union(flipped).ToHashSet();
        var outcome = HookRepair.Run(repository, result, hook, finding => !spared.Contains(finding.Path), StatusLine.Progress);
        var held = outcome.Remaining.Where(finding => finding.Fixable).Select(finding => finding.Path).Intersect(edited).ToList();
        return held.Count == 0
            ? outcome
            : outcome with
            {
                Notes = [.. outcome.Notes, new Note.Text($"only reporting {PathList.Of(held)}, because of your local edits.")],
            };
    }
}
