namespace EolHooks.Tests.EndToEnd;

[Platform(Exclude = "Win")]
public class GitHubTests : RepoTest
{
    private static readonly string Action = Path.Join(Source.Root, ".github/actions/check/check.sh");

    [Test]
    public void The_log_and_the_summary_name_each_file_as_text()
    {
        Repo.Save("a|[b](c)<i>.cs", Mixed).Write("../summary", "earlier\n").Env["GITHUB_STEP_SUMMARY"] = At("summary").Dir;
        Assert.That(
            Repo.Tool(1, "check", "--all", "--format", "github").Out.Split("::")[2],
            Does.StartWith("a|[b](c)<i>.cs:3: 1 line ends in LF")
        );
        var summary = Repo.Read("../summary");
        Assert.That(
            summary,
            Does.StartWith("earlier\n### Line endings").And.Contain(@"| a\|\[b\](c)\<i\>.cs | 3 | error | mixed |")
        );

        Repo.WithToolOnPath().Shell(summary.Split("\n    ")[1]);
        Repo.Tool("check", "--all", "--format", "github");
        Assert.That(Repo.Read("../summary"), Does.EndWith("Checked 1 file: no damage.\n\n"));
    }

    [Test]
    public void A_summary_that_cannot_be_written_does_not_change_the_verdict()
    {
        Repo.Save("f.cs", Clean).Env["GITHUB_STEP_SUMMARY"] = At("gone/summary").Dir;
        Assert.That(Repo.Tool("check", "--all", "--format", "github").Errors, Does.Contain("the job summary was not written"));
    }

    [TestCase("GITHUB_BASE_REF=main", "first.cs second.cs")]
    [TestCase("BEFORE=$(git -C ../repo rev-parse topic~)", "second.cs")]
    [TestCase("BEFORE=0000000000000000000000000000000000000000", "first.cs second.cs")]
    [TestCase("BEFORE=1111111111111111111111111111111111111111", "first.cs second.cs")]
    [TestCase("RANGE=HEAD~..HEAD", "second.cs")]
    [TestCase("", "first.cs old.cs second.cs")]
    public void The_action_judges_what_the_event_brings_even_in_a_shallow_checkout(string variables, string files)
    {
        Needs("bash");
        Repo.Save("old.cs", Mixed).Git("checkout", "-qb", "topic");
        Repo.Save("first.cs", Mixed).Save("second.cs", Mixed).Git("clone", "-q", "--depth=1", "file://" + Repo.Dir, "../runner");
        var said = At("runner")
            .WithToolOnPath()
            .Shell(
                $"GITHUB_STEP_SUMMARY= GITHUB_BASE_REF= DEFAULT_BRANCH=main TIP={Repo.Head} {variables} bash '{Action}'",
                exit: 1
            );
        Assert.That(
            said.Out.TrimEnd().Split('\n').Select(line => line.Split("::")[2].Split(':')[0]),
            Is.EqualTo(files.Split(' '))
        );
    }
}
