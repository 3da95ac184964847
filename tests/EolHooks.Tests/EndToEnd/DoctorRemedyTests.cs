using System.Text.RegularExpressions;

namespace EolHooks.Tests.EndToEnd;

/// <summary>Doing just what doctor prints makes it pass.</summary>
public partial class DoctorRemedyTests : RepoTest
{
    [TestCase("a.txt", Clean, "*.txt text\n", null)]
    [TestCase("a b.png", Png, "* text\n", "*.png binary")]
    [TestCase("run", "#!/bin/sh\r\n", "* -text eolhooks=crlf\n", "/run text eol=lf eolhooks=lf")]
    [TestCase("go.bat", Clean, "* text\n", "*.bat text eol=crlf")]
    [TestCase("A.cls", "Attribute VB_Name = \"A\"\n", "* text=auto\n", "*.cls text eol=crlf")]
    [TestCase("a.patch", Mixed, "* text\n", "*.patch -text")]
    [TestCase("testdata/a.txt", Clean, "*.txt text\n", "/testdata/** -text")]
    [TestCase("a.csv", "a,\"x\r\ny\"\n", "* text\n", "*.csv -text eolhooks")]
    public void For_attributes(string path, string content, string attributes, string line)
    {
        Repo.Install().Save(path, content).Save(".gitattributes", attributes);
        Obey();
        Assert.That(
            Repo.Read(".gitattributes").Replace("\r", ""),
            Is.EqualTo(line is null ? attributes : $"{attributes}{line}\n")
        );
    }

    [Test]
    public void For_an_editorconfig()
    {
        Repo.Install()
            .SaveAll((".gitattributes", "*.sh eol=lf\n"), ("C#/.editorconfig", "[*]\nend_of_line = crlf\n"), ("C#/a.sh", Week));
        Obey();
        Assert.That(Repo.Read("C#/.editorconfig"), Does.EndWith("crlf\n[*.sh]\nend_of_line = lf\n"));
    }

    [TestCase("If their bytes are meant: ", Mixed)]
    [TestCase("If not: ", Mended)]
    public void For_damage_in_a_vendored_file(string choice, string content)
    {
        var said = Repo.Install().Save("vendor/a.c", Mixed).Tool(1, "doctor").Out;
        Repo.Shell(said.Split(choice)[1].Split('\n')[0]);
        Repo.Tool("doctor");
        Assert.That(Repo.Read("vendor/a.c"), Is.EqualTo(content));
    }

    [Test]
    public void For_damage_that_has_no_repair()
    {
        var said = Repo.Install().Save("a.cs", "<<<<<<< HEAD\n").Tool(1, "doctor").Out;
        Assert.That(
            Repo.Shell(Remedy().Match(said).Groups["text"].Value.Split("   (")[0], exit: 1).Out,
            Does.Contain("conflict marker")
        );
    }

    [Test]
    public void An_ignore_file_that_git_cannot_read_is_noted() =>
        Assert.That(
            Repo.Install().Save(".gitignore", Utf16("out/\r\n")).Tool("doctor").Out,
            Does.Contain(".gitignore: git does not read")
        );

    [Test]
    public void For_a_dead_line()
    {
        var said = Repo.Install()
            .SaveAll((".gitattributes", "*.{ics,vcf} text eol=crlf\n"), ("a.ics", Week))
            .Tool(1, "doctor")
            .Out;
        Assert.That(said, Does.Contain(".gitattributes:1 `*.{ics,vcf} text eol=crlf`: git does not expand braces"));
        Repo.Stage(".gitattributes", Lines(Remedy().Match(said))).Tool("doctor");
    }

    [TestCase("*.cmd text eol=crlf\nrun.cmd text eol=lf\n")]
    [TestCase("* text=auto eol=lf\nrun.cmd eol=lf\n")]
    public void A_batch_file_with_its_own_LF_needs_none(string attributes) =>
        Assert.That(
            Repo.Install().SaveAll((".gitattributes", attributes), ("run.cmd", Week)).Tool("doctor").Out,
            Does.Not.Contain("FAIL")
        );

    private static string Lines(Match remedy) => string.Concat(remedy.Groups["line"].Captures.Select(line => line.Value + "\n"));

    private void Obey()
    {
        var remedy = Remedy().Match(Repo.Tool(1, "doctor").Out);
        for (var round = 0; round < 3 && remedy.Success; round++)
        {
            var text = remedy.Groups["text"].Value;
            if (text.Split("to the end of ") is [_, var rest] && rest.Split(',')[0] is var file)
                Repo.Stage(file, Repo.Read(file) + Lines(remedy));
            else
                Repo.Shell(text);
            remedy = Remedy().Match(Repo.Run(Repo.Exe, ["doctor"]).Out);
        }
        Assert.That(remedy.Value, Is.Empty);
    }

    [GeneratedRegex(@"remedy: (?<text>.*)\n( {29}(?<line>.*)\n)*")]
    private static partial Regex Remedy();
}
