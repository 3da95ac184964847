using EolHooks.Installation;

namespace EolHooks.Tests.EndToEnd;

public class MergeDriverTests : RepoTest
{
    private static readonly string Ours = Week.Replace("mon", "MON"),
        Theirs = Week.Replace("sun", "SUN");

    [Test]
    public void It_works_in_every_operation_and_with_any_name([Values("rebase", "cherry-pick")] string operation)
    {
        const string Name = "sub/-it's $(a) %P.cs";
        Repo.Fork(Crlf(Week), Ours, Crlf(Theirs), Name).Install("block", "--merge-driver");
        At("repo/sub").Git(operation, "side");
        Assert.That(Repo.Read(Name), Is.EqualTo(Ours.Replace("sun", "SUN")));
    }

    [Test]
    public void Old_stray_endings_merge_as_git_merges_them()
    {
        Repo.Fork(Week.Replace("thu", "thu\r"), Ours.Replace("thu", "thu\r"), Theirs.Replace("thu", "thu\r"))
            .Install("block", "--merge-driver")
            .Git("merge", "side");
        Assert.That(Repo.Read("f.cs"), Is.EqualTo(Ours.Replace("sun", "SUN").Replace("thu", "thu\r")));
    }

    [Test]
    public void A_true_conflict_stays_one()
    {
        Repo.Fork(Week, Crlf(Ours), Week.Replace("mon", "Monday"))
            .Install("block", "--merge-driver")
            .Git(Fails, "merge", "side");
        Assert.That(Repo.Read("f.cs"), Does.Match("^<<<<<<< .*\r\nMON\r\n=======\r\nMonday\r\n>>>>>>> .*\r\ntue\r\n"));
        Assert.That(Repo.Status, Is.EqualTo("UU f.cs\n"));
    }

    [Test]
    public void A_binary_stays_conflicted()
    {
        Repo.Fork("\0" + Week, "\0" + Ours, "\0" + Theirs).Install("block", "--merge-driver").Git(Fails, "merge", "side");
        Assert.That((Repo.Read("f.cs"), Repo.Blob(":3:f.cs")), Is.EqualTo(("\0" + Ours, "\0" + Theirs)));
    }

    [Test]
    public void Without_its_binary_the_path_stays_conflicted_with_both_sides()
    {
        const string Script = ".git/eolhooks/merge-driver";
        Repo.Fork(Week, Ours, Theirs).Install("block", "--merge-driver");
        Repo.Write(
            Script,
            Repo.Read(Script)
                .Replace(new Shim(Repo.PathOf(Script)).ValueOf("tool"), "/gone")
                .Replace("command -v eolhooks", "false")
        );
        Assert.That(Repo.Git(Fails, "merge", "side").Errors, Does.Contain("cannot find the eolhooks command"));
        Assert.That((Repo.Status, Repo.Read("f.cs")), Is.EqualTo(("UU f.cs\n", Ours.Replace("sun", "SUN"))));
    }

    [Test]
    public void Install_says_what_it_costs_and_the_way_round_works()
    {
        Repo.Fork(Week, Ours, Week.Replace("mon", "Monday"));
        Assert.That(
            Repo.Tool("install", "--merge-driver").Out,
            Does.Contain("no -X option").And.Contain("git -c merge.default=text")
        );
        Repo.Git("-c", "merge.default=text", "merge", "-Xours", "side");
        Assert.That(Repo.Read("f.cs"), Is.EqualTo(Ours));
    }

    [Test]
    public void Another_default_driver_is_left_alone([Values("--local", "--global")] string scope)
    {
        Repo.Git("config", scope, "merge.default", "union");
        Assert.That(Repo.Tool("install", "--merge-driver").Out, Does.Contain("merge.default is already union"));
        Assert.That(Repo.Git("config", "merge.default").Out, Is.EqualTo("union\n"));
        Repo.Tool("uninstall");
        Assert.That(Repo.Git("config", "--get-regexp", "^merge").Out, Is.EqualTo("merge.default union\n"));
    }

    [TestCase("")]
    [TestCase("released")]
    [TestCase("no script")]
    public void A_binary_conflict_in_a_criss_cross_history_stays_one(string setup)
    {
        var main = Repo.Fork("\0base", "\0main", "\0side", "f.bin").Head;
        Repo.Git("merge", "-s", "ours", "side");
        Repo.Git("checkout", "-q", "side");
        Repo.Git("merge", "-s", "ours", main);
        Repo.Git("checkout", "-q", "main");
        if (setup == "released")
            InstallAsReleased();
        else
            Repo.Install("block", "--merge-driver");
        if (setup == "no script")
            File.Delete(Repo.PathOf(".git/eolhooks/merge-driver"));
        var said = Repo.Git(Fails, "merge", "side").Said;
        Assert.That(
            (Repo.Blob(":2:f.bin"), Repo.Blob(":3:f.bin"), Repo.Read("f.bin")),
            Is.EqualTo(("\0main", "\0side", "\0main"))
        );
        Assert.That(said.Contains("Run: eolhooks install"), Is.EqualTo(setup == "released"));
    }

    [Test]
    public void The_released_setup_still_merges_and_install_brings_it_up_to_date()
    {
        Repo.Fork(Week, Crlf(Ours), Theirs);
        InstallAsReleased();
        Repo.Git("merge", "side");
        Assert.That(Repo.Read("f.cs"), Is.EqualTo(Crlf(Ours.Replace("sun", "SUN"))));
        string Fault()
        {
            using var repository = Repo.Open();
            return new DriverSetup(repository).Fault;
        }
        Assert.That(Fault(), Does.Contain("merge.eolhooks.recursive"));
        Repo.Tool("install");
        Assert.That(Fault(), Is.Null);
    }

    [Test, Platform(Exclude = "Win")]
    public void It_needs_nothing_on_PATH_and_ignores_a_mode_that_git_ignores()
    {
        const string Shebang = "#!/usr/bin/env python\n";
        Repo.Fork(Shebang + Week, Crlf(Shebang + Ours), Shebang + Theirs, "t.py").Git("config", "core.fileMode", "false");
        Repo.Install("block", "--merge-driver")
            .Shell("chmod +x t.py; git status; git=$(command -v git); PATH=/nowhere \"$git\" merge side");
        Assert.That(Repo.Blob("HEAD:t.py"), Is.EqualTo(Crlf(Shebang + Ours.Replace("sun", "SUN"))));
    }

    [Test]
    public void It_merges_UTF16_by_lines()
    {
        Repo.Fork(Utf16(Week), Utf16(Ours), Utf16(Theirs)).Install("block", "--merge-driver").Git("merge", "side");
        Assert.That(Repo.Read("f.cs"), Is.EqualTo(Utf16(Ours.Replace("sun", "SUN"))));
    }

    [Test]
    public void It_can_be_removed_alone()
    {
        Repo.Install("block", "--merge-driver").Tool("uninstall", "--merge-driver");
        Assert.That(Repo.Git("config", "--list").Out, Does.Not.Contain("merge."));
        Assert.That(Repo.PathOf(".git/hooks/pre-commit"), Does.Exist);
    }

    /// <summary>The script and the config that 1.0.0 wrote, pointed at the command under test.</summary>
    private void InstallAsReleased()
    {
        static string Fixture(string name) =>
            File.ReadAllText(Path.Join(Source.Root, "tests/EolHooks.Tests/Released/Driver", name));
        Repo.Script(".git/eolhooks/merge-driver", Fixture("merge-driver").Replace("/opt/eolhooks/eolhooks", Repo.Exe));
        Repo.Write(".git/config", Repo.Read(".git/config") + Fixture("config"));
    }
}
