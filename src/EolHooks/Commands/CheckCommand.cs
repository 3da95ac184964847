using System.CommandLine;
using EolHooks.Core;
using EolHooks.Engine.Advisors;
using EolHooks.Engine.Checks;
using EolHooks.Git;
using EolHooks.Reports;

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
        _format = Adopt(new Option<string>("--format") { Description = "How to report. The default is text." });
        _format.AcceptOnlyFromAmong("text", "json", "sarif", "github");
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var scope = ScopeOf(parsed);
        using var repository = Repository.Open();
        using var examination = new ScopeRunner(repository, scope, StatusLine.Progress);
        var verdict = examination.Check();

        Action<CheckResult>? forMachines = parsed.GetValue(_format) switch
        {
            "json" => JsonReport.Write,
            "sarif" => SarifReport.Write,
            "github" => GitHubReport.Write,
            _ => null,
        };
        forMachines?.Invoke(verdict);
        var report = forMachines is null ? Report(parsed) : new(Terminal.Error, 0);
        if (forMachines is null)
            report.Findings(verdict.Findings);
        report.Notes(verdict.Notes);
        SayUnread(verdict);

        if (forMachines is null && verdict.Cases.Count > 0)
        {
            report.Summary($"checked {Words.Count(verdict.Checked, "file")}", verdict.Findings);
            Terminal.Out.Advise(examination.Advise(verdict, new([], verdict.Findings)));
        }
        else if (verdict.Unread.Count == 0 && (forMachines is null || verdict.Checked == 0))
        {
            (forMachines is null ? Terminal.Out : Terminal.Error).Say(AllClear(verdict));
            if (forMachines is null)
                Terminal.Out.Advise(examination.AdviseOnDisk(verdict, repairing: false));
        }
        report.Conflicts(verdict.Selection.Conflicts);
        if (verdict.Unread.Count > 0)
            return ExitCode.Failed;
        return verdict.HasErrors || verdict.Selection.Conflicts.Count > 0 ? ExitCode.Problems : ExitCode.Clean;
    }
}
