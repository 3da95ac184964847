namespace EolHooks.Tests.EndToEnd;

public class DoctorTests : RepoTest
{
    private const string Hook = ".git/hooks/pre-commit";

    [Test]
    public void A_healthy_repository_passes_and_gets_its_counts()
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
    [TestCase("awk '{ print $0 \"\\r\" }' " + Hook + " >crlf && cat crlf >" + Hook, "hooks-endings")]
    [TestCase("rm .git/eolhooks/merge-driver", "merge-driver")]
    [Platform(Exclude = "Win")]
    public void Fix_installs_what_is_wrong_with_the_hooks(string harm, string check)
    {
        Repo.Install("block", "--merge-driver").Shell(harm);
        Assert.That(Failed(), Is.EqualTo(new[] { check }));
        Repo.Tool("doctor", "--fix");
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
    [TestCase(".env", "A=1\n", ".gitattributes", "* text=auto\n", "read-by-shell")]
    [TestCase("a.patch", "-a\n+b\n", ".gitattributes", "* text=auto\n", "data-files")]
    [TestCase("a.js", Week, ".prettierrc", "{}\n", "formatters")]
    [TestCase("go.cmd", Week, ".gitattributes", "* text=auto\n", "batch-files")]
    [TestCase(".editorconfig", "[*]\nend_of_line = crlf\n", ".gitattributes", "* text eol=lf\n", "editorconfig")]
    [TestCase("a.txt", Week, ".gitattributes", Bom + "* text eol=LF\n", "attributes")]
    [TestCase("a.txt", Week, ".eolhooks", "[eolhooks]\nmood = fix\n", "settings")]
    public void Each_problem_fails_its_own_check(string path, string content, string policyPath, string policy, string checks)
    {
        Repo.Install().Save(path, content).Save(policyPath, policy);
        Assert.That(Failed(), Is.EqualTo(checks.Split(' ')));
    }

    [TestCase(".prettierrc", "{ semi\n")]
    [TestCase("prettier.config.js", "export default {};\n")]
    [TestCase(".editorconfig", "[*]\nend_of_line = \"lf\"\n")]
    public void A_settings_file_that_cannot_be_read_is_named_and_asks_for_nothing(string path, string content) =>
        Assert.That(
            Repo.Install().SaveAll((path, content), ("a.js", Week)).Tool("doctor").Out,
            Does.Match($"note +unread-settings .*{path}")
        );

    [Test]
    public void Ordinary_files_may_have_CRLF_on_disk()
    {
        var clone = Repo.SaveAll(("a.cs", Week), ("tests/ATests.cs", Week)).CloneWithAutoCrlf("true").Install();
        Assert.That(clone.Tool("doctor").Out, Does.Not.Contain("note "));
        clone.Tool("doctor", "--fix");
        Assert.That((clone.Read("a.cs"), clone.Status), Is.EqualTo((Crlf(Week), "")));
    }

    [Test]
    public void Many_files_with_one_cause_get_one_line()
    {
        var clone = Repo.SaveAll([.. Enumerable.Range(0, 9).Select(n => ($"{n}.sh", "#!/bin/sh\n"))]).CloneWithAutoCrlf("true");
        Assert.That(clone.Tool(1, "doctor").Out, Does.Contain("9 files have CRLF on this disk: 0.sh, 1.sh, 2.sh and 6 more\n"));
    }

    private List<string> Failed()
    {
        var said = Repo.Tool(1, "doctor").Out;
        var failed = said.Split('\n')
            .Where(line => line.StartsWith("FAIL", StringComparison.Ordinal))
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1])
            .ToList();
        return failed;
    }
}
