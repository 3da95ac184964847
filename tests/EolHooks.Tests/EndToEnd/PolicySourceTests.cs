namespace EolHooks.Tests.EndToEnd;

/// <summary>The policy is that of the version being checked, and none of it is passed over in silence.</summary>
public class PolicySourceTests : RepoTest
{
    private const string AllLf = "[*]\nend_of_line = lf\n";

    [Test]
    [Platform(Exclude = "Win")]
    public void A_linked_editorconfig_is_followed_in_every_scope()
    {
        Repo.Write("shared/style", AllLf)
            .Write("web/x", "")
            .Shell("ln -s style shared/link; ln -s ../shared/link web/.editorconfig; git add .");
        Repo.SaveStaged().Stage("web/a.cs", Clean);
        string[] found = ["web/a.cs:1:wrong-ending"];
        Assert.That(new[] { Repo.Findings(), Repo.Findings("--all"), Repo.Findings("--worktree") }, Is.All.EqualTo(found));
        Assert.That(Repo.SaveStaged().Findings("--range", "HEAD~..HEAD"), Is.EqualTo(found));
    }

    [TestCase(".editorconfig", "../outside")]
    [TestCase(".editorconfig", ".editorconfig")]
    [TestCase(".eolhooks", "missing")]
    [TestCase(".gitattributes", "a.cs")]
    [Platform(Exclude = "Win")]
    public void A_link_that_is_not_followed_is_named(string name, string target)
    {
        Repo.Write("a.cs", Clean).Write("../outside", AllLf).Shell($"ln -s {target} {name}; git add .");
        Assert.That(Repo.Tool("check").Said, Does.Contain($"{name} is not read: it is a symbolic link"));
    }

    [TestCase("*~")]
    [TestCase("[a-z]*.bak")]
    [TestCase("*[0-9]")]
    public void A_broad_pattern_is_no_rule_for_every_file(string pattern) =>
        Assert.That(
            Repo.SaveAll((".gitattributes", $"{pattern} binary\n*.fx -text\n"), ("a.fx", Mixed)).Findings("--all"),
            Is.Empty
        );

    [Test]
    public void Attributes_from_another_commit_do_not_replace_the_staged_ones([Values] bool byVariable)
    {
        if (Repo.Run("git", ["--attr-source=HEAD", "version"]).ExitCode != 0)
            Assert.Ignore("This git cannot take attributes from a commit.");
        Repo.Save("a", "").Stage(".gitattributes", "*.fx -eolhooks\n").Stage("a.fx", Mixed);
        if (byVariable)
            Repo.Env["GIT_ATTR_SOURCE"] = "HEAD";
        else
            Repo.Git("config", "attr.tree", "HEAD");
        Assert.That(Repo.Findings(), Is.Empty);
        Assert.That(Repo.SaveStaged().Findings("--range", "HEAD~..HEAD"), Is.Empty);
    }

    [Test]
    public void A_file_under_a_checksum_list_is_exempt_in_every_scope()
    {
        Repo.SaveAll(("c/.cargo-checksum.json", "{}"), ("d/SHA256SUMS", Utf16(new string('a', 64) + "  listed.txt\r\n")));
        Repo.Write("c/src/lib.rs", Mixed).Write("d/listed.txt", Mixed).Write("d/other.txt", Mixed).Git("add", ".");
        string[] found = ["d/other.txt:3:mixed"];
        Assert.That(new[] { Repo.Findings(), Repo.Findings("--all"), Repo.Findings("--worktree") }, Is.All.EqualTo(found));
        Assert.That(Repo.SaveStaged().Findings("--range", "HEAD~..HEAD"), Is.EqualTo(found));
    }

    [TestCase("sub/.gitattributes", "* eolhooks=lf\n", Clean)]
    [TestCase("sub/.editorconfig", "[*.*]\nend_of_line = lf\n", Clean)]
    [TestCase(".gitattributes", "* eolhooks=lf\n*.bat eolhooks=lf\n", "one\ntwo\nend\n")]
    [TestCase(".gitattributes", "[attr]unix eolhooks=lf\n* eolhooks=lf\n*.bat unix\n", "one\ntwo\nend\n")]
    [TestCase(".gitattributes", "* eolhooks=lf\n\"\\147o.bat\" eolhooks=lf\n", "one\ntwo\nend\n")]
    [TestCase(".editorconfig", "[*.{bat,sh}]\nend_of_line = lf\n", "one\ntwo\nend\n")]
    public void Only_a_rule_that_is_specific_to_a_batch_file_takes_its_CRLF(string policy, string rules, string stored)
    {
        Repo.SaveAll((policy, rules), ("sub/go.bat", Clean)).Tool("fix", "--all");
        Assert.That(Repo.Blob(":sub/go.bat"), Is.EqualTo(stored));
    }

    [Test]
    public void A_batch_file_keeps_its_CRLF_on_disk_while_git_stores_LF()
    {
        Repo.Save(".gitattributes", "* text eol=lf\n").Save("go.bat", Clean).Tool("fix", "--worktree");
        Repo.Stage("go.bat", Clean + Bom + "more\r\n").Tool("fix");
        Assert.That((Repo.Read("go.bat"), Repo.Blob(":go.bat")), Is.EqualTo((Clean + "more\r\n", "one\ntwo\nend\nmore\n")));
    }

    [Test]
    public void A_checkout_in_EBCDIC_is_never_edited_on_disk()
    {
        const string Cobol = "\u00C1\r%\u00C2\r%";
        Repo.Write(".gitattributes", "*.cbl text eol=crlf working-tree-encoding=IBM037 eolhooks\n").Write("a.cbl", Cobol);
        if (Repo.Run("git", ["add", "."]).ExitCode != 0)
            Assert.Ignore("This git's iconv has no IBM037.");
        Repo.Tool("fix", "--worktree");
        Assert.That(Repo.Read("a.cbl"), Is.EqualTo(Cobol));
    }
}
