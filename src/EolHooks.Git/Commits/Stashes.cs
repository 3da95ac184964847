using EolHooks.Git.Configuration;

namespace EolHooks.Git.Commits;

public static class Stashes
{
    /// <summary>Each stash with what it changes. Its place in the list is its number.</summary>
    public static List<Commit> Of(RepositoryContext repository)
    {
        string[] log = ["log", "--walk-reflogs", "--ignore-missing", "--encoding=UTF-8", "--no-color", "--format=@%H %gs"];
        var git = repository.AtRoot.WithConfig("log.showSignature=false", "log.diffMerges=separate");
        return History.Parse(git.Read([.. log, "--first-parent", "-m", "-M", .. Diffs.Raw, "refs/stash", "--"]));
    }
}
