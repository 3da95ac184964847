using System.CommandLine;
using EolHooks.Advisors;
using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Doctor;
using EolHooks.Engine.Proposals;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Installation;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Commands;

internal sealed class InitCommand : SetupCommand
{
    // A repair that is staged after a pull makes git refuse the next pull, so postMerge only warns.
    private static readonly string[] NewSettings = ["[eolhooks]", "\tmode = fix", "\tconflicts = fix", "\tpostMerge = warn"];

    private readonly Option<bool> _apply,
        _write;
    private readonly Option<string> _ending;

    public InitCommand()
        : base("init", "Propose one ending for the repository, or adopt it.", "init", "init --apply", "init --ending lf --apply")
    {
        _apply = Flag("--apply", "Write the attributes, convert the files, install the hooks, and stage it all for one commit.");
        _write = Flag("--write", "Write only the attributes. Existing rules are kept, and nothing is staged.");
        _ending = AddOption(
            new Option<string>("--ending") { Description = "The ending to store. The default is the one that most files have." }
        );
        _ending.AcceptOnlyFromAmong("lf", "crlf");
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var (asked, writes) = (Endings.Parse(parsed.GetValue(_ending)), parsed.GetValue(_write));
        if (parsed.GetValue(_apply))
            return writes ? throw new FailureException("choose one: --apply or --write.") : Adopt(asked);

        using var repository = Repository.Open();
        repository.RequireWorkTree();
        var files = new TrackedFiles(repository, StatusLine.Progress, Setup.PolicyOnDisk(repository));
        Setup.RequireNoPolicyConflict(files);
        files.ValidSettings();
        var team = new TeamEnding(files);
        var plan = new SetupPlan(files, new() { TeamEnding = Choose(team, asked), CorrectsLines = !writes });
        Show(plan, team, offersOther: !writes);
        var advisor = new InitAdvisor(repository);
        if (writes && plan.EditedPolicyFiles.Count > 0)
            Write(repository, plan);
        string[] options = asked is { } given ? ["--ending", given.Key()] : [];
        Terminal.Out.Advise(writes ? advisor.AfterWrite(plan) : advisor.AfterPreview(plan, options));
        return ExitCode.Clean;
    }

    private static Ending Choose(TeamEnding team, Ending? asked)
    {
        var ending = asked ?? team.Default;
        return team.AttributeAgainst(ending) is { } attribute
            ? throw new FailureException(
                $".gitattributes gives every file {attribute}, which rules out storing {ending.Name()}. "
                    + "Remove that first, and run init again."
            )
            : ending;
    }

    private static void Show(SetupPlan plan, TeamEnding team, bool offersOther)
    {
        var ending = plan.Goal.TeamEnding ?? team.Default;
        new EndingHistogram(plan.Files.All).Print();
        Terminal.Out.Line();
        if (plan.Additions.Count == 0)
            Terminal.Out.Line($".gitattributes needs nothing more, for a team that stores {ending.Name()}.");
        Terminal.Out.Print(SetupReport.Lines(plan));
        Terminal.Out.Line(
            plan.Repaired.Count == 0
                ? "No stored file needs to change."
                : $"That would change {SetupReport.Files([.. plan.Repaired])}."
        );
        SetupReport.WarnAboutMigrations(plan.ChangedMigrations);
        if (offersOther && team.IsFreeChoice && ending.Other() is var other)
        {
            Terminal.Out.Line(
                $"For a team that stores {other.Name()}, add --ending {other.Key()}. "
                    + $"That would change about {Words.Count(team.FilesWith(ending), "file")}."
            );
        }
    }

    /// <summary>An untracked .eolhooks is the user's to add, unless an interrupted run left it.</summary>
    private static bool LacksSettings(TrackedFiles files) =>
        !files.Policy.Files.ContainsKey(PolicyFiles.SettingsPath)
        && !files.Policy.IsLink(PolicyFiles.SettingsPath)
        && (
            files.Repository.WorkTree.Read(PolicyFiles.SettingsPath) is not { } own
            || RawText.Decode(ByteConversion.StripCr(own)).TrimEnd() == string.Join('\n', NewSettings)
        );

    private static SetupPlan PlanAdoption(TrackedFiles files, Ending? asked)
    {
        // An install that cannot work fails here, before anything is written.
        new Installer(files.Repository, Terminal.Out.Say).Problem(new());
        var goal = new SetupGoal { TeamEnding = Choose(new(files), asked), CorrectsLines = true };
        var plan = new SetupPlan(files, goal, LacksSettings(files) ? NewSettings : null);
        RequireNoOperation(plan, "");
        return plan.StagesSomething && new InitAdvisor(files.Repository).OtherStaged is [_, ..] staged
            ? throw new FailureException(
                $"other changes are staged: {PathList.Of(staged)}. The conversion needs a commit of its own, "
                    + "so commit or unstage them first. Nothing was changed."
            )
            : plan;
    }

    private void Write(Repository repository, SetupPlan plan)
    {
        using var workTreeLock = WorkTreeLock.Acquire(repository, StatusLine.Progress);
        using var transaction = new Transaction(repository, workTreeLock, Name);
        var result = Setup.PrepareLinesOnDisk(plan, transaction);
        Setup.Commit(transaction, result);
        if (result.Left.Count > 0)
            throw new FailureException($"another program was using {PathList.Of(result.Left)}. Run init again.");
        Terminal.Out.Say($"wrote {PathList.Of(result.Rewritten)}. {CommandText.Undo}");
    }

    private ExitCode Adopt(Ending? asked)
    {
        var result = Apply(files => PlanAdoption(files, asked));
        if (!result.ChangedSomething && result.Left.Count == 0)
            Terminal.Out.Say("the attributes and the files need nothing more.");
        var problem = Install(new());
        if (problem is not null)
            Terminal.Out.Say(problem.Reason);
        if (result.Left.Count > 0)
            return ExitCode.Problems;

        using var repository = Repository.Open();
        if (PolicyFiles.InIndex(repository).HasUnstagedChanges(PolicyFiles.SettingsPath))
            Terminal.Out.Say("your .eolhooks has changes that are not staged. To share them with the team, git add it.");
        var hasWork = result.StagedSomething || new InitAdvisor(repository).HasStagedPolicy;
        var commit = hasWork ? Advice.Run(InitAdvisor.Commit) : Advice.None;
        if (result.Migrations.Count > 0)
        {
            var keep = InitAdvisor.ToKeepCrlf("your databases were migrated from files with CRLF", result.Migrations);
            commit = commit with { Choices = [keep] };
        }
        Terminal.Out.Advise(commit.Before(problem?.Advice ?? Advice.None));
        return ExitCode.Clean;
    }
}
