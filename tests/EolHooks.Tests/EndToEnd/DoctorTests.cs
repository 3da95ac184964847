namespace EolHooks.Tests.EndToEnd;

public class DoctorTests : RepoTest
{
    private const string Hook = ".git/hooks/pre-commit";

    [Test]
    public void A_healthy_repository_passes_and_gets_its_census()
    {
        var said = Repo.Install("block", "--merge-driver")
            .Stage("a.cs", Clean)
            .Stage("b.cs", Clean)
            .Save("c.cs", Week)
            .Tool("doctor")
            .Out;
        Assert.That(said, Does.Contain(".cs  [----------####################]  1 LF, 2 CRLF").And.EndWith("checks passed.\n"));
    }

    [TestCase("rm " + Hook, "hooks-installed")]
    [TestCase("echo '#!/bin/sh' >" + Hook, "hooks-installed")]
    [TestCase("chmod a-x " + Hook, "hooks-executable")]
    [TestCase("perl -pi -e 's/\\n/\\r\\n/' " + Hook, "hooks-endings")]
    [TestCase("rm .git/eolhooks/merge-driver", "merge-driver")]
    [Platform(Exclude = "Win")]
    public void Install_mends_what_it_finds_in_the_hooks(string harm, string check)
    {
        Repo.Install("block", "--merge-driver").Shell(harm);
        Assert.That(Failed(), Is.EqualTo(new[] { check }));
        Repo.Tool("install");
        Repo.Tool("doctor");
    }

    [Test]
    public void Another_hook_with_CRLF() =>
        Assert.That(
            Repo.Install().Script(".git/hooks/commit-msg", "#!/bin/sh\r\n").Tool(1, "doctor").Out,
            Does.Contain("commit-msg: is saved with CRLF")
        );

    [Test]
    public void Hooks_that_git_is_sent_past()
    {
        Repo.Install().Git("config", "core.hooksPath", ".husky/_");
        Assert.That(Failed(), Does.Contain("hooks-path"));
        Repo.Script(".husky/_/pre-commit", "#!/bin/sh\n").Write(".husky/pre-commit", "eolhooks hook pre-commit\n").Tool("doctor");
    }

    [TestCase("a.txt", Clean, ".gitattributes", "*.txt text\n", "always-modified damage")]
    [TestCase("a.png", Png, ".gitattributes", "* text\n", "binary-under-text damage")]
    [TestCase("run", "#!/bin/sh\n", ".gitattributes", "* text=auto\n", "scripts")]
    [TestCase("go.cmd", Week, ".gitattributes", "* text=auto\n", "batch-files")]
    [TestCase(".editorconfig", "[*]\nend_of_line = crlf\n", ".gitattributes", "* text eol=lf\n", "editorconfig")]
    [TestCase("a.txt", Week, ".gitattributes", Bom + "* text eol=LF\n", "attributes")]
    [TestCase("a.txt", Week, ".eolhooks", "[eolhooks]\nmood = fix\n", "settings")]
    public void Each_problem_fails_its_own_check(string path, string content, string policyPath, string policy, string checks)
    {
        Repo.Install().Save(path, content).Save(policyPath, policy);
        Assert.That(Failed(), Is.EqualTo(checks.Split(' ')));
    }

    private List<string> Failed()
    {
        var said = Repo.Tool(1, "doctor").Out;
        var failed = said.Split('\n')
            .Where(line => line.StartsWith("FAIL", StringComparison.Ordinal))
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1])
            .ToList();
        Assert.That(said.Split("remedy: "), Has.Length.EqualTo(failed.Count + 1));
        return failed;
    }
}
