using System.Text.RegularExpressions;

namespace EolHooks.Tests.Support;

/// <summary>A user who types exactly what was printed.</summary>
public static partial class Obedience
{
    public static List<string> Commands(this Result result) =>
        [.. RunLine().Matches(result.Said).Select(line => line.Groups[1].Value)];

    /// <summary>Types each "Run:" command, and those that it prints in turn. Every one must succeed.</summary>
    /// <returns>All that was said.</returns>
    public static string Obey(this Repo repo, Result result, int depth = 0)
    {
        Assert.That(depth, Is.LessThan(8), "The advice goes round in a circle.");
        var said = result.Said;
        foreach (var command in result.Commands())
            said += $"$ {command}\n" + repo.Obey(repo.Shell(command), depth + 1);
        return said;
    }

    /// <summary>Types the commands of the one "If" line that has these words.</summary>
    public static Result Choose(this Repo repo, Result result, string words)
    {
        var lines = IfLine().Matches(result.Said).Where(line => line.Value.Contains(words)).ToList();
        Assert.That(lines, Has.Count.EqualTo(1), result.Said);
        if (lines[0].Groups[1].Success)
            repo.Shell(lines[0].Groups[1].Value);
        return repo.Shell(lines[0].Groups[2].Value);
    }

    [GeneratedRegex(@"^(?:remote: )?Run: (.*?)(?:   \(.*)? *$", RegexOptions.Multiline)]
    private static partial Regex RunLine();

    [GeneratedRegex(
        @"^(?:remote: )?If .*?(?:, run (.*?), and then)?: ((?:eolhooks|git) .*?)(?:   \(.*)? *$",
        RegexOptions.Multiline
    )]
    private static partial Regex IfLine();
}
