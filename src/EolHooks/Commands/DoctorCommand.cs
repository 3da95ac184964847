using System.CommandLine;
using EolHooks.Advisors;
using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Doctor;
using EolHooks.Engine.Proposals;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Configuration;
using EolHooks.Installation;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Commands;

internal sealed class DoctorCommand : SetupCommand
{
    private const string HooksInstalled = "hooks-installed";

    private readonly Option<bool> _fix,
        _local;
    private readonly Option<string[]> _also;

    public DoctorCommand()
        : base(
            "doctor",
            "Check the hooks, the settings, the stored files and the files on disk.",
            "doctor",
            "doctor --fix",
            "doctor --fix --local"
        )
    {
        _fix = Flag("--fix", "Install the hooks, stage the missing attributes, and repair the files. Nothing is committed.");
        _local = Flag("--local", "With --fix: repair only this clone, through .git/info/attributes. Nothing is staged.");
        _also = AddOption(new Option<string[]>("--also") { Description = "With --fix: also repair the files of this note." });
        _also.AcceptOnlyFromAmong([.. DoctorAdvisor.NotedChecks.Keys]);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var isLocal = parsed.GetValue(_local);
        var also = Array.ConvertAll(parsed.GetValue(_also) ?? [], name => DoctorAdvisor.NotedChecks[name]);
        if (parsed.GetValue(_fix))
            return Fix(new() { IsLocal = isLocal, CorrectsLines = !isLocal, Also = also }, hasWorkTree: HasWorkTree(isLocal));
        return isLocal || also.Length > 0
            ? throw new FailureException($"{(isLocal ? _local : (Option)_also).Name} goes with --fix.")
            : Examine(applied: null).Print(inFull: true, Advice.None);
    }

    private static bool HasWorkTree(bool isRequired)
    {
        using var repository = Repository.Open();
        GitVersion.Require(repository);
        if (isRequired)
            repository.RequireWorkTree();
        return repository.Layout.Root is not null;
    }

    /// <summary>Someone who only wants another team's project to run on their machine has not asked for commit hooks.</summary>
    private static List<DoctorCheck> HookChecks(Repository repository, SetupGoal? goal)
    {
        var checks = new HookChecks(repository, GitVersion.Require(repository)).Run().ToList();
        if (goal is not { IsLocal: true } || UsesEolHooks(repository))
            return checks;
        var note = new DoctorCheck(HooksInstalled, "--local installs no hooks where the repository has no .eolhooks")
        {
            Advice = DoctorAdvisor.If("you want your commits checked", Remedy.EolHooks("install")),
        };
        return checks.ConvertAll(check => check is { Name: HooksInstalled, Failed: true } ? note : check with { Install = null });
    }

    private static bool UsesEolHooks(Repository repository) =>
        repository.WorkTree.Read(PolicyFiles.SettingsPath) is not null
        || HookNames.All.Any(hook => Shim.For(repository.Layout.HooksDir, hook).IsOurs);

    private static DoctorReport Examine(SetupGoal? applied)
    {
        using var repository = Repository.Open();
        var checks = HookChecks(repository, applied);
        var files = repository.Layout.Root is null ? null : new TrackedFiles(repository, StatusLine.Progress);
        checks.Add(SettingsCheck(() => files?.ValidSettings() ?? new(repository.Config.OwnSettings)));
        if (files is null || checks[^1].Failed)
            return new(checks);

        var fileChecks = new FileChecks(files, new(repository, applied));
        var onFiles = fileChecks.Run().ToList();
        var advisesFix = onFiles.Exists(check => check.Advice?.Steps.Contains(DoctorAdvisor.Fix) is true);
        return new([.. checks, .. onFiles])
        {
            Histogram = applied is null ? new(files.All) : null,
            PlannedLines = advisesFix ? SetupReport.Lines(fileChecks.Plan) : [],
        };
    }

    private static DoctorCheck SettingsCheck(Func<Settings> read)
    {
        static string Name(Mode mode) => mode.ToString().ToLowerInvariant();

        try
        {
            var settings = read();
            var (mode, conflicts, postMerge) = (Name(settings.Mode), Name(settings.Conflicts), Name(settings.PostMerge));
            return new("settings", $"mode is {mode}, conflicts is {conflicts}, and postMerge is {postMerge}");
        }
        catch (FailureException failure)
        {
            return new("settings", FailureText.Of(failure))
            {
                Failed = true,
                Advice = Advice.None with { Instructions = "Correct it, and run doctor again for the checks on files." },
            };
        }
    }

    private ExitCode Fix(SetupGoal goal, bool hasWorkTree)
    {
        SetupPlan MakePlan(TrackedFiles files)
        {
            var plan = new SetupPlan(files, goal);
            RequireNoOperation(plan, $", or repair only this clone with {DoctorAdvisor.FixLocally.AsTyped()}");
            return plan;
        }

        var result = hasWorkTree ? Apply(MakePlan) : new();
        using (var repository = Repository.Open())
        {
            var installs = HookChecks(repository, goal).Select(check => check.Install).OfType<InstallOptions>();
            foreach (var options in installs.Distinct())
                Install(options);
        }

        var commit = DoctorAdvisor.If("you have reviewed what is staged", Remedy.Git("commit", "-m", "Repair line endings"));
        var exit = Examine(goal).Print(inFull: false, result.StagedSomething ? commit : Advice.None);
        return result.Left.Count > 0 ? ExitCode.Problems : exit;
    }
}
