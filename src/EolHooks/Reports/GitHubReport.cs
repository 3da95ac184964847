using EolHooks.Engine.Checks;
using EolHooks.Wording;

namespace EolHooks.Reports;

/// <summary>Workflow commands, which GitHub Actions shows as annotations, and the job's summary.</summary>
internal static class GitHubReport
{
    public static void Write(CheckResult result)
    {
        var fix = CommandText.ForAnyMachine(result.Selection.Scope.Fix);
        foreach (var finding in result.Findings)
        {
            // The job's log hides the properties, and only ten errors of a step become annotations.
            var message =
                $"{finding.Path}:{finding.Occurrences.FirstLine}: {finding.Message()}" + (finding.Fixable ? $". Run: {fix}" : "");
            var place = $"file={Property(finding.Path.Text)},line={finding.Occurrences.FirstLine}";
            Terminal.Out.Line($"::{finding.SeverityWord()} {place},title=eolhooks {finding.Rule}::{Data(message)}");
        }
        if (Environment.GetEnvironmentVariable("GITHUB_STEP_SUMMARY") is { Length: > 0 } summary)
            Append(summary, GitHubSummary.Of(result, fix));
    }

    private static void Append(string path, string markdown)
    {
        try
        {
            File.AppendAllText(path, markdown);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The exit code does not depend on it.
            Terminal.Error.Say($"the job summary was not written: {failure.Message}");
        }
    }

    private static string Data(string text) => text.Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A");

    private static string Property(string text) => Data(text).Replace(":", "%3A").Replace(",", "%2C");
}
