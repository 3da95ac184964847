namespace EolHooks.Tests.EndToEnd;

/// <summary>Doing just what doctor prints makes it pass.</summary>
public class DoctorRemedyTests : RepoTest
{
    [TestCase("a.txt", Clean, "*.txt text\n", null)]
    [TestCase("a b.png", Png, "* text\n", "*.png binary")]
    [TestCase("run", "#!/bin/sh\r\n", "* -text eolhooks=crlf\n", "/run text eol=lf eolhooks=lf")]
    [TestCase("go.bat", Clean, "* text\n", "*.bat text eol=crlf")]
    [TestCase("A.cls", "Attribute VB_Name = \"A\"\n", "* text=auto\n", "*.cls text eol=crlf")]
    [TestCase("a.patch", Mixed, "* text\n", "*.patch -text")]
    [TestCase("testdata/a.txt", Clean, "*.txt text\n", "/testdata/** -text")]
    [TestCase("a.csv", "a,\"x\r\ny\"\n", "* text\n", "*.csv -text eolhooks")]
    [TestCase("cli.js", "#!/usr/bin/env node\r\n", "* text=auto\n", "/cli.js text eol=lf")]
    public void For_attributes(string path, string content, string attributes, string line)
    {
        Repo.Install().Save(path, content).Save(".gitattributes", attributes);
        Assert.That(Obey(), line is null ? Does.Not.Contain("New lines") : Does.Contain($"    {line}\n"));
        Assert.That(
            Repo.Blob(":.gitattributes").Replace("\r", ""),
            Is.EqualTo(line is null ? attributes : $"{attributes}{line}\n")
        );
        Repo.Commit();
        Assert.That(Repo.Status, Is.Empty);
    }

    [Test]
    public void For_an_editorconfig()
    {
        Repo.Install()
            .SaveAll((".gitattributes", "*.sh eol=lf\n"), ("C#/.editorconfig", "[*]\nend_of_line = crlf\n"), ("C#/a.sh", Week));
        Obey();
        Assert.That(Repo.Read("C#/.editorconfig"), Does.EndWith("crlf\n\n[*.sh]\nend_of_line = lf\n"));
    }

    [Test]
    public void From_another_folder()
    {
        var outside = At("");
        outside.Obey(outside.Tool(1, "-C", Repo.Save("run", "#!/bin/sh\n").Dir, "doctor"));
        Repo.Tool("doctor");
    }

    [TestCase("are deliberate", Mixed)]
    [TestCase("are a mistake", Repaired)]
    public void For_damage_in_a_vendored_file(string choice, string content)
    {
        Repo.Choose(Repo.Install().Save("vendor/a.c", Mixed).Tool(1, "doctor"), choice);
        Repo.Tool("doctor");
        Assert.That(Repo.Read("vendor/a.c"), Is.EqualTo(content));
    }

    [Test]
    public void For_damage_that_has_no_repair()
    {
        var said = Repo.Install().Save("a.cs", "<<<<<<< HEAD\n").Tool(1, "doctor").Out;
        Assert.That(said, Does.Contain("eolhooks check --all").And.Not.Contain("Run:"));
        Assert.That(Repo.Tool(1, "check", "--all").Out, Does.Contain("conflict marker"));
    }

    [Test]
    public void An_ignore_file_that_git_cannot_read_is_noted() =>
        Assert.That(
            Repo.Install().Save(".gitignore", Utf16("out/\r\n")).Tool("doctor").Out,
            Does.Contain(".gitignore: git does not read")
        );

    [Test]
    public void For_lines_that_git_misreads()
    {
        Repo.Install()
            .SaveAll((".gitattributes", Bom + "*.{ics,vcf} text eol=crlf\n*.sh eol=lf # for Docker\n"), ("a.ics", Week));
        Assert.That(Obey(), Does.Contain(".gitattributes:1 `*.{ics,vcf} text eol=crlf`: git does not expand braces"));
        Assert.That(
            (Repo.Blob(":.gitattributes"), Repo.Read("a.ics")),
            Is.EqualTo(("*.ics text eol=crlf\n*.vcf text eol=crlf\n# for Docker\n*.sh eol=lf\n", Crlf(Week)))
        );
    }

    [TestCase("*.cmd text eol=crlf\nrun.cmd text eol=lf\n")]
    [TestCase("* text=auto eol=lf\nrun.cmd eol=lf\n")]
    public void A_batch_file_with_its_own_LF_needs_none(string attributes) =>
        Repo.Install().SaveAll((".gitattributes", attributes), ("run.cmd", Week)).Tool("doctor");

    [TestCase("db/migration/V1__a.sql", "", "true", "migrated", Week)]
    [TestCase("testdata/a.txt", "", "true", "a test", Week)]
    [TestCase("a.cs", "[*.cs]\nend_of_line = crlf\n", "false", "CRLF is right", null)]
    public void A_noted_file_changes_only_when_that_is_chosen(
        string path,
        string editors,
        string autoCrlf,
        string choice,
        string after
    )
    {
        var clone = Repo.SaveAll((path, Week), (".editorconfig", editors)).CloneWithAutoCrlf(autoCrlf).Install();
        var (before, said) = (clone.Read(path), clone.Tool("doctor", "--fix"));
        Assert.That((clone.Read(path), clone.Status), Is.EqualTo((before, "")));
        clone.Choose(said, choice);
        Assert.That(clone.Read(path), Is.EqualTo(after ?? Crlf(Week)));
        Assert.That(clone.Tool("doctor").Out, Does.Not.Contain(path));
    }

    private string Obey()
    {
        var said = Repo.Obey(Repo.Tool(1, "doctor"));
        Repo.Tool("doctor");
        return said;
    }
}
