using EolHooks.Core;
using EolHooks.Engine.Advisors;
using EolHooks.Engine.Checks;
using EolHooks.Engine.PostMerge;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Repairs;
using EolHooks.Git;
using EolHooks.Reports;

namespace EolHooks.Hooks;

/// <summary>Says what came in, and what a policy that came in means for the files that were here.</summary>
internal sealed class IncomingChangesReport(Repository repository, IncomingChanges incoming, string source)
{
    private readonly TextReport _report = new(Terminal.Error, ReportLimits.InHook);

    /// <param name="commit">How to commit what was repaired.</param>
    public void Print(CheckResult result, RepairOutcome outcome, AdviceContext context, Advice commit)
    {
        _report.Outcome(outcome, "repaired");
        _report.HookNotes(result);
        if (outcome.Repaired.Count > 0)
        {
            Terminal.Error.Say(
                $"repaired {Words.Count(outcome.Files, "file")} and staged the repair. Nothing is committed. {AdviceReport.Undo}"
            );
        }

        if (outcome.Remaining.Count > 0)
            _report.Summary($"came in with the {source}", outcome.Remaining);

        var advice = new Advisor(repository, StatusLine.Progress).For(result, outcome, context);
        if (PolicyChangeImpact.Of(repository, incoming, result, StatusLine.Progress) is { } left)
        {
            Say(left.Stored, "stored");
            Say([.. left.Stale, .. left.OnDisk], "on disk");
            var mending = Advisor.For(left);
            advice = mending.Before(advice);
        }
        // A fix that is still to be run says itself how to commit, and that commit takes this repair along.
        var commits = outcome.Repaired.Count > 0 && (advice.Steps.Count == 0 || advice.Then is null);
        Terminal.Error.Advise(commits ? advice.Before(commit) : advice);
    }

    private static void Say(IReadOnlyList<RepoPath> paths, string state)
    {
        const int Named = 50;
        if (paths.Count > 0)
        {
            Terminal.Error.Say(
                $"the rules for endings changed, and leave {Words.Count(paths.Count, "file")} {state} with the old ones: {PathList.Of(paths, Named)}."
            );
        }
    }
}
