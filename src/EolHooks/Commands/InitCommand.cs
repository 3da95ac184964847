using System.CommandLine;
using EolHooks.Core;
using EolHooks.Doctor;
using EolHooks.Engine.Proposals;
using EolHooks.Engine.Remedies;
using EolHooks.Git;
using EolHooks.Reports;

namespace EolHooks.Commands;

internal sealed class InitCommand : Subcommand
{
    private readonly Option<bool> _write;
    private readonly Option<string> _ending;

    public InitCommand()
        : base(
            "init",
            "Propose a .gitattributes from what the repository holds.",
            "init",
            "init --write",
            "init --ending lf --write"
        )
    {
        _write = Flag("--write", "Write the proposal. Existing rules are kept, and nothing is staged.");
        _ending = AddOption(
            new Option<string>("--ending") { Description = "The ending to store. The default is the one that most files have." }
        );
        _ending.AcceptOnlyFromAmong("lf", "crlf");
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        using var repository = Repository.Open();
        var planner = new InitPlanner(repository, StatusLine.Progress);
        var ending = Endings.Parse(parsed.GetValue(_ending)) ?? planner.DefaultEnding;
        if (planner.Forbids(ending) is { } attribute)
        {
            throw new FailureException(
                $".gitattributes gives every file {attribute}, which rules out storing {ending.Name()}. "
                    + "Remove that first, and run init again."
            );
        }

        var plan = planner.Plan(ending);
        var writer = new InitWriter(repository, planner, plan, StatusLine.Progress);
        new EndingHistogram(planner.Files).Print();
        Show(plan);
        if (plan.Additions.Count > 0 && !parsed.GetValue(_write))
        {
            ShowOther(planner, ending.Other());
            Terminal.Out.Advise(Advice.Run(Remedy.EolHooks("init", "--ending", ending.Key(), "--write")));
            return ExitCode.Clean;
        }

        if (plan.Additions.Count > 0)
        {
            writer.Write();
            Terminal.Out.Say($"wrote {PathList.Of([.. plan.Contents.Keys])}. {AdviceReport.Undo}");
        }
        Terminal.Out.Advise(writer.NextSteps());
        return ExitCode.Clean;
    }

    private static void Show(InitPlan plan)
    {
        var team = $"a team that stores {plan.Ending.Name()}";
        Terminal.Out.Line();
        if (plan.Additions.Count == 0)
            Terminal.Out.Line(new StyledText($".gitattributes needs nothing more, for {team}.", TextStyle.Bold));
        foreach (var (place, addition) in plan.Additions.Index())
        {
            Terminal.Out.Line(new StyledText($"Lines for {addition.File}{(place == 0 ? ", for " + team : "")}:", TextStyle.Bold));
            foreach (var line in addition.First.Concat(addition.Lines))
                Terminal.Out.Line("    " + line);
        }
        var some = plan.Converted.Count > 0 ? $": {PathList.Of([.. plan.Converted])}" : "";
        Terminal.Out.Line($"eolhooks fix --all would then change {Words.Count(plan.Converted.Count, "file")}{some}.");
    }

    private static void ShowOther(InitPlanner planner, Ending other)
    {
        if (planner.Suits(other) && planner.Plan(other) is { Additions: [{ First: [var first] }, ..] } plan)
        {
            Terminal.Out.Line(
                $"For a team that stores {other.Name()}, --ending {other.Key()} starts with `{first}`, "
                    + $"and would change {Words.Count(plan.Converted.Count, "file")}."
            );
        }
    }
}
