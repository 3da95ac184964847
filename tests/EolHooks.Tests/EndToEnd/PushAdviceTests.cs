namespace EolHooks.Tests.EndToEnd;

/// <summary>What a refused push or a failed range says to do, done as typed.</summary>
public class PushAdviceTests : RepoTest
{
    [Test]
    public void The_repair_is_made_on_the_branch_that_was_pushed(
        [Values("--pre-push", "--server")] string side,
        [Values] bool inWorktree
    )
    {
        var server = DamagedTopic();
        if (inWorktree)
            Repo.Git("worktree", "add", "-q", "../other tree", "topic");
        (side == "--server" ? server : Repo).Install("block", side);
        var refused = Repo.Git(Refused, "push", "origin", "topic");
        // The server knows only the commit, so fix names the branch.
        Repo.Obey(side == "--server" ? Repo.Shell(refused.Commands().Single(), exit: 2) : refused);
        Repo.Git("push", "origin", "topic");
        Assert.That((server.Blob("topic:f.cs"), Repo.Blob("main:f.cs")), Is.EqualTo((Repaired, Clean)));
    }

    [Test]
    public void A_branch_at_the_same_commit_as_the_current_one_is_still_switched_to()
    {
        var server = DamagedTopic();
        Repo.Git("merge", "-q", "topic");
        Repo.Install("block", "--pre-push").Obey(Repo.Git(Refused, "push", "origin", "topic"));
        Repo.Git("push", "origin", "topic");
        Assert.That(server.Blob("topic:f.cs"), Is.EqualTo(Repaired));
    }

    [Test]
    public void A_commit_that_no_branch_is_at_gets_an_If_line()
    {
        DamagedTopic();
        Repo.Git("tag", "v1", "topic");
        Repo.Git("branch", "-D", "topic");
        var refused = Repo.Install("block", "--pre-push").Git(Refused, "push", "origin", "v1");
        Assert.That(refused.Commands(), Is.Empty);
        Repo.Git("switch", "-qc", "repair", "v1");
        Repo.Obey(Repo.Choose(refused, "checked out"));
        Assert.That(Repo.Blob("repair:f.cs"), Is.EqualTo(Repaired));
    }

    [Test]
    public void A_range_that_ends_elsewhere_is_repaired_there()
    {
        DamagedTopic();
        Repo.Obey(Repo.Tool(1, "check", "--range", "HEAD..topic"));
        Assert.That((Repo.Blob("topic:f.cs"), Repo.Findings("--range", "main..topic").Count), Is.EqualTo((Repaired, 0)));
    }

    [Test]
    public void A_range_that_ends_before_HEAD_is_repaired_on_top()
    {
        Repo.Save("f.cs", Clean).Save("f.cs", Mixed).Save("g", "x\n").Obey(Repo.Tool(2, "fix", "--range", "HEAD~2..HEAD~"));
        Assert.That(Repo.Blob("HEAD:f.cs"), Is.EqualTo(Repaired));
    }

    [Test]
    public void Fix_agrees_with_check_while_the_repair_is_only_staged()
    {
        Repo.Save("f.cs", Clean).Save("f.cs", Mixed).Stage("work", "x\n").Tool("fix", "--range", "HEAD~..");
        Repo.Tool(1, "check", "--range", "HEAD~..");
        Assert.That(Repo.Tool(1, "fix", "--dry-run", "--range", "HEAD~..").Out, Does.Not.Contain("no damage"));
        Repo.Obey(Repo.Tool("fix", "--range", "HEAD~.."));
        Assert.That(
            (Repo.Blob("HEAD:f.cs"), Repo.Status),
            Is.EqualTo((Repaired, "A  work\n")),
            "Other work stays out of the repair."
        );
    }

    [Test]
    public void A_pushed_flip_can_be_declared()
    {
        var server = Repo.Save("f.cs", Crlf(Week)).WithServer().Install("block", "--server");
        Repo.Choose(Repo.Save("f.cs", Week).Git(Refused, "push"), "convert");
        Repo.Commit();
        Repo.Git("push");
        Assert.That(server.Blob("main:f.cs"), Is.EqualTo(Week));
    }

    private Repo DamagedTopic()
    {
        var server = Repo.Save("f.cs", Clean).WithServer();
        Repo.Git("checkout", "-qb", "topic");
        Repo.Save("f.cs", Mixed).Git("checkout", "-q", "main");
        return server;
    }
}
