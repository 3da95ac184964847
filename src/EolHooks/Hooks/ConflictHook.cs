using EolHooks.Advisors;
using EolHooks.Core.Rules;
using EolHooks.Engine.Conflicts;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.MergeCommands;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Hooks;

/// <summary>post-index-change: the one hook that git runs when it stops on a conflict. Git ignores its exit code.</summary>
internal sealed class ConflictHook(Repository repository)
{
    private const int MostNamed = 10;

    public ExitCode Run(string[] arguments)
    {
        // A hook manager calls this without hooks/conflict-guard in front.
        static bool IsSet(string variable) => Environment.GetEnvironmentVariable(variable) is [_, ..];
        if (IsSet(Resolver.Variable) || IsSet("GIT_INDEX_FILE"))
            return ExitCode.Clean;
        // rerere.autoUpdate writes the index back as it was before this hook ran, so the work is done again, in silence.
        var afterRerere = File.Exists(Path.Join(Environment.GetEnvironmentVariable("GIT_DIR") ?? ".git", "MERGE_RR.lock"));
        if (!afterRerere && arguments is ["0", ..])
            return ExitCode.Clean;
        if (!afterRerere && repository.Index.Conflicts([]).Value.Count == 0)
        {
            new CleanPicks(repository).RecordIfAsked();
            return ExitCode.Clean;
        }
        new CleanPicks(repository).Forget();
        var mode = PolicyFiles.InIndex(repository).Settings.Conflicts;
        if (mode == Mode.Off || (afterRerere && mode != Mode.Fix))
            return ExitCode.Clean;

        Environment.SetEnvironmentVariable(Resolver.Variable, "1");
        var result = Resolver.Run(repository, new(DryRun: mode != Mode.Fix, IsFromHook: true), StatusLine.Progress);
        var helped = result.Resolutions.FindAll(resolution => resolution.Helps);
        if (afterRerere || helped.Count == 0)
            return ExitCode.Clean;

        if (result.Stop.Operation == OperationKind.Rebase)
            Terminal.Error.StartOnFreshLine();
        if (helped.TrueForAll(resolution => resolution.Kind == ResolutionKind.Left))
            ReportExcluded(helped);
        else if (mode == Mode.Fix)
            ReportSettled(result);
        else
            ReportCauses(helped, result);
        return ExitCode.Clean;
    }

    private static void ReportExcluded(List<Resolution> excluded)
    {
        Terminal.Error.Say($"line endings caused {Words.Count(excluded.Count, "conflict")} in files where they may be data.");
        Terminal.Error.Advise(Advice.None with { Choices = [.. ConflictAdvisor.ToMergeAnyway(excluded)] });
    }

    private static void ReportCauses(List<Resolution> helped, ResolveResult result)
    {
        foreach (var (what, count) in helped.Where(resolution => resolution.Kind != ResolutionKind.Left).CountBy(Describe))
            Terminal.Error.Say($"{Words.Count(count, "conflict is", "conflicts are")} {what}.");
        Terminal.Error.Advise(ConflictAdvisor.BeforeResolving(result));
    }

    private static string Describe(Resolution resolution) =>
        resolution.IsUnmarked ? "in UTF-16 or UTF-32, where git writes no conflict markers; such files can be merged by lines"
        : resolution.Kind == ResolutionKind.Settled ? "only line endings"
        : "partly line endings, and can be reduced to the lines that really differ";

    private static void ReportSettled(ResolveResult result)
    {
        var report = new ResolveReport(Terminal.Error, MostNamed);
        report.List(result.Resolutions.Where(resolution => resolution.Kind != ResolutionKind.Left));
        report.Summary(result.Resolutions);
        if (result.AllSettled)
            Terminal.Error.Line("No conflict is left, though git has not noticed and will still stop.");
        Terminal.Error.Advise(new ConflictAdvisor(result).Advise());
    }
}
