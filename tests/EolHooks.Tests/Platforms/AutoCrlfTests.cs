namespace EolHooks.Tests.Platforms;

/// <summary>Git for Windows is installed with core.autocrlf=true.</summary>
public class AutoCrlfTests : RepoTest
{
    [SetUp]
    public void Convert() => Repo.Git("config", "core.autocrlf", "true");

    [TestCase("init --write")]
    [TestCase("exempt f.cs")]
    public void The_attributes_that_we_write_pass_our_check(string command)
    {
        Repo.Save("f.cs", Clean).Tool(command.Split(' '));
        Assert.That(Repo.Read(".gitattributes"), Is.Not.Empty);
        Assert.That(Repo.Findings("--worktree"), Is.Empty);
    }

    [Test]
    public void One_doubled_CR_is_one_finding_and_its_repair_stores_LF([Values("", "* text=auto\n")] string attributes)
    {
        Repo.Stage(".gitattributes", attributes).Save("f.cs", "a\r\nb\r\n").Stage("f.cs", "a\r\nB\r\r\nc\r\n");
        Assert.That(Repo.Findings(), Is.EqualTo(new[] { "f.cs:2:doubled-cr" }));
        Repo.Tool("fix");
        Assert.That((Repo.Blob(":f.cs"), Repo.Read("f.cs")), Is.EqualTo(("a\nB\nc\n", "a\r\nB\r\nc\r\n")));
    }

    [Test]
    public void The_flip_still_blocks_where_a_doubled_CR_does_not()
    {
        Repo.Git("config", "eolhooks.rule.doubled-cr", "warn");
        Repo.Save("f.cs", "a\r\nb\r\n").Stage("f.cs", "a\r\nB\r\r\n");
        Assert.That(Repo.Tool(1, "check").Out, Does.Contain("[flipped]"));
    }
}
