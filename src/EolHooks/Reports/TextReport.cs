using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Repairs;
using EolHooks.Wording;

namespace EolHooks.Reports;

/// <summary>Findings for a person to read.</summary>
/// <param name="limit">How many are shown in full. The rest are counted.</param>
internal sealed class TextReport(Terminal terminal, int limit)
{
    private const int MostNamed = 5;

    public void Findings(IReadOnlyList<Finding> findings) => List(findings, Severity, excerpts: true);

    /// <summary>A checkout gives many files the same wrong ending for one reason. They share a line.</summary>
    public void FindingsByCause(IReadOnlyList<Finding> findings)
    {
        var many = findings
            .Where(finding => finding.Rule is WrongEndingRule or FlippedRule && !finding.IsNotice)
            .GroupBy(finding => (finding.Rule, finding.Severity, finding.Expected, finding.RepairBlocker))
            .Where(same => same.Count() > MostNamed)
            .OrderByDescending(same => same.Key.Severity)
            .ToList();
        foreach (var same in many)
        {
            terminal.Line(
                new($"{PathList.Of([.. same.Select(finding => finding.Path)], MostNamed)}: ", TextStyle.Bold),
                Severity(same.First()),
                $": in {Words.Count(same.Count(), "file")}, {same.First().Message()} ",
                new($"[{same.Key.Rule}]", TextStyle.Faint)
            );
        }
        Findings([.. findings.Except(many.SelectMany(same => same))]);
    }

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

    public void Hook(CheckResult result, HookRepair repair)
    {
        Outcome(repair.Outcome, "repaired");
        foreach (var same in repair.Skipped.GroupBy(file => file.Value, file => file.Key))
        {
            if (WhySkipped(same.Key, PathList.Of([.. same])) is { } sentence)
                terminal.Line(new StyledText("note: ", TextStyle.Warning), sentence);
        }
        Notes(result.Notes.Where(note => note.IsUrgent || result.FilesWithFindings.Count > 0));
    }

    public void Summary(string headline, IReadOnlyList<Finding> findings)
    {
        var errors = findings.Count(finding => finding.IsError);
        string[] counts =
        [
            errors > 0 ? Words.Count(errors, "error") : "",
            errors < findings.Count ? Words.Count(findings.Count - errors, "warning") : "",
        ];
        var files = Words.Count(findings.DistinctBy(finding => finding.Path).Count(), "file");
        terminal.Say($"{headline}: {string.Join(" and ", counts.Where(count => count.Length > 0))} in {files}.");
    }

    public void Conflicts(IReadOnlyList<RepoPath> paths)
    {
        if (paths.Count == 0)
            return;
        terminal.Say($"{Words.Count(paths.Count, "file is", "files are")} in conflict, and not checked: {PathList.Of(paths)}.");
        terminal.Advise(Advice.Run(Remedy.EolHooks("resolve")));
    }

    private static StyledText Severity(Finding finding) =>
        new(finding.SeverityWord(), finding.IsError ? TextStyle.Error : TextStyle.Warning);

    /// <returns>Null where the advice says it.</returns>
    private static string? WhySkipped(SkipReason reason, string files) =>
        reason switch
        {
            SkipReason.LocalEdits => $"only reporting {files}, because of your local edits.",
            SkipReason.UnderPreCommit =>
                "not repairing here: pre-commit and prek keep your unstaged edits in a patch, and a repair could lose them.",
            SkipReason.UnderLefthook =>
                "not repairing here: lefthook keeps your unstaged edits in a patch, and a repair could lose them.",
            _ => null,
        };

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
