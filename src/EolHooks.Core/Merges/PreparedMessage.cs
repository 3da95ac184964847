namespace EolHooks.Core.Merges;

/// <summary>The commit message that git prepares at a stop.</summary>
public static class PreparedMessage
{
    private const string Heading = " Conflicts:";
    private const string Scissors = " ------------------------ >8 ------------------------";

    /// <summary>Whether git has added its list of conflicted paths at the end.</summary>
    public static bool ListsConflicts(string message) => ListStart(Lines(message)) >= 0;

    /// <summary>Removes that list, which git writes as comments, and keeps the author's own "#" lines.</summary>
    public static string WithoutConflicts(string message)
    {
        var lines = Lines(message);
        return string.Join('\n', ListStart(lines) is >= 0 and var start ? lines[..start] : lines).TrimEnd('\n') + "\n";
    }

    /// <summary>Removes the comments in which merge.log names the authors and committers.</summary>
    public static string WithoutCredits(string message, string comment)
    {
        var lines = message.Split('\n');
        bool IsCredit(string line) => line.Split(' ') is [var first, "By" or "Via", ..] && first == comment;
        bool IsBeforeLog(int place) => lines.Skip(place).FirstOrDefault(line => !IsCredit(line)) is ['*', ' ', ..];
        return string.Join('\n', lines.Where((line, place) => !(IsCredit(line) && IsBeforeLog(place))));
    }

    /// <summary>Git adds the check of the tag's signature to such a message, as comments.</summary>
    public static bool IsMergeOfTag(string message) => message.Split(' ') is ["Merge", "tag" or "tags", ['\'', ..], ..];

    public static bool HasCommentLines(string message, string comment) =>
        Lines(message).Any(line => line.StartsWith(comment, StringComparison.Ordinal));

    /// <summary>Whether git's default cleanup, which also removes blanks and repeated empty lines, changes nothing.</summary>
    public static bool SurvivesCleanup(string message, string comment) =>
        !HasCommentLines(message, comment)
        && !message.Contains("\n\n\n", StringComparison.Ordinal)
        && Lines(message).All(line => line == line.TrimEnd());

    private static string[] Lines(string message) => message.TrimEnd('\n').Split('\n');

    private static int ListStart(string[] lines)
    {
        var heading = Array.FindLastIndex(lines, line => line.EndsWith(Heading, StringComparison.Ordinal));
        if (heading < 0 || heading == lines.Length - 1)
            return -1;
        var comment = lines[heading][..^Heading.Length];
        if (!lines.Skip(heading + 1).All(line => line.StartsWith(comment + "\t", StringComparison.Ordinal)))
            return -1;
        return Array.LastIndexOf(lines, comment + Scissors) is >= 0 and var scissors ? scissors : heading;
    }
}
