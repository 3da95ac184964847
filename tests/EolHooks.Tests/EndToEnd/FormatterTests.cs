namespace EolHooks.Tests.EndToEnd;

/// <summary>Another program takes a repair back.</summary>
public class FormatterTests : RepoTest
{
    private const string Formatter = "tr -d '\\r' <f.cs >.git/formatted && cat .git/formatted >f.cs && git add f.cs\n";
    private const string Edited = Week + "more\n";

    [SetUp]
    public void CommitWithCrlf() => Repo.Save("f.cs", Crlf(Week));

    [Test]
    public void One_that_runs_first_is_named_at_the_second_refusal([Values("--", "-a")] string option)
    {
        Repo.Script(".git/hooks/pre-commit", "#!/bin/sh\n" + Formatter).Install().Write("f.cs", Crlf(Edited));
        var first = Repo.Commit(Refused, option);
        Assert.That(Repo.Obey(first), Does.Not.Contain("formatter"));

        var second = Repo.Commit(Refused, option);
        Assert.That(second.Commands(), Is.Empty);
        Repo.TypeFirstLine(second, "a formatter or another hook undid the repair of f.cs");
        Repo.Commit(0, "-a");
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Status), Is.EqualTo((Edited, "")));
    }

    [Test]
    public void The_repair_holds_once_the_formatter_is_stopped()
    {
        Repo.Script(".git/hooks/pre-commit", "#!/bin/sh\n[ -f .git/stopped ] && exit\n" + Formatter).Install();
        Repo.Stage("f.cs", Crlf(Edited)).Obey(Repo.Commit(Refused));
        var second = Repo.Commit(Refused);
        Repo.Write(".git/stopped", "").Choose(second, "you have stopped");
        Assert.That((Repo.Commit().Said, Repo.Blob("HEAD:f.cs")), Is.EqualTo(("", Crlf(Edited))));
    }

    [Test]
    public void One_that_runs_last_is_named_once_at_the_next_commit()
    {
        Repo.Script(".git/hooks/pre-commit", "#!/bin/sh\neolhooks hook pre-commit || exit\n" + Formatter);
        Repo.Git("config", "eolhooks.mode", "fix");
        Repo.Stage("f.cs", Edited).Commit();
        var next = Repo.Stage("other", "x\n").Commit();
        Assert.That(next.Said, Does.Contain("the repair of f.cs was undone").And.Contain("runs after eolhooks"));
        Assert.That(Repo.Stage("other", "y\n").Commit().Said, Is.Empty);
        Repo.Choose(next, "repair again");
        Assert.That(Repo.Blob(":f.cs"), Is.EqualTo(Crlf(Edited)));
    }

    [Test]
    public void A_repair_that_was_committed_is_not_mentioned_again([Values("--staged", "--changed")] string scope)
    {
        Repo.Install().Write("f.cs", Edited);
        if (scope == "--staged")
            Repo.Git("add", "f.cs");
        Repo.Tool("fix", scope);
        Assert.That(Repo.Commit(0, "-a").Said + Repo.Stage("other", "x\n").Commit().Said, Is.Empty);
        Assert.That(Repo.PathOf(".git/eolhooks/uncommitted"), Does.Not.Exist);
    }

    [Test]
    public void A_flip_that_an_editor_saves_again_is_blocked_and_repaired_again([Values("--changed", "--worktree")] string scope)
    {
        Repo.Install().Write("f.cs", Edited).Tool("fix", scope);
        Assert.That(Repo.Write("f.cs", Edited).Obey(Repo.Commit(Refused, "-a")), Does.Contain("Your editor"));
        Repo.Commit(0, "-a");
        Assert.That(Repo.Blob("HEAD:f.cs"), Is.EqualTo(Crlf(Edited)));
    }

    [Test]
    public void A_repair_that_was_undone_on_request_blames_nobody()
    {
        Repo.Install().Stage("f.cs", Edited).Tool("fix");
        Repo.Tool("undo");
        Assert.That(Repo.Commit(Refused).Said, Does.Not.Contain("repaired before"));
    }
}
