using EolHooks.Engine.Conflicts;
using EolHooks.Wording;

namespace EolHooks.Reports;

/// <summary>What became of each conflict, with each reason given once.</summary>
/// <param name="most">How many files to name under one reason.</param>
internal sealed class ResolveReport(Terminal terminal, int most = int.MaxValue)
{
    private static readonly string[] LinesToHide =
    [
        "hint:",
        "Auto-merging ",
        "CONFLICT (content)",
        "Could not apply ",
        "Resolve all conflicts manually",
        "\"git add/rm",
        "You can instead skip",
        "To abort and get back",
    ];

    public static string Counts(IEnumerable<Resolution> resolutions) =>
        string.Join(
            ", ",
            resolutions
                .CountBy(resolution => resolution.Kind)
                .OrderBy(kind => kind.Key)
                .Select(kind => $"{Words.Number(kind.Value)} {Word(kind.Key)}")
        );

    public void List(IEnumerable<Resolution> resolutions, bool dryRun = false)
    {
        var ordered = resolutions
            .OrderBy(resolution => resolution.Kind)
            .ThenBy(resolution => resolution.Path.Text, StringComparer.Ordinal);
        foreach (var group in ordered.GroupBy(resolution => (resolution.Kind, Reason: resolution.Describe())))
        {
            var (kind, reason) = group.Key;
            var style =
                kind == ResolutionKind.Settled ? TextStyle.Success
                : kind == ResolutionKind.Narrowed ? TextStyle.Warning
                : TextStyle.Error;
            var heading = dryRun && kind != ResolutionKind.Left ? $"would be {Word(kind)}" : Word(kind);
            terminal.Line(new StyledText(heading, style), $": {reason}");
            foreach (var file in group.Take(most))
                terminal.Line(new StyledText($"  {file.Path}", TextStyle.Bold), file.Detail() is { } detail ? $": {detail}" : "");
            if (group.Count() > most)
                terminal.Line($"  and {Words.Number(group.Count() - most)} more");
        }
    }

    public void Summary(IReadOnlyList<Resolution> resolutions) =>
        terminal.Say(
            $"{Counts(resolutions)}."
                + (resolutions.Any(resolution => resolution.Kind != ResolutionKind.Left) ? $" {CommandText.Undo}" : "")
        );

    /// <summary>What was done to get past one stop.</summary>
    public void Step(ContinueResult round)
    {
        if (round.Refreshed.Count > 0)
            terminal.Say($"checked out {PathList.Of(round.Refreshed)} again, because a commit changed the attributes.");
        if (round.Renormalized.Count > 0)
            terminal.Say($"stored {PathList.Of(round.Renormalized)} with LF, as .gitattributes asks, so the rebase can go on.");
        if (round.IsSkipped)
            terminal.Say($"skipped {round.Step?.Describe() ?? "this commit"}, which changes nothing here.");
        Relay(round.GitOutput);
    }

    /// <summary>Passes on what git and its hooks said, without git's progress and its hints about the next stop.</summary>
    private void Relay(string said)
    {
        foreach (var raw in said.Split('\n'))
        {
            var line = raw.TrimEnd('\r').Split('\r')[^1].Replace("\e[K", "").Replace("\t", "    ").TrimEnd();
            if (line.Length > 0 && !Array.Exists(LinesToHide, start => line.StartsWith(start, StringComparison.Ordinal)))
                terminal.Line(line);
        }
    }

    private static string Word(ResolutionKind kind) => kind.ToString().ToLowerInvariant();
}
