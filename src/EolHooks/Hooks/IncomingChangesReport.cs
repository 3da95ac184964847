using EolHooks.Advisors;
using EolHooks.Core;
using EolHooks.Engine.Checks;
using EolHooks.Engine.PostMerge;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Repairs;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Hooks;

/// <summary>Says what came in, and what a policy that came in means for the files that were here.</summary>
internal sealed class IncomingChangesReport(Repository repository, IncomingChanges incoming, string source)
{
    private readonly TextReport _report = new(Terminal.Error, ReportLimits.InHook);

    public void Print(CheckResult result, HookRepair repair, AdviceContext context)
    {
        var outcome = repair.Outcome;
        _report.Hook(result, repair);
        if (outcome.Repaired.Count > 0)
        {
            Terminal.Error.Say(
                $"repaired {Words.Count(outcome.Files, "file")} and staged the repair. Nothing is committed. {CommandText.Undo}"
            );
        }
        if (outcome.Remaining.Count > 0)
            _report.Summary($"came in with the {source}", outcome.Remaining);

        context = context with { Converted = incoming.ConvertedOnPurpose(repository, result) };
        var advice = new Advisor(repository, result, context).For(outcome);
        if (PolicyChangeImpact.Of(repository, incoming, result, StatusLine.Progress) is { } impact)
        {
            Say(impact.Stored, "stored");
            Say([.. impact.Stale, .. impact.OnDisk], "on disk");
            advice = AdviceFor(impact).Before(advice);
        }
        // A fix that is still to be run says itself how to commit, and that commit takes this repair along.
        var isLastStep = advice.Steps.Count == 0 || advice.Then is null;
        if (outcome.Repaired.Count > 0 && isLastStep && incoming.Selection.Conflicts.Count == 0)
        {
            advice = advice.Before(
                incoming.IsStaged ? CommitAdvisor.Everything : CommitAdvisor.AfterHook(repository, outcome.Paths)
            );
        }

        Terminal.Error.Advise(advice);
    }

    private static Advice AdviceFor(PolicyChangeImpact impact)
    {
        List<Remedy> steps = [];
        if (impact.Stale.Count > 0)
            steps.Add(Remedy.EolHooks("refresh", "--since", impact.Since[..12]));
        if (impact.OnDisk.Count > 0)
            steps.Add(Scope.Of(ScopeKind.Worktree).For(impact.OnDisk).Fix);
        if (impact.Repairable.Count > 0)
            steps.Add(Scope.Of(ScopeKind.All).For(impact.Repairable).Fix);
        var details = new Choice("you want to see why some files have no repair", Remedy.EolHooks("check", "--all"));
        return new(steps, impact.Repairable.Count > 0 ? "git commit" : null)
        {
            Choices = impact.Repairable.Count < impact.Stored.Count ? [details] : [],
        };
    }

    private static void Say(IReadOnlyList<RepoPath> paths, string place)
    {
        const int Named = 50;
        var files = $"{Words.Count(paths.Count, "file")} {place} with the old ones: {PathList.Of(paths, Named)}";
        if (paths.Count > 0)
            Terminal.Error.Say($"the rules for line endings have changed, which leaves {files}.");
    }
}
