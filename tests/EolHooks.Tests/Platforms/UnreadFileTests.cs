namespace EolHooks.Tests.Platforms;

/// <summary>Linux has no locks that keep a reader out, so a file that the user may not read stands in for a held one.</summary>
[Platform("Linux")]
public class UnreadFileTests : RepoTest
{
    [Test]
    public void One_file_that_cannot_be_read_is_named_and_the_others_are_checked_and_repaired()
    {
        Repo.Write("a.log", "a\n").Write("f.cs", Mixed).Shell("chmod 0 a.log");
        Assert.That(WithoutRootsRights("check"), Does.Contain("cannot read a.log").And.Contain("f.cs:3"));
        Assert.That(WithoutRootsRights("fix"), Does.Contain("cannot read a.log"));
        Assert.That(Repo.Read("f.cs"), Is.EqualTo(Repaired));
        Assert.That(WithoutRootsRights("check"), Does.Contain("cannot read a.log").And.Not.Contain("no damage"));
    }

    [Test]
    public void An_untracked_folder_that_cannot_be_read_is_named_and_fails_nothing()
    {
        Repo.Save("f.cs", Clean).Write("it's: closed/g.cs", Mixed).Shell("chmod 0 it*");
        Assert.That(WithoutRootsRights("check", exit: 0), Does.Contain("untracked files in it's: closed/ were not checked"));
    }

    private string WithoutRootsRights(string verb, int exit = 2)
    {
        Needs("setpriv");
        var drop = Environment.IsPrivilegedProcess ? "setpriv --bounding-set=-dac_override,-dac_read_search --inh-caps=-all" : "";
        return Repo.Shell($"{drop} \"$0\" {verb} --worktree", exit).Said;
    }
}
