using EolHooks.Installing;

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
            .Git(Refused, "merge", "side");
        Assert.That(Repo.Read("f.cs"), Does.Match("^<<<<<<< .*\r\nMON\r\n=======\r\nMonday\r\n>>>>>>> .*\r\ntue\r\n"));
        Assert.That(Repo.Status, Is.EqualTo("UU f.cs\n"));
    }

    [Test]
    public void A_binary_stays_conflicted()
    {
        Repo.Fork("\0" + Week, "\0" + Ours, "\0" + Theirs).Install("block", "--merge-driver").Git(Refused, "merge", "side");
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
        Assert.That(Repo.Git(Refused, "merge", "side").Errors, Does.Contain("cannot find the eolhooks command"));
        Assert.That((Repo.Status, Repo.Read("f.cs")), Is.EqualTo(("UU f.cs\n", Ours.Replace("sun", "SUN"))));
    }

    [Test]
    public void Install_says_what_it_costs_and_the_way_round_works()
    {
        Repo.Fork(Week, Ours, Week.Replace("mon", "Monday"));
        Assert.That(
            Repo.Tool("install", "--merge-driver").Out,
            Does.Contain("-Xours or -Xtheirs").And.Contain("git -c merge.default=text")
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
}
