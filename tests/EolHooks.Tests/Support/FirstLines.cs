using System.Text.RegularExpressions;

namespace EolHooks.Tests.Support;

/// <summary>A user whose editor shows only the first line of a refusal.</summary>
public static class FirstLines
{
    /// <summary>Checks that the line stands alone and has these words, and types its commands.</summary>
    public static Result TypeFirstLine(this Repo repo, Result refusal, string words, int exit = 0)
    {
        var line = refusal.Errors.Split('\n')[0].TrimEnd();
        Assert.That(line, Does.Match("^(remote: )?eolhooks: ").And.Contain(words).And.Not.Contain("Run:"), refusal.Said);
        Assert.That(line, Has.Length.AtMost(200));
        var commands = Regex.Match(line, @"\. [^.:]+: ((?:eolhooks|git) .*)$").Groups[1].Value;
        Assert.That(commands, Is.Not.Empty, line);
        return repo.Shell(commands.Replace(", then ", "; "), exit);
    }
}
