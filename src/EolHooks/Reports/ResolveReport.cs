using EolHooks.Core;
using EolHooks.Engine.Conflicts;

namespace EolHooks.Reports;

/// <summary>What became of each conflict, with each reason given once.</summary>
/// <param name="most">How many files to name under one reason.</param>
internal sealed class ResolveReport(Terminal terminal, int most = int.MaxValue)
{
    private static readonly string[] Noise =
    [
        "hint:",
        "Auto-merging ",
        "CONFLICT (content)",
        "Could not apply ",
        "Stopped at ",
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
        foreach (var group in ordered.GroupBy(resolution => (resolution.Kind, resolution.Reason)))
        {
            var (kind, reason) = group.Key;
            var style =
                kind == ResolutionKind.Settled ? TextStyle.Success
                : kind == ResolutionKind.Narrowed ? TextStyle.Warning
                : TextStyle.Error;
            terminal.Line(new StyledText((dryRun && kind != ResolutionKind.Left ? "would be " : "") + Word(kind), style), $": {reason}");
            foreach (var file in group.Take(most))
                terminal.Line(new StyledText($"  {file.Path}", TextStyle.Bold), file.Detail is null ? "" : $": {file.Detail}");
            if (group.Count() > most)
                terminal.Line($"  and {Words.Number(group.Count() - most)} more");
        }
    }

    public void Summary(IReadOnlyList<Resolution> resolutions) =>
        terminal.Say(
            $"{Counts(resolutions)}."
                + (resolutions.Any(resolution => resolution.Kind != ResolutionKind.Left) ? $" {AdviceReport.Undo}" : "")
        );

    /// <summary>
    /// Passes on what git and its hooks said, less its progress and its hints about a stop that is being dealt with.
    /// </summary>
    public void Relay(string said)
    {
        foreach (var raw in said.Split('\n'))
        {
            var line = raw.TrimEnd('\r').Split('\r')[^1].Replace("\e[K", "").Replace("\t", "    ").TrimEnd();
            if (line.Length > 0 && !Array.Exists(Noise, start => line.StartsWith(start, StringComparison.Ordinal)))
                terminal.Line(line);
        }
    }

    private static string Word(ResolutionKind kind) => kind.ToString().ToLowerInvariant();
}
