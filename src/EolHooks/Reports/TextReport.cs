using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Core.Wording;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Repairs;

namespace EolHooks.Reports;

/// <summary>Findings for a person to read.</summary>
/// <param name="limit">How many are shown in full. The rest are counted.</param>
internal sealed class TextReport(Terminal terminal, int limit)
{
    public void Findings(IReadOnlyList<Finding> findings) =>
        List(findings, finding => finding.IsError ? new("error", TextStyle.Error) : new("warning", TextStyle.Warning), excerpts: true);

    /// <param name="done">The word for a repaired finding.</param>
    public void Outcome(RepairOutcome outcome, string done)
    {
        List(outcome.Repaired, _ => new(done, TextStyle.Success), excerpts: false);
        Findings(outcome.Remaining);
        Notes(outcome.Notes);
    }

    public void Notes(IEnumerable<Note> notes)
    {
        foreach (var note in notes)
            terminal.Line(new StyledText(note.IsUrgent ? "warning: " : "note: ", TextStyle.Warning), note.Describe());
    }

    public void HookNotes(CheckResult result) => Notes(result.Notes.Where(note => note.IsUrgent || result.FilesWithFindings.Count > 0));

    public void Summary(string headline, IReadOnlyList<Finding> findings)
    {
        var errors = findings.Count(finding => finding.IsError);
        string[] counts =
        [
            errors > 0 ? Words.Count(errors, "error") : "",
            errors < findings.Count ? Words.Count(findings.Count - errors, "warning") : "",
        ];
        terminal.Say(
            $"{headline}: {string.Join(" and ", counts.Where(count => count.Length > 0))} in {Words.Count(findings.DistinctBy(finding => finding.Path).Count(), "file")}."
        );
    }

    public void Conflicts(IReadOnlyList<RepoPath> paths)
    {
        if (paths.Count == 0)
            return;
        terminal.Say($"{Words.Count(paths.Count, "file is", "files are")} in conflict, and not checked: {PathList.Of(paths)}.");
        terminal.Advise(Advice.Run(Remedy.EolHooks("resolve")));
    }

    private void List(IReadOnlyList<Finding> findings, Func<Finding, StyledText> label, bool excerpts)
    {
        var shown = ReportLimits.Of(findings, limit).ToList();
        foreach (var finding in shown)
        {
            terminal.Line(
                new($"{finding.Path}:{finding.Occurrences.FirstLine}: ", TextStyle.Bold),
                label(finding),
                $": {finding.Message()} ",
                new($"[{finding.Rule}]", TextStyle.Faint)
            );
            if (excerpts && finding.Excerpt is { } excerpt)
                terminal.Line(new($"{finding.Occurrences.FirstLine,6} | ", TextStyle.Faint), excerpt);
            foreach (var commit in finding.Commits)
                terminal.Line(new("         from commit ", TextStyle.Faint), commit);
        }
        if (findings.Count == shown.Count)
            return;
        var rest = ReportLimits.Of(findings, findings.Count)
            .Skip(shown.Count)
            .CountBy(finding => finding.Rule)
            .Select(rule => $"{Words.Number(rule.Value)} {rule.Key}");
        terminal.Line(
            $"... and {Words.Number(findings.Count - shown.Count)} more: {string.Join(", ", rest)}."
                + (excerpts ? " With --verbose, check and fix list them all." : "")
        );
    }
}
