using System.CommandLine;
using EolHooks.Advisors;
using EolHooks.Core;
using EolHooks.Engine.Conflicts;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.MergeCommands;
using EolHooks.Git.Objects;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Commands;

internal sealed class ResolveCommand : Subcommand
{
    private readonly Option<bool> _continue,
        _dryRun,
        _force;
    private readonly Argument<string[]> _pathspecs;

    public ResolveCommand()
        : base(
            "resolve",
            "Merge conflicted files again, ignoring line endings.",
            "resolve",
            "resolve --continue",
            "resolve --dry-run",
            "resolve --force src/App.cs"
        )
    {
        _continue = Flag("--continue", "Then make git go on, and settle each later stop, until one needs you.");
        _dryRun = Flag("--dry-run", "Say what would be settled, and write nothing.");
        _force = Flag("--force", "Also merge files that were edited since the conflict. The undo command brings the edits back.");
        _pathspecs = Operands("pathspec", "Git pathspecs that limit the files.");
    }

    private static ResolveReport Report => new(Terminal.Out);

    protected override ExitCode Run(ParseResult parsed)
    {
        var options = new ResolveOptions(parsed.GetValue(_force), parsed.GetValue(_dryRun))
        {
            Pathspecs = parsed.GetValue(_pathspecs) ?? [],
        };
        if (options.DryRun && parsed.GetValue(_continue))
            throw new FailureException("--continue makes commits, so it cannot be a dry run. Use --dry-run alone.");
        BlobStore.Preload();
        Environment.SetEnvironmentVariable(Resolver.Variable, "1");
        return parsed.GetValue(_continue) ? Continue(options) : Once(options);
    }

    private static ExitCode Once(ResolveOptions options)
    {
        using var repository = Repository.Open();
        var result = Resolver.Run(repository, options, StatusLine.Progress);
        Report.List(result.Resolutions, options.DryRun);
        if (result.Resolutions.Count == 0)
            Terminal.Out.Say($"nothing to resolve: no file is in conflict{NoteText.Under(options.Pathspecs)}.");
        else if (options.DryRun)
            Terminal.Out.Say($"a dry run: {ResolveReport.Counts(result.Resolutions)}. Nothing was written.");
        else
            Report.Summary(result.Resolutions);
        if (!options.DryRun)
            Terminal.Out.Advise(new ConflictAdvisor(result).Advise());
        return result.Resolutions.Count == 0 || (result.AllSettled && !options.DryRun) ? ExitCode.Clean : ExitCode.Problems;
    }

    private static ExitCode Continue(ResolveOptions options)
    {
        foreach (var round in new ContinueLoop(StatusLine.Progress).Run(options))
        {
            Report.List(round.At.Resolutions);
            if (round.Status != ContinueStatus.WentOn)
                return End(round);
            Report.Step(round);
        }
        return ExitCode.Problems;
    }

    private static ExitCode End(ContinueResult last)
    {
        var (at, git) = (last.At, $"git {last.Operation.GitCommandName()}");
        if (at.Resolutions.Count > 0)
            Report.Summary(at.Resolutions);
        else if (last.Status == ContinueStatus.Stopped && at is { Stop.Reason: StopReason.NoOperation, IsSettled: true })
            Terminal.Out.Say("nothing to resolve: no file is in conflict, and git has nothing to continue.");

        if (last.Status == ContinueStatus.NoProgress)
        {
            Terminal.Out.Say($"{git} did not go on, for the reason above.");
            Terminal.Out.Advise(StopAdvisor.AfterRefusal(last.Operation));
            return ExitCode.Problems;
        }
        if (last.Status == ContinueStatus.PausedForEditor)
        {
            Terminal.Out.Advise(StopAdvisor.ForEditor);
            return ExitCode.Problems;
        }
        if (last.Status == ContinueStatus.Finished)
            Terminal.Out.Say($"{git} has finished.");
        Terminal.Out.Advise(new ConflictAdvisor(at).Advise());
        var isAsAsked = last.Status == ContinueStatus.Finished
            || at.Stop.Reason is StopReason.NoOperation or StopReason.NoCommit or StopReason.SingleRevert or StopReason.Planned;
        return at.IsSettled && isAsAsked ? ExitCode.Clean : ExitCode.Problems;
    }
}
