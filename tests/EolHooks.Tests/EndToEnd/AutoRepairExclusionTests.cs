namespace EolHooks.Tests.EndToEnd;

/// <summary>Files whose bytes may be meant are reported, and repaired only when named.</summary>
public class AutoRepairExclusionTests : RepoTest
{
    private const string Golden = "testdata/report.golden";

    [Test]
    public void Neither_a_hook_nor_a_wide_command_rewrites_one()
    {
        Repo.Install("fix").Stage(Golden, Mixed).Stage("f.cs", Mixed).Commit(Refused);
        foreach (var command in new[] { "fix", "fix --all", "fix .", "fix testdata", "fix --worktree", "fix *.golden" })
            Repo.Tool(1, command.Split(' '));
        Repo.Tool("convert", "lf", ".");
        Assert.That(
            (Repo.Blob(":" + Golden), Repo.Read(Golden), Repo.Read("f.cs").Contains('\r')),
            Is.EqualTo((Mixed, Mixed, false))
        );
    }

    [TestCase("is damaged", Repaired)]
    [TestCase("must keep", Mixed)]
    public void The_report_gives_both_ways_out(string choice, string committed)
    {
        Repo.Save(Golden, Clean).Install("fix").Write(Golden, Mixed);
        Repo.Choose(Repo.Commit(Refused, "-a"), choice);
        Repo.Commit(0, "-a");
        Assert.That(Repo.Blob("HEAD:" + Golden), Is.EqualTo(committed));
    }

    [Test]
    public void A_repair_is_not_claimed_on_disk_where_it_was_not_made()
    {
        var said = Damaged().Write("f.cs", Png).Tool("fix").Out;
        Assert.That(said, Does.Contain("only the staged version of f.cs").And.Not.Contain("staged and on disk"));
    }

    [Test]
    public void Our_own_repair_of_a_file_with_only_CRs_commits_in_silence()
    {
        Repo.Save("mac.txt", "a\rb\r").Install().Tool("fix", "mac.txt");
        Assert.That(Repo.Commit().Said, Is.Empty);
    }
}
