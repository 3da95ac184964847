namespace EolHooks.Tests.EndToEnd;

public class ExplainTests : RepoTest
{
    [Test]
    public void It_shows_each_version_each_source_and_what_git_will_do()
    {
        Repo.Git("config", "--global", "core.autocrlf", "true");
        Repo.Save(".gitattributes", "# top\n[attr]source text -diff\n* text=auto label=all\n\"sub/a b.cs\" source\n")
            .Write(".git/info/attributes", "*.cs !label\n");
        Repo.Save("sub/.gitattributes", "*.cs eol=crlf\n*.md eol=lf\n").Save("sub/a b.cs", Mixed);
        var lines = At("repo/sub")
            .Tool(1, "explain", "a b.cs")
            .Out.Split('\n')
            .Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))
            .ToList();
        Assert.That(
            lines,
            Has.Count.LessThan(30)
                .And.SupersetOf(
                    new[]
                    {
                        "Endings HEAD 4 LF [----]",
                        "disk 3 CRLF, 1 LF [##-#]",
                        "Attributes text set, by .gitattributes:4 (\"sub/a b.cs\")",
                        "eol value crlf, by sub/.gitattributes:1 (*.cs)",
                        "eolhooks unspecified",
                        "diff unset, by .gitattributes:4 (\"sub/a b.cs\")",
                        "Git add turns CRLF into LF, whatever the content (text).",
                        "checkout turns LF into CRLF (eol=crlf).",
                        "round trip not reversible: LF would be replaced by CRLF. core.safecrlf warns.",
                        "Expected LF in the repository is required: .gitattributes has text, so git stores LF.",
                        "Damage on disk only:",
                    }
                )
                .And.Some.StartWith("Config core.autocrlf true, by global git config")
        );
    }

    [Test]
    public void It_names_the_commit_through_later_edits_and_a_rename()
    {
        var culprit = Repo.Save("old.cs", Crlf(Week)).Save("old.cs", Crlf(Week) + "x\n", "the culprit").Head[..10];
        Repo.Git("mv", "old.cs", "new.cs");
        Repo.SaveStaged().Save("new.cs", Crlf(Week) + "x\nlater\r\n");
        Assert.That(
            Repo.Tool(1, "explain", "new.cs").Out.Split("from commit ")[1..],
            Has.One.Items.And.One.StartWith($"{culprit} the culprit")
        );
    }

    [TestCase("vendor/a b.c", "someone else's code, so it is repaired only when you name it by path")]
    [TestCase("sub/go.bat", "CRLF: its format needs it on disk")]
    public void It_says_what_the_file_is_and_its_command_repairs_it_from_any_folder(string path, string kind)
    {
        var folder = Repo.Save(path, Mixed).At("repo/" + path.Split('/')[0]);
        var said = folder.Tool(1, "explain", path.Split('/')[1]);
        Assert.That(said.Out, Does.Contain(kind));
        Assert.That(
            said.Commands(),
            Has.Count.EqualTo(path.StartsWith('v') ? 0 : 1),
            "The repair of an excluded file is a choice."
        );
        _ = said.Commands() is [var command] ? folder.Shell(command) : folder.Choose(said, "eolhooks fix");
        Assert.That(Repo.Read(path), Is.EqualTo(Repaired));
    }

    [Test]
    public void It_names_the_editorconfig_and_the_global_attributes_file_that_decided()
    {
        Repo.Write("../.config/git/attributes", "*.cs text\n").Save("sub/.editorconfig", "[*]\nend_of_line = lf\n");
        Assert.That(
            Repo.Save("sub/a.cs", Week).Tool("explain", "sub/a.cs").Out,
            Does.Contain("lf, by sub/.editorconfig").And.Contain("attributes:1 (*.cs)")
        );
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void A_path_may_lead_through_a_link_to_the_repository()
    {
        Repo.Save("vendor/a.c", Mixed).Shell("ln -s repo ../link");
        var linked = Repo.At("link").PathOf("vendor/a.c");
        Assert.That(Repo.Tool(1, "explain", linked).Out, Is.EqualTo(Repo.Tool(1, "explain", "vendor/a.c").Out));
        Repo.Tool("fix", linked);
        Assert.That(Repo.Read("vendor/a.c"), Is.EqualTo(Repaired));
    }

    [Test]
    public void It_says_why_a_file_is_exempt() =>
        Assert.That(
            Repo.Write("a.patch", Mixed).Tool("explain", "a.patch").Out,
            Does.Contain("it is a patch, whose endings are data")
        );
}
