namespace EolHooks.Tests.EndToEnd;

/// <summary>The same verdicts at either end of a push.</summary>
[TestFixture("--pre-push")]
[TestFixture("--server")]
public class PushTests(string side) : RepoTest
{
    private Repo Server => At("server");

    [SetUp]
    public void PushAFirstCommit()
    {
        Server.Init("--bare");
        Repo.Save("old.cs", Mixed).Save("f.cs", Clean).Git("push", "-q", "../server", "main");
        (side == "--server" ? Server : Repo).Install("fix", side);
    }

    [Test]
    public void Every_ref_is_checked_and_nothing_is_repaired([Values("main", "main:refs/heads/new", "v1")] string refspec)
    {
        Repo.Save("fine.cs", Clean).Git("branch", "fine");
        Repo.Save("f.cs", Mixed, "the culprit").Git("tag", "-am", "v1", "v1");
        Assert.That(Push(Refused, "fine", refspec), Does.Contain("f.cs:3").And.Contain("the culprit").And.Not.Contain("old.cs"));
        Assert.That((Repo.Read("f.cs"), Server.Git("for-each-ref").Out.Split('\n').Length), Is.EqualTo((Mixed, 2)));
    }

    [Test]
    public void Damage_that_a_later_commit_repaired_passes_silently()
    {
        Repo.Save("f.cs", Mixed).Save("f.cs", Repaired).Git("tag", "blob", "HEAD:old.cs");
        Assert.That(Push(0, "main", "main:refs/heads/copy", "blob") + Push(0, ":copy"), Is.Empty);
    }

    [Test]
    public void Damage_that_the_destination_has_is_old()
    {
        Repo.Git("checkout", "-qb", "theirs");
        Repo.Save("f.cs", Mixed).Git("checkout", "-q", "main");
        Server.Git("fetch", "-q", "../repo", "theirs:theirs");
        Repo.Save("other", "x\n").Git("-c", "core.hooksPath=none", "merge", "-q", "theirs");
        Assert.That(Push(0, "main"), Is.Empty);
    }

    [Test]
    public void A_force_push_may_keep_old_damage_but_not_add_to_it()
    {
        Repo.Save("f.cs", Mixed);
        Server.Git("fetch", "-q", "../repo", "main:main");
        Repo.Git("reset", "-q", "--hard", "HEAD~");
        Repo.Save("f.cs", Mixed + "more\n");
        Assert.That(Push(Refused, "+main"), Does.Contain("f.cs:5: error"));
        Assert.That(Server.Blob("main:f.cs"), Is.EqualTo(Mixed));
        Repo.Save("f.cs", Mixed + "more\r\n");
        Assert.That(Push(0, "+main"), Is.Empty);
    }

    [Test]
    public void Warn_mode_reports_and_lets_the_push_through()
    {
        (side == "--server" ? Server : Repo).Git("config", "eolhooks.mode", "warn");
        Repo.Save("f.cs", Mixed);
        Assert.That(Push(0, "main"), Does.Contain("f.cs:3").And.Contain("not blocking"));
        Assert.That(Server.Blob("main:f.cs"), Is.EqualTo(Mixed));
    }

    [Test]
    public void The_first_line_is_about_the_ref_that_is_refused()
    {
        Repo.Git("checkout", "-qb", "a-warning");
        Repo.Save("mac.txt", "a\rb\n").Git("checkout", "-q", "main");
        var refused = Repo.Save("f.cs", Mixed).Git(Refused, "push", "-q", "../server", "a-warning", "main");
        Repo.TypeFirstLine(refused, "push to refs/heads/main refused: f.cs");
        Repo.SaveStaged();
        Assert.That(Push(0, "main"), Is.Empty);
    }

    [Test]
    public void An_unrelated_history_is_only_warned_about()
    {
        Repo.Git("checkout", "-q", "--orphan", "imported");
        Repo.SaveStaged("import");
        Assert.That(Push(0, "imported"), Does.Contain("old.cs:3").And.Contain("whose whole history is new there"));
    }

    [Test]
    public void The_config_of_the_repository_overrides_a_pushed_settings_file()
    {
        Repo.Stage(".eolhooks", "[eolhooks]\nmode = off\n").Save("f.cs", Mixed);
        Push(Refused, "main");
        (side == "--server" ? Server : Repo).Git("config", "--unset", "eolhooks.mode");
        Assert.That(Push(0, "main"), Is.Empty);
    }

    private string Push(int exit, params string[] refspecs) => Repo.Git(exit, ["push", "-q", "../server", .. refspecs]).Said;
}
