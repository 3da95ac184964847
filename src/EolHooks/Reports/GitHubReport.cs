using EolHooks.Engine.Inspecting;

namespace EolHooks.Reports;

/// <summary>Workflow commands, which GitHub Actions shows as annotations.</summary>
internal static class GitHubReport
{
    public static void Write(Verdict verdict)
    {
        foreach (var finding in verdict.Findings)
        {
            var message = finding.Message + (finding.Fixable ? $". Run: {CommandText.Of(verdict.Selection.Scope.Fix)}" : "");
            Terminal.Out.Line(
                $"::{(finding.IsError ? "error" : "warning")} file={Property(finding.Path.Text)},line={finding.Where.FirstLine},title=eolhooks {finding.Rule}::{Data(message)}"
            );
        }
    }

    private static string Data(string text) => text.Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A");

    private static string Property(string text) => Data(text).Replace(":", "%3A").Replace(",", "%2C");
}
