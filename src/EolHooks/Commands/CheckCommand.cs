using System.CommandLine;
using EolHooks.Advisors;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Scopes;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Commands;

internal sealed class CheckCommand : ScopedCommand
{
    private readonly Option<string> _format;

    public CheckCommand()
        : base(
            "check",
            "Report line-ending damage. Writes nothing.",
            "check",
            "check --all src",
            "check --range origin/main..HEAD --format github"
        )
    {
        _format = AddOption(new Option<string>("--format") { Description = "How to report. The default is text." });
        _format.AcceptOnlyFromAmong("text", "json", "sarif", "github");
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var scope = ScopeOf(parsed);
        using var repository = Repository.Open();
        using var runner = new ScopeRunner(repository, scope, StatusLine.Progress);
        var result = runner.Check();

        Action<CheckResult>? forMachines = parsed.GetValue(_format) switch
        {
            "json" => JsonReport.Write,
            "sarif" => SarifReport.Write,
            "github" => GitHubReport.Write,
            _ => null,
        };
        forMachines?.Invoke(result);
        var report = forMachines is null ? Report(parsed) : new(Terminal.Error, 0);
        if (forMachines is null && scope.Kind == ScopeKind.Worktree && !IsVerbose(parsed))
            report.FindingsByCause(result.Findings);
        else if (forMachines is null)
            report.Findings(result.Findings);
        report.Notes(result.Notes);
        SayUnchecked(runner, result);

        if (forMachines is null && result.FilesWithFindings.Count > 0)
            report.Summary($"checked {Words.Count(result.Checked, "file")}", result.Findings);
        else if (result.Unread.Count == 0 && (forMachines is null || result.Checked == 0))
            (forMachines is null ? Terminal.Out : Terminal.Error).Say(AllClear(result));
        if (forMachines is null)
            Terminal.Out.Advise(new ScopeAdvisor(repository, runner).AfterCheck(result));
        report.Conflicts(result.Selection.Conflicts);
        if (result.Unread.Count > 0)
            return ExitCode.Failed;
        return result.HasErrors || result.Selection.Conflicts.Count > 0 ? ExitCode.Problems : ExitCode.Clean;
    }
}
