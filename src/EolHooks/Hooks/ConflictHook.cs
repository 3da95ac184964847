using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Conflicts;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Reports;

namespace EolHooks.Hooks;

/// <summary>post-index-change: the one hook that git runs when it stops on a conflict. Git ignores how it ends.</summary>
internal sealed class ConflictHook(Repository repository)
{
    private const int MostNamed = 10;

    public ExitCode Run(string[] arguments)
    {
        // A hook manager calls this without hooks/conflict-guard in front.
        var afterRerere = File.Exists(Path.Join(Environment.GetEnvironmentVariable("GIT_DIR") ?? ".git", "MERGE_RR.lock"));
        var isOwnOrTemporary = Array.Exists([Resolver.Variable, "GIT_INDEX_FILE"], name =>
            Environment.GetEnvironmentVariable(name) is [_, ..]
        );
        var mayBeNew = !isOwnOrTemporary && (arguments is not ["0", ..] || afterRerere);
        if (!mayBeNew || repository.Index.Conflicts([]).Value is not [_, ..] unmerged)
            return ExitCode.Clean;
        var mode = PolicyFiles.InIndex(repository).Settings.Conflicts;
        if (mode == Mode.Off || (afterRerere && mode != Mode.Fix))
            return ExitCode.Clean;

        Environment.SetEnvironmentVariable(Resolver.Variable, "1");
        using var workTreeLock = mode == Mode.Fix ? WorkTreeLock.Acquire(repository, StatusLine.Progress) : null;
        var stop = new OperationInProgress(repository, unmerged, early: true);
        var resolutions = new Resolver(repository, stop, new(IsFromHook: true), StatusLine.Progress).Run(unmerged, workTreeLock);
        if (afterRerere || !resolutions.Exists(resolution => resolution.Helps))
            return ExitCode.Clean;

        if (stop.Kind == OperationKind.Rebase)
            Terminal.Error.StartOnFreshLine();
        if (resolutions.TrueForAll(resolution => resolution.Kind == ResolutionKind.Left || !resolution.Helps))
            Ask(resolutions.FindAll(resolution => resolution.Helps));
        else if (workTreeLock is null)
            Announce(resolutions, stop);
        else
            Report(resolutions, stop);
        return ExitCode.Clean;
    }

    private static void Ask(List<Resolution> doubtful)
    {
        Terminal.Error.Say($"line endings are behind {Words.Count(doubtful.Count, "conflict")} in files where they may be data.");
        Terminal.Error.Advise(Advice.None with { Choices = [.. ConflictAdvisor.Consents(doubtful)] });
    }

    private static void Announce(List<Resolution> resolutions, OperationInProgress stop)
    {
        var helped = resolutions.Where(resolution => resolution is { Helps: true, Kind: not ResolutionKind.Left });
        foreach (var (what, count) in helped.CountBy(Describe))
            Terminal.Error.Say($"{Words.Count(count, "conflict is", "conflicts are")} {what}.");
        var hasMoreStops = stop.Kind is OperationKind.Rebase or OperationKind.CherryPick or OperationKind.Revert;
        Choice[] choices =
            hasMoreStops && resolutions.TrueForAll(resolution => resolution.Kind == ResolutionKind.Settled)
                ? [new("you want this and every later stop settled and committed", ConflictAdvisor.ResolveContinue)]
                : [];
        Terminal.Error.Advise(Advice.Run(Remedy.EolHooks("resolve")) with { Choices = choices });
    }

    private static string Describe(Resolution resolution) =>
        resolution.IsUnmarked ? "in UTF-16 or UTF-32, where git leaves no markers; eolhooks merges those by lines"
        : resolution.Kind == ResolutionKind.Settled ? "only line endings"
        : "partly line endings, and can be cut down to the lines that differ";

    private void Report(List<Resolution> resolutions, OperationInProgress stop)
    {
        var report = new ResolveReport(Terminal.Error, MostNamed);
        report.List(resolutions.Where(resolution => resolution.Kind != ResolutionKind.Left));
        report.Summary(resolutions);
        if (resolutions.TrueForAll(resolution => resolution.Kind == ResolutionKind.Settled))
            Terminal.Error.Line("No conflict is left, though git has not noticed and will still stop.");
        Terminal.Error.Advise(new ConflictAdvisor(repository, stop).Advise(resolutions));
    }
}
