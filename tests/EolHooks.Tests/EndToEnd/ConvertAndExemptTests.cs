namespace EolHooks.Tests.EndToEnd;

/// <summary>convert and exempt.</summary>
public class ConvertAndExemptTests : RepoTest
{
    [Test]
    public void A_conversion_passes_every_gate_in_every_clone(
        [Values("lf", "crlf")] string ending,
        [Values("", "* text=auto\n", "* -text\n")] string attributes,
        [Values("false", "true")] string autoCrlf
    )
    {
        var (before, after) = ending == "lf" ? (Crlf(Week), Week) : (Week, Crlf(Week));
        Repo.Stage("a b.cs", before).Save("other.cs", before).Save(".gitattributes", attributes);
        var server = Repo.WithServer().Install("block", "--server");
        var clone = server.Clone("clone", autoCrlf).Install("block", "--pre-push");
        clone.Tool("convert", ending, "a b.cs");
        Assert.That(clone.Commit(0, "-a").Said + clone.Git("push", "-q").Said + clone.Status, Is.Empty);
        Assert.That((server.Blob("main:a b.cs"), server.Blob("main:other.cs")), Is.EqualTo((after, before)));
        Assert.That(clone.Findings("--worktree"), Is.Empty);
    }

    [Test]
    public void No_unrelated_edit_is_staged_and_each_file_keeps_its_own_endings()
    {
        Repo.Stage(".gitattributes", "*.md text\r\n*.x -diff").Save("f.cs", Clean);
        Repo.Write(".gitattributes", "*.md text\r\n# draft\r\n").Write("f.cs", Clean + "draft\r\n").Tool("convert", "lf", "f.cs");
        Assert.That(
            new[] { Repo.Blob(":.gitattributes"), Repo.Read(".gitattributes"), Repo.Blob(":f.cs"), Repo.Read("f.cs") },
            Is.EqualTo(
                new[]
                {
                    "*.md text\r\n*.x -diff\r\n/f.cs eolhooks=lf\r\n",
                    "*.md text\r\n# draft\r\n/f.cs eolhooks=lf\r\n",
                    "one\ntwo\nend\n",
                    "one\ntwo\nend\ndraft\n",
                }
            )
        );
    }

    [Test]
    public void They_take_a_dry_run_repeat_harmlessly_and_can_be_undone([Values("convert lf", "exempt")] string verb)
    {
        string[] command = [.. verb.Split(' '), "f.cs"];
        var before = State(Repo.Save("f.cs", Mixed));
        Assert.That((Repo.Tool([.. command, "--dry-run"]).Out.Contains("would add"), State(Repo)), Is.EqualTo((true, before)));
        Repo.Tool(command);
        var after = State(Repo);
        Assert.That((Repo.Tool(command).Out.Contains("nothing to do"), State(Repo)), Is.EqualTo((true, after)));
        Assert.That(Repo.Findings("--all"), Is.Empty);
        Repo.Tool("undo");
        Assert.That(State(Repo), Is.EqualTo(before));
    }

    [TestCase("exempt lib", "/lib/** -eolhooks\n")]
    [TestCase("exempt lib/*.c", "/lib/**/*.c -eolhooks\n")]
    [TestCase("exempt lib/a.c lib/in/b.c", "/lib/a.c -eolhooks\n/lib/in/b.c -eolhooks\n")]
    [TestCase("exempt lib :!lib/in", "/lib/a.c -eolhooks\n/lib/a.patch -eolhooks\n")]
    [TestCase("convert lf lib/in", "/lib/in/** eolhooks=lf\n")]
    [TestCase("convert lf lib", "/lib/**/*.c eolhooks=lf\n")]
    public void Patterns_are_few_and_cover_nothing_else(string command, string lines)
    {
        Repo.Write("lib/a.c", Clean)
            .Write("lib/a.patch", Mixed)
            .Write("lib/in/b.c", Clean)
            .Write("lib/in/i.png", Png)
            .Write("a.c", Clean)
            .Git("add", ".");
        Repo.Tool(command.Split(' '));
        Assert.That(
            (Repo.Blob(":.gitattributes"), Repo.Read("lib/a.patch"), Repo.Read("a.c")),
            Is.EqualTo((lines, Mixed, Clean))
        );
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Odd_names_match_only_themselves([Values("[a].cs", "*.cs", "#a \"b\"\t.cs", "!a.cs", "a\\b.cs")] string name)
    {
        Repo.Stage("sub/" + name, Mixed).Stage("sub/a.cs", Mixed).Stage("deep/sub/" + name, Mixed);
        At("repo/sub").Tool("exempt", ":(literal)" + name);
        Assert.That(Repo.Findings(), Is.EquivalentTo(new[] { "sub/a.cs:3:mixed", $"deep/sub/{name}:3:mixed" }));
    }

    [Test]
    public void A_nearer_attributes_file_gets_the_line_and_a_change_of_mind_replaces_it()
    {
        Repo.Stage("sub/.gitattributes", "*.cs text\n").Save("sub/f.cs", Week).Tool("convert", "crlf", "sub/f.cs");
        Assert.That((Repo.Findings().Count, Repo.Blob(":sub/f.cs")), Is.EqualTo((0, Crlf(Week))));
        Repo.Tool("convert", "lf", "sub/f.cs");
        Assert.That(Repo.Read("sub/.gitattributes") + Repo.Read(".gitattributes"), Does.Not.Contain("crlf"));
    }

    [Test]
    public void Everything_can_be_converted_at_once_with_the_attributes_file()
    {
        Repo.Stage(".gitattributes", "*.x -diff\n").Save("f.cs", Week).Install().Tool("convert", "crlf", ".");
        Assert.That((Repo.Commit().Said, Repo.Status, Repo.Blob("HEAD:f.cs")), Is.EqualTo(("", "", Crlf(Week))));
    }

    [Test]
    public void A_folder_can_be_exempted_before_anything_was_ever_added()
    {
        Repo.Write("lib/a.c", Mixed).Tool("exempt", "lib");
        Repo.Git("add", ".");
        Assert.That(Repo.Findings(), Is.Empty);
    }

    [TestCase("true", "exempt f.cs typo", "no file matches typo")]
    [TestCase("true", "convert lf *.typo", "no file matches")]
    [TestCase("true", "convert lf", "needs a file")]
    [TestCase("true", "convert f.cs f.cs", "takes the ending first")]
    [TestCase("echo >new", "convert lf new", "not tracked yet")]
    [TestCase("true", "convert lf f.cs a.png", "its content is binary")]
    [TestCase("true", "exempt a.png", "is binary")]
    [TestCase("true", "convert lf a.patch", "whose endings are data")]
    [TestCase("true", "convert crlf go.sh", "it must have LF")]
    [TestCase("chmod a-w .gitattributes", "exempt f.cs", "is read-only")]
    [TestCase("rm .gitattributes; ln -s f.cs .gitattributes", "exempt f.cs", "not a regular file")]
    [TestCase("printf '#\\0\\n\\0' >.gitattributes", "exempt f.cs", "UTF-16")]
    [TestCase("echo '* eolhooks' >.git/info/attributes", "exempt f.cs", "info/attributes")]
    [TestCase("! git merge -q side", "convert lf f.cs", ".gitattributes is in conflict")]
    [Platform(Exclude = "Win")]
    public void Bad_input_gets_one_line_and_changes_nothing(string setUp, string command, string said)
    {
        Repo.Write("f.cs", Clean).Write("a.png", Png).Write("a.patch", Mixed).Write("go.sh", "#!/bin/sh\n").Git("add", ".");
        Repo.Fork("#\n", "#a\n", "#b\n", ".gitattributes").Shell(setUp);
        var before = State(Repo);
        Assert.That(Repo.Tool(2, command.Split(' ')).Said, Does.Match(@"^eolhooks: [^\n]+\n$").And.Contain(said));
        Assert.That(State(Repo), Is.EqualTo(before));
    }

    private static string State(Repo repo) =>
        repo.Shell("git ls-files -s; git status --porcelain; cat f.cs; cat .gitattributes || :").Out;
}
