using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Wording;

namespace EolHooks.Reports;

/// <summary>The result of a check as Markdown, for the page of a workflow run.</summary>
internal static class GitHubSummary
{
    /// <summary>GitHub drops a summary of over 1 MiB whole.</summary>
    private const int MostRows = 200;
    private const string Markup = "\\`*_[]<>|&~$!#@:";

    public static string Of(CheckResult result, string fix) =>
        string.Join('\n', ["### Line endings", "", .. Body(result, fix), "", ""]);

    private static IEnumerable<string> Body(CheckResult result, string fix)
    {
        var (findings, conflicts) = (result.Findings, result.Selection.Conflicts);
        yield return Headline(result);
        if (conflicts.Count > 0)
            yield return $"In conflict, and not checked: {Plain(PathList.Of(conflicts))}.";
        if (findings.Count == 0)
            yield break;

        yield return "\n| File | Line | Severity | Rule | Finding |\n|---|--:|---|---|---|";
        foreach (var finding in findings.OrderByDescending(finding => finding.IsError).Take(MostRows))
            yield return Row(finding);
        if (findings.Count > MostRows)
            yield return $"\nThe job's log has the other {Words.Number(findings.Count - MostRows)}.";
        if (findings.Any(finding => finding.Fixable))
            yield return $"\nTo repair, run this in your clone, then commit and push:\n\n    {Quoting.Visible(fix)}";
    }

    private static string Headline(CheckResult result)
    {
        var errors = result.Findings.Count(finding => finding.IsError);
        var found =
            result.FilesWithFindings.Count == 0
                ? "no damage"
                : $"{Words.Count(errors, "error")} and {Words.Count(result.Findings.Count - errors, "warning")}";
        return result.Checked == 0
            ? "There was no text file to check."
            : $"Checked {Words.Count(result.Checked, "file")}: {found}.";
    }

    private static string Row(Finding finding) =>
        $"| {Plain(finding.Path.ToString())} | {finding.Occurrences.FirstLine} | {finding.SeverityWord()} | "
        + $"{finding.Rule} | {Plain(finding.Message())} |";

    /// <summary>A file's name must not become a link, an image or the end of its cell.</summary>
    private static string Plain(string text) =>
        string.Concat(Quoting.Visible(text).Select(c => Markup.Contains(c) ? $"\\{c}" : $"{c}"));
}
