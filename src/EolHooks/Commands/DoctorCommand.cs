using System.CommandLine;
using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Doctor;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Configuration;
using EolHooks.Reports;

namespace EolHooks.Commands;

internal sealed class DoctorCommand() : Subcommand("doctor", "Check the hooks, the settings and the repository.", "doctor")
{
    protected override ExitCode Run(ParseResult parsed)
    {
        using var repository = Repository.Open();
        var checks = new HookChecks(repository, GitVersion.Require(repository)).Run().ToList();
        EndingHistogram? histogram = null;
        if (repository.Layout.Root is null)
        {
            checks.Add(SettingsCheck(() => new(repository.Config.OwnSettings)));
        }
        else
        {
            var selection = new ScopeSelector(repository).All();
            var checker = new Lazy<SelectionChecker>(() => new(repository, selection, StatusLine.Progress));
            checks.Add(SettingsCheck(() => checker.Value.ValidSettings()));
            if (checks[^1].Remedy is null)
            {
                checks.AddRange(new FileChecks(checker.Value, selection.Policy).Run());
                histogram = new(checker.Value.CheckedFiles.Select(file => file.Input));
            }
        }

        checks.ForEach(Print);
        histogram?.Print();
        var failed = checks.Count(check => check.Failed);
        Terminal.Out.Say(failed == 0 ? $"all {checks.Count} checks passed." : $"{failed} of {checks.Count} checks failed.");
        return failed == 0 ? ExitCode.Clean : ExitCode.Problems;
    }

    private static DoctorCheck SettingsCheck(Func<Settings> read)
    {
        try
        {
            var settings = read();
            return new(
                "settings",
                $"mode is {settings.Mode.ToString().ToLowerInvariant()}, and postMerge is {settings.PostMerge.ToString().ToLowerInvariant()}"
            );
        }
        catch (FailureException failure)
        {
            return new("settings", FailureText.Of(failure), "correct it, and run doctor again for the checks on files");
        }
    }

    private static void Print(DoctorCheck check)
    {
        StyledText label = check switch
        {
            { Failed: true } => new("FAIL  ", TextStyle.Error),
            { Hint: not null } or { Advice: not null } => new("note  ", TextStyle.Warning),
            _ => new("ok    ", TextStyle.Success),
        };
        Terminal.Out.Line(label, $"{check.Name,-18} {check.Finding}");
        if (check.Remedy is { } remedy)
            Terminal.Out.Line($"{"",25}", new("remedy: ", TextStyle.Bold), remedy);
        else if (check.Hint is { } hint)
            Terminal.Out.Line($"{"",25}", hint);
        foreach (var line in check.Lines)
            Terminal.Out.Line($"{"",29}", line);
        Terminal.Out.Advise(check.Advice ?? Advice.None);
    }
}
