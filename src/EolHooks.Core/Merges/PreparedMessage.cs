namespace EolHooks.Core.Merges;

/// <summary>The commit message that git prepares at a stop.</summary>
public static class PreparedMessage
{
    private const string Scissors = " ------------------------ >8 ------------------------";

    /// <summary>
    /// Without the list of conflicts that git adds as comments, so that the author's own "#" lines need not go with it.
    /// </summary>
    public static string WithoutConflicts(string message)
    {
        const string Heading = " Conflicts:";
        var lines = message.TrimEnd('\n').Split('\n');
        var at = Array.FindLastIndex(lines, line => line.EndsWith(Heading, StringComparison.Ordinal));
        if (at < 0 || at == lines.Length - 1)
            return message;
        var comment = lines[at][..^Heading.Length];
        if (!lines.Skip(at + 1).All(line => line.StartsWith(comment + "\t", StringComparison.Ordinal)))
            return message;
        var cut = Array.IndexOf(lines, comment + Scissors);
        return string.Join('\n', lines[..(cut < 0 ? at : cut)]).TrimEnd('\n') + "\n";
    }
}
