namespace EolHooks.Tests.EndToEnd;

[Platform("Linux")]
public class SharedJournalTests : RepoTest
{
    [Test]
    public void What_a_repair_leaves_in_a_shared_repository_is_open_to_the_group_alone()
    {
        Repo.Stage("f.cs", Mixed).Git("config", "core.sharedRepository", "group");
        var modes = Repo.Shell("umask 077; \"$0\" fix >/dev/null; find .git/eolhooks -printf '%y %m\\n' | sort -u");
        Assert.That(modes.Out, Is.EqualTo("d 2770\nf 660\n"));
    }
}
