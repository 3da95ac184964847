using EolHooks.Git.Configuration;

namespace EolHooks.Git.Commits;

/// <summary>Git does not tell pre-commit about --amend, so this goes by its signs.</summary>
public static class Amend
{
    private const int MostAncestors = 8;

    /// <summary>An amend passes on the author date of HEAD. A new commit has that date only within the same second.</summary>
    public static bool IsRunning(RepositoryContext repository) =>
        Environment.GetEnvironmentVariable("GIT_AUTHOR_DATE") is ['@', .. var date]
        && repository.InCurrentFolder.Run(["rev-list", "-1", "--format=%ad", "--date=raw", "HEAD"]).Lines.Contains(date)
        && (CommitArguments()?.Any(word => word.Length > 3 && "--amend".StartsWith(word, StringComparison.Ordinal)) ?? true);

    /// <summary>Those of the git commit that started this hook. Null where the system does not show them.</summary>
    private static string[]? CommitArguments()
    {
        try
        {
            var process = "self";
            for (var level = 0; level < MostAncestors; level++)
            {
                process = File.ReadAllText($"/proc/{process}/stat").Split(") ")[^1].Split(' ')[1];
                var words = File.ReadAllText($"/proc/{process}/cmdline").Split('\0');
                if (Path.GetFileName(words[0]) == "git" && words.Contains("commit"))
                    return words;
            }
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
