namespace EolHooks.Tests.EndToEnd;

public class ContinueTests : RepoTest
{
    private const string Log = "--format=%an %at%n%B";

    [TestCase("rebase main side", "side")]
    [TestCase("rebase --apply main side", "side")]
    [TestCase("cherry-pick main..side", "main")]
    public void It_carries_a_range_and_keeps_messages_and_authors(string start, string branch)
    {
        var log = Branch().Git("log", "-3", Log, "side").Out;
        Repo.Install("fix").Git(Refused, start.Split(' '));
        Repo.Env["GIT_EDITOR"] = "false";
        Assert.That(Repo.Tool("resolve", "--continue").Out, Does.EndWith("has finished.\n"));
        Assert.That((Repo.Git("log", "-3", Log, branch).Out, Repo.Status), Is.EqualTo((log, "")));
        Assert.That(
            Repo.Blob(branch + ":f.cs"),
            Is.EqualTo(Crlf(Week.Replace("mon", "MON").Replace("wed", "WED").Replace("sun", "SUN")))
        );
    }

    [Test]
    public void It_carries_a_range_of_reverts()
    {
        Branch().Git("checkout", "-q", "side");
        Repo.Save("f.cs", Crlf(Repo.Read("f.cs"))).Git(Refused, "revert", "HEAD~4..HEAD~");
        Repo.Tool("resolve", "--continue");
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Status), Is.EqualTo((Crlf(Week), "")));
    }

    [TestCase("#1 merge\n\n#2 too")]
    [TestCase("Merge branch 'side'")]
    public void A_merge_has_its_message_without_the_list_of_conflicts(string message)
    {
        Branch().Git(Refused, "merge", "-m", message, "side");
        Repo.Tool("resolve", "--continue");
        Assert.That(Repo.Git("log", "-1", "--merges", "--format=%B").Out.TrimEnd(), Is.EqualTo(message));
    }

    [Test]
    public void It_stops_at_a_true_conflict_and_never_commits_a_marker()
    {
        Branch().Save("f.cs", Crlf(Week.Replace("wed", "Wednesday"))).Git(Refused, "rebase", "main", "side");
        Assert.That(Repo.Tool(1, "resolve", "--continue").Out, Does.Contain("narrowed").And.Not.Contain("Run:"));
        var head = Repo.Head;
        Repo.Git("add", "f.cs");
        var said = Repo.Tool(1, "resolve", "--continue").Out;
        Assert.That((said.Contains("markers are staged in f.cs"), Repo.Head), Is.EqualTo((true, head)));
        Repo.Stage("f.cs", Crlf(Week.Replace("mon", "MON").Replace("wed", "both"))).TypeLine(said, "If you have removed");
        Assert.That(Repo.Blob("side:f.cs"), Does.Contain("both\r\n").And.Contain("SUN\r\n"));
    }

    [Test]
    public void A_pick_that_comes_to_nothing_is_skipped()
    {
        Branch().Save("f.cs", Crlf(Week.Replace("mon", "MON"))).Git(Refused, "cherry-pick", "main..side");
        Assert.That(Repo.Tool("resolve", "--continue").Out, Does.Contain("skipped commit"));
        Assert.That(Repo.Blob("HEAD:f.cs"), Does.Contain("SUN\r\n"));
    }

    [TestCase("2s/^/break\\\n/", 0, "a stop that you planned")]
    [TestCase("3s/pick/reword/", 1, "Run: git rebase --continue")]
    [TestCase("1a\\\nexec false", 1, "did not go on")]
    public void The_plan_of_an_interactive_rebase_is_kept(string edit, int exit, string said)
    {
        Branch().Env["GIT_SEQUENCE_EDITOR"] = $"sed -i.old '{edit}'";
        Repo.Git(Refused, "rebase", "-i", "main", "side");
        Assert.That(Repo.Tool(exit, "resolve", "--continue").Out, Does.Contain(said));
        Assert.That(Repo.PathOf(".git/rebase-merge"), Does.Exist);
    }

    [Test]
    public void A_later_squash_does_not_keep_gits_comments()
    {
        Branch().Env["GIT_SEQUENCE_EDITOR"] = "sed -i.old '3s/pick/squash/'";
        Repo.Git(Refused, "rebase", "-i", "main", "side");
        Repo.Tool("resolve", "--continue");
        Assert.That(Repo.Git("log", "--format=%B", "main..side").Out, Does.Contain("#mon").And.Not.Contain("combination"));
    }

    [Test]
    public void It_cannot_be_a_dry_run() =>
        Assert.That(Repo.Tool(2, "resolve", "--continue", "--dry-run").Errors, Does.Contain("dry run"));

    /// <summary>Three commits on side, by another author, and a conversion on main.</summary>
    private Repo Branch()
    {
        Repo.Save("f.cs", Week).Git("checkout", "-qb", "side");
        Repo.Env["GIT_AUTHOR_NAME"] = "Author";
        foreach (var day in new[] { "mon", "wed", "sun" })
            Repo.Save("f.cs", Repo.Read("f.cs").Replace(day, day.ToUpperInvariant()), $"Change {day}\n\n#{day} is not a comment");
        Repo.Env["GIT_AUTHOR_NAME"] = "Test";
        Repo.Git("checkout", "-q", "main");
        return Repo.Save("f.cs", Crlf(Week));
    }
}
