namespace EolHooks.Tests.EndToEnd;

/// <summary>The journals that earlier releases wrote. Every later release must undo them as they stand.</summary>
public class ReleasedJournalTests : RepoTest
{
    private const string Fixed = "caf\u00E9.cs";

    // A resolve names its commit.
    [SetUp]
    public void FixTheDate() => Repo.Env["GIT_AUTHOR_DATE"] = Repo.Env["GIT_COMMITTER_DATE"] = "1700000000 +0000";

    /// <summary>A resolve, and then a fix of a file with an unstaged edit.</summary>
    [Test]
    public void Version_1_is_undone_to_the_byte([Values] bool belowANewEntry)
    {
        Repo.Fork("a\r\nb\r\nc\r\n", "a\r\nb\r\nc\r\nd\r\n", "a\nb\nc\n").Git(Fails, "merge", "side");
        var conflict = (Repo.Read("f.cs"), Repo.Git("ls-files", "--unmerged").Out);
        Repo.Stage("f.cs", "a\nb\nc\nd\n").Stage(Fixed, "x\r\ny\r\nz\r\n").Write(Fixed, "x\r\ny\r\nz\r\nunstaged\r\n");
        CopyJournalOf("1.0.0");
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

    /// <summary>A resolve that deleted a file, and then an exempt that created .gitattributes.</summary>
    [Test]
    public void Version_2_is_undone_to_the_byte()
    {
        Repo.Save("f.cs", "a\r\nb\r\n")
            .Shell("git checkout -qb side; git rm -q f.cs; git commit -qm delete; git checkout -q main");
        Repo.Save("f.cs", "a\nb\n").Git(Fails, "merge", "side");
        var conflict = (Repo.Read("f.cs"), Repo.Git("ls-files", "--stage").Out, Repo.Status);
        Repo.Stage(".gitattributes", "/g.cs -eolhooks\n").Git("rm", "-q", "f.cs");
        CopyJournalOf("1.1.0");

        Repo.Tool("undo");
        Repo.Tool("undo");
        Assert.That((Repo.Read("f.cs"), Repo.Git("ls-files", "--stage").Out, Repo.Status), Is.EqualTo(conflict));
    }

    private void CopyJournalOf(string release)
    {
        var fixture = Path.Join(Source.Root, "tests/EolHooks.Tests/Released/Journal", release);
        foreach (var file in Directory.GetFiles(fixture, "*", SearchOption.AllDirectories))
            Repo.Write(Path.Join(".git/eolhooks/journal", Path.GetRelativePath(fixture, file)), Text(File.ReadAllBytes(file)));
    }
}
