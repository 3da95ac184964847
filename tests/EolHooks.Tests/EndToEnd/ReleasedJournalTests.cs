namespace EolHooks.Tests.EndToEnd;

/// <summary>The journal that 1.0.0 wrote for a resolve, and then for a fix of a file with an unstaged edit.</summary>
public class ReleasedJournalTests : RepoTest
{
    private const string Fixed = "caf\u00E9.cs";

    private static readonly string Fixture = Path.Join(Source.Root, "tests/EolHooks.Tests/Released/Journal");

    [Test]
    public void Each_entry_is_undone_to_the_byte([Values] bool belowANewEntry)
    {
        // A resolve names its commit.
        Repo.Env["GIT_AUTHOR_DATE"] = Repo.Env["GIT_COMMITTER_DATE"] = "1700000000 +0000";
        Repo.Fork("a\r\nb\r\nc\r\n", "a\r\nb\r\nc\r\nd\r\n", "a\nb\nc\n").Git(Refused, "merge", "side");
        var conflict = (Repo.Read("f.cs"), Repo.Git("ls-files", "--unmerged").Out);
        Repo.Stage("f.cs", "a\nb\nc\nd\n").Stage(Fixed, "x\r\ny\r\nz\r\n").Write(Fixed, "x\r\ny\r\nz\r\nunstaged\r\n");
        foreach (var file in Directory.GetFiles(Fixture, "*", SearchOption.AllDirectories))
            Repo.Write(Path.Join(".git/eolhooks/journal", Path.GetRelativePath(Fixture, file)), Text(File.ReadAllBytes(file)));
        if (belowANewEntry)
        {
            Repo.Stage("g.cs", Mixed).Tool("fix");
            Repo.Tool("undo");
            Assert.That(Repo.Blob(":g.cs"), Is.EqualTo(Mixed));
        }

        Repo.Tool("undo");
        Assert.That((Repo.Blob(":" + Fixed), Repo.Read(Fixed)), Is.EqualTo(("x\r\ny\r\nz\n", "x\r\ny\r\nz\nunstaged\r\n")));
        Repo.Tool("undo");
        Assert.That((Repo.Read("f.cs"), Repo.Git("ls-files", "--unmerged").Out), Is.EqualTo(conflict));
    }
}
