namespace EolHooks.Tests.EndToEnd;

public class InitTests : RepoTest
{
    private const string Patch = "-a\r\n+b\n",
        Table = "a,\"x\r\ny\"\n";

    [TestCase(true, "* text=auto eolhooks=lf", 3)]
    [TestCase(false, "* -crlf eolhooks=crlf", 5)]
    public void Its_rules_and_fix_all_repair_the_repository_and_stage_no_edit(bool mostlyLf, string first, int changes)
    {
        Func<string, string> usual = mostlyLf ? text => text : Crlf,
            odd = mostlyLf ? Crlf : text => text;
        for (var file = 0; file < 9; file++)
            Repo.Write($"{file}.cs", usual(Week));
        Repo.Write("odd.cs", odd(Week))
            .Write("mixed.cs", Mixed)
            .Write("run", "#!/bin/sh\n")
            .Write("go.bat", Clean)
            .Write("a.patch", Patch)
            .Write("a.csv", Table);
        Repo.Write("a.png", Png)
            .Write("a.rc", Utf16(Clean))
            .Write("kept/fixture", Mixed)
            .Write(".gitattributes", "kept/* -text")
            .Write("x.md", Week)
            .Write("y.md", Week)
            .Git("add", ".");
        Repo.SaveStaged().Install().Write("odd.cs", odd(Week + "draft\n"));

        Assert.That(
            Repo.Tool("init").Out,
            Does.Contain($"would change {changes} files").And.Contain("    " + first).And.Contain("For a team that stores")
        );
        Assert.That(Repo.Read(".gitattributes"), Is.EqualTo("kept/* -text"));
        Repo.Tool("init", "--write");
        Repo.Git("add", ".gitattributes");
        Assert.That(
            Repo.Tool("fix", "--all").Out,
            Does.Contain($"repaired {changes} files").And.Contain(".git-blame-ignore-revs").And.Contain("Open branches")
        );
        Repo.Commit();

        Assert.That(
            (Repo.Blob("HEAD:odd.cs"), Repo.Read("odd.cs"), Repo.Status),
            Is.EqualTo((usual(Week), usual(Week + "draft\n"), " M odd.cs\n"))
        );
        Assert.That(
            new[] { "a.patch", "a.png", "a.rc", "kept/fixture", "run" }.Select(path => Repo.Blob("HEAD:" + path)),
            Is.EqualTo(new[] { Patch, Png, Utf16(Clean), Mixed, "#!/bin/sh\n" })
        );
        Repo.Tool("doctor");
        Assert.That(Repo.Tool("init", "--write").Out, Does.Contain("needs nothing more"));
    }

    [TestCase(Week, "*.bat", "@echo off\r\n", "stores LF:")]
    [TestCase(Clean, "*.sh", "#!/bin/sh\n", "stores CRLF:")]
    public void Files_whose_format_dictates_their_ending_have_no_vote(string source, string type, string content, string said)
    {
        Repo.SaveAll(("a.cs", source), (type.Replace('*', '1'), content), (type.Replace('*', '2'), content));
        Assert.That(Repo.Tool("init").Out, Does.Contain("for a team that " + said));
    }

    [Test]
    public void A_vendored_library_keeps_its_own_attributes_and_costs_no_further_line()
    {
        const string Theirs = "* text=auto\n*.{cmd,bat} text eol=crlf\n";
        Repo.Install()
            .SaveAll(("a.go", Week), ("vendor/a/a.go", Week), ("vendor/b/b.go", Week), ("vendor/b/.gitattributes", Theirs))
            .Tool("init", "--write");
        Assert.That(Repo.Read(".gitattributes"), Is.EqualTo("* text=auto\n/vendor/** -text\n"));
        Assert.That(Repo.Read("vendor/b/.gitattributes"), Is.EqualTo(Theirs));
        Repo.Git("add", ".");
        Repo.Tool("doctor");
        Assert.That(Repo.Stage("vendor/.gitattributes", Theirs).Tool(1, "doctor").Out, Does.Contain("vendor/.gitattributes:2"));
    }

    [TestCase(Week, "* text=auto\n")]
    [TestCase(Clean, "* -text eolhooks=crlf\r\n/.git-blame-ignore-revs -eolhooks\r\n")]
    public void A_uniform_repository_needs_no_line_for_any_file(string content, string attributes)
    {
        Repo.Save("a.cs", content).Tool("init", "--write");
        Assert.That(Repo.Read(".gitattributes"), Is.EqualTo(attributes));
    }

    [Test]
    public void Attributes_that_git_ignores_are_not_added_to() =>
        Assert.That(Repo.Write(".gitattributes", Utf16("* text\n")).Tool(2, "init", "--write").Errors, Does.Contain("UTF-16"));
}
