namespace EolHooks.Tests.Support;

public static class Stops
{
    public static string Unmerged(this Repo repo) => repo.Git("diff", "--name-only", "--diff-filter=U").Out;

    public static bool IsRebasing(this Repo repo) =>
        Path.Exists(repo.PathOf(".git/rebase-merge")) || Path.Exists(repo.PathOf(".git/rebase-apply"));

    /// <summary>The oldest comes first.</summary>
    public static string Subjects(this Repo repo, string range = "main..HEAD") =>
        repo.Git("log", "--reverse", "--format=%s", range).Out.Trim().Replace("\n", ", ");

    /// <summary>git rebase -i, with the to-do list changed by a sed script.</summary>
    public static Result RebaseWithPlan(this Repo repo, string script, int exit = Repo.Fails, string onto = "main") =>
        repo.Git(exit, "-c", $"sequence.editor=sed -i.old '{script}'", "rebase", "-i", onto);

    /// <summary>Runs resolve --continue, and checks that whatever it committed passes git fsck.</summary>
    public static Result ResolveAndContinue(this Repo repo, int exit = 0)
    {
        var result = repo.Tool(exit, "resolve", "--continue");
        repo.Git("fsck", "--no-dangling");
        return result;
    }
}
