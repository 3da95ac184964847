using System.CommandLine;
using EolHooks.Core;
using EolHooks.Engine.Conflicts;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Objects;
using EolHooks.Reports;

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
            "Merge conflicted files again, with line endings set aside.",
            "resolve",
            "resolve --continue",
            "resolve --dry-run",
            "resolve --force src/App.cs"
        )
    {
        _continue = Flag("--continue", "Then make git go on, and settle each later stop, to the end or to a true conflict.");
        _dryRun = Flag("--dry-run", "Say what would be settled, and write nothing.");
        _force = Flag("--force", "Also merge files that were edited since the conflict. eolhooks undo brings the edits back.");
        _pathspecs = Operands("pathspec", "Git pathspecs that limit the files.");
    }

    private static ResolveReport Report => new(Terminal.Out);

    protected override ExitCode Run(ParseResult parsed)
    {
        var request = new Request(parsed.GetValue(_pathspecs) ?? [], parsed.GetValue(_force), parsed.GetValue(_dryRun));
        if (request.DryRun && parsed.GetValue(_continue))
            throw new FailureException("--continue makes commits, so it cannot be a dry run. Use --dry-run alone.");
        BlobStore.Preload();
        Environment.SetEnvironmentVariable(Resolver.Variable, "1");
        return parsed.GetValue(_continue) ? ToTheEnd(request) : Once(request);
    }

    private static ExitCode Once(Request request)
    {
        using var repository = Repository.Open();
        var (stop, resolutions) = Settle(repository, request);
        return Conclude(repository, stop, resolutions, request);
    }

    private static ExitCode ToTheEnd(Request request)
    {
        // The user's folder may not exist in every commit on the way.
        string? root = null;
        for (; ; request = new([], Force: false, DryRun: false))
        {
            using var repository = Repository.Open(root);
            root = repository.Layout.WorkRoot;
            var (stop, resolutions) = Settle(repository, request);
            var isOpen = !AllSettled(resolutions) || repository.Index.Conflicts([]).Value.Count > 0 || stop.IsFailedPatch;
            if (isOpen || !stop.Kind.HasContinueCommand())
                return Conclude(repository, stop, resolutions, request) == ExitCode.Clean && !isOpen ? ExitCode.Clean : ExitCode.Problems;
            if (GoOn(new(repository, stop), stop.Kind.GitCommandName()) is { } exit)
                return exit;
        }
    }

    /// <returns>Null at the next stop.</returns>
    private static ExitCode? GoOn(ContinueRunner runner, string verb)
    {
        if (runner.Marked() is [_, ..] marked)
        {
            Terminal.Out.Say($"not going on: conflict markers are staged in {PathList.Of(marked)}.");
            Choice[] choices =
            [
                new("you have removed them and added that", ConflictAdvisor.ResolveContinue),
                new("they belong there", Remedy.Git(verb, "--continue")),
            ];
            Terminal.Out.Advise(Advice.None with { Choices = choices });
            return ExitCode.Problems;
        }
        if (runner.NeedsEditor)
        {
            Terminal.Out.Say("not going on: this rebase rewords a commit, and that needs your editor.");
            Terminal.Out.Advise(Advice.Run(Remedy.Git(verb, "--continue")));
            return ExitCode.Problems;
        }

        var (status, said, skipped) = runner.Continue();
        if (skipped is not null)
            Terminal.Out.Say($"skipped {skipped}, which changes nothing here.");
        Report.Relay(said);
        if (status == ContinueStatus.NextStop)
            return null;
        Terminal.Out.Say(
            status switch
            {
                ContinueStatus.Finished => $"git {verb} has finished.",
                ContinueStatus.PlannedStop => "the rebase has come to a stop that you planned.",
                _ => $"git {verb} did not go on, for the reason above.",
            }
        );
        return status == ContinueStatus.Refused ? ExitCode.Problems : ExitCode.Clean;
    }

    /// <summary>Gives up the workshop before it returns, since a hook of the next commit may need it.</summary>
    private static (OperationInProgress, List<Resolution>) Settle(Repository repository, Request request)
    {
        repository.RequireWorkTree();
        using var workTreeLock = request.DryRun ? null : WorkTreeLock.Acquire(repository, StatusLine.Progress);
        var pathspecs = new Pathspecs(repository, request.Pathspecs);
        var everywhere = repository.Index.Conflicts([]);
        var matching = pathspecs.IsEmpty ? everywhere : repository.Index.Conflicts(pathspecs.ForGit);
        var stop = new OperationInProgress(repository, everywhere.Value);
        var options = ResolveOptions.Of(repository, request.Pathspecs, request.Force);
        var resolver = new Resolver(repository, stop, options, StatusLine.Progress);
        var resolutions = resolver.Run(matching.Value.FindAll(entry => pathspecs.Admit(entry.Path)), workTreeLock, pathspecs.IsEmpty);
        Report.List(resolutions, request.DryRun);
        return (stop, resolutions);
    }

    private static ExitCode Conclude(Repository repository, OperationInProgress stop, List<Resolution> resolutions, Request request)
    {
        var pathspecs = new Pathspecs(repository, request.Pathspecs);
        if (resolutions.Count == 0)
            Terminal.Out.Say($"nothing to resolve: no file is in conflict{NoteText.Under(pathspecs.Given)}.");
        else if (request.DryRun)
            Terminal.Out.Say($"a dry run: {ResolveReport.Counts(resolutions)}. Nothing was written.");
        else
            Report.Summary(resolutions);
        var isWaiting = stop.HadConflicts || repository.Operation.IsInsideStep || repository.Operation.IsMerging;
        if (!request.DryRun && (resolutions.Count > 0 || isWaiting))
            Terminal.Out.Advise(new ConflictAdvisor(repository, stop).Advise(resolutions));
        return resolutions.Count == 0 || (AllSettled(resolutions) && !request.DryRun) ? ExitCode.Clean : ExitCode.Problems;
    }

    private static bool AllSettled(List<Resolution> resolutions) =>
        resolutions.TrueForAll(resolution => resolution.Kind == ResolutionKind.Settled);

    private sealed record Request(string[] Pathspecs, bool Force, bool DryRun);
}
