using EolHooks.Core;
using EolHooks.Engine.Proposals;
using EolHooks.Git.Conversions;
using EolHooks.Wording;

namespace EolHooks.Reports;

/// <summary>Says what init and doctor --fix plan, and what they did.</summary>
internal static class SetupReport
{
    private const string Indent = "    ";

    public static string Files(IReadOnlyList<RepoPath> paths) => $"{Words.Count(paths.Count, "file")}: {PathList.Of(paths)}";

    /// <summary>The new lines of each policy file, under a heading.</summary>
    public static List<StyledText> Lines(SetupPlan plan)
    {
        var purpose = plan.Goal.TeamEnding is { } ending ? $", for a team that stores {ending.Name()}" : "";
        List<StyledText> lines = [];
        foreach (var (place, addition) in plan.Additions.Index())
        {
            lines.Add(new($"New lines for {addition.File}{(place == 0 ? purpose : "")}:", TextStyle.Bold));
            lines.AddRange(addition.First.Concat(addition.Lines).Select(line => new StyledText(Indent + line.TrimStart('\t'))));
        }
        if (plan.Corrected.Count > 0)
            lines.Add(new($"Corrections for the lines that git misreads in {PathList.Of(plan.Corrected)}.", TextStyle.Bold));
        return lines;
    }

    public static void Print(this Terminal terminal, IEnumerable<StyledText> lines)
    {
        foreach (var line in lines)
            terminal.Line(line);
    }

    public static void WarnAboutMigrations(IReadOnlyList<RepoPath> migrations)
    {
        if (migrations.Count == 0)
            return;
        Terminal.Out.Say(
            $"the new attributes change the line endings of {Words.Count(migrations.Count, "migration")} on this disk: "
                + $"{PathList.Of(migrations)}. A database that was migrated from this disk may then report a wrong checksum."
        );
    }

    public static void Print(SetupResult result)
    {
        foreach (var (submodule, added, removed) in result.LocalLines)
        {
            var file = submodule is null ? $"{LocalAttributes.Path}" : $"info/attributes of the submodule {submodule}";
            PrintLocal($"Added to {file}, for this clone alone:", added);
            PrintLocal($"Removed from {file}:", removed);
        }
        if (result.PolicyFiles.Count > 0)
            Terminal.Out.Say($"wrote and staged {PathList.Of(result.PolicyFiles)}.");
        if (result.Repaired.Count > 0)
            Terminal.Out.Say($"repaired and staged {Files(result.Repaired)}.");
        if (result.Rewritten.Count > 0)
            Terminal.Out.Say($"changed the line endings on disk of {Files(result.Rewritten)}.");
        if (result.Left.Count > 0)
            Terminal.Out.Say($"another program was changing {Files(result.Left)}. Run this command again for those.");
        if (result.ChangedSomething)
            Terminal.Out.Say($"nothing is {(result.StagedSomething ? "committed yet" : "staged")}. {CommandText.Undo}");
    }

    private static void PrintLocal(string heading, IReadOnlyList<string> lines)
    {
        if (lines.Count > 0)
            Terminal.Out.Print([new(heading, TextStyle.Bold), .. lines.Select(line => new StyledText(Indent + line))]);
    }
}
