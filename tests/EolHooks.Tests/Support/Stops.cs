namespace EolHooks.Tests.Support;

public static class Stops
{
    /// <summary>Runs the command at the end of the one line that starts so.</summary>
    public static Result TypeLine(this Repo repo, string said, string start)
    {
        var line = said.Split('\n').Single(line => line.StartsWith(start, StringComparison.Ordinal));
        return repo.Shell("eolhooks() { \"$0\" \"$@\"; }; " + line[(line.LastIndexOf(": ", StringComparison.Ordinal) + 2)..]);
    }

    public static string Unmerged(this Repo repo) => repo.Git("diff", "--name-only", "--diff-filter=U").Out;
}
