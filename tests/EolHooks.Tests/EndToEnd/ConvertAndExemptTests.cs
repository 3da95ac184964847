namespace EolHooks.Tests.EndToEnd;

/// <summary>convert and exempt.</summary>
public class ConvertAndExemptTests : RepoTest
{
    [TestCase("lf", "", "true")]
    [TestCase("lf", "* text=auto\n", "false")]
    [TestCase("lf", "* -text\n", "true")]
    [TestCase("crlf", "", "false")]
    [TestCase("crlf", "* text=auto\n", "true")]
    [TestCase("crlf", "* -text\n", "true")]
    public void A_conversion_passes_every_gate_in_every_clone(string ending, string attributes, string autoCrlf)
    {
        var (before, after) = ending == "lf" ? (Crlf(Week), Week) : (Week, Crlf(Week));
        Repo.Stage("a b.cs", before).Save("other.cs", before).Save(".gitattributes", attributes);
        var server = Repo.WithServer().Install("block", "--server");
        var clone = server.Clone("clone", autoCrlf).Install("block", "--pre-push");
        clone.Tool("convert", ending, "a b.cs");
        Assert.That(clone.Commit(0, "-a").Said + clone.Git("push", "-q").Said + clone.Status, Is.Empty);
        Assert.That((server.Blob("main:a b.cs"), server.Blob("main:other.cs")), Is.EqualTo((after, before)));
        Assert.That(clone.Findings("--worktree"), Is.Empty);
        Assert.That((clone.Read("a b.cs"), server.Clone("fresh", "true").Read("a b.cs")), Is.EqualTo((after, after)));
    }

    [TestCase("")]
    [TestCase("* text=auto eol=crlf\n")]
    public void Convert_lf_leaves_LF_on_every_disk_and_changes_no_data(string attributes)
    {
        const string Table = "a,\"one\r\ntwo\"\nb,\"three\nfour\"\n";
        (string Path, string Before, string After)[] files =
        [
            ("d/one.conf", Week, Week),
            ("d/two.conf", Crlf(Week), Week),
            ("d/wide.conf", Utf16(Crlf(Week)), Utf16(Week)),
            ("d/table.csv", Table.Replace("\"\n", "\"\r\n"), Table),
            ("d/logo.png", Png, Png),
        ];
        Repo.SaveAll([.. files.Select(file => (file.Path, file.Before))]).Save(".gitattributes", attributes);
        var clone = Repo.Clone("clone", "true").Install();
        clone.Tool("convert", "lf", "d");
        Assert.That(clone.Commit().Said + clone.Status, Is.Empty);
        var fresh = clone.Clone("fresh", "true");
        fresh.Git("add", "--renormalize", "d");
        Assert.That(files.Select(file => clone.Read(file.Path)), Is.EqualTo(files.Select(file => file.After)));
        Assert.That(files.Select(file => fresh.Read(file.Path)), Is.EqualTo(files.Select(file => file.After)));
        Assert.That(fresh.Status, Is.Empty);
    }

    [TestCase("crlf", ".gitattributes", "src/own.txt text eol=lf")]
    [TestCase("crlf", ".gitattributes", "* text eol=lf\n*.txt eol=lf")]
    [TestCase("crlf", ".gitattributes", "[attr]unix text eol=lf\nown.* unix")]
    [TestCase("crlf", ".gitattributes", "*.txt text")]
    [TestCase("crlf", ".editorconfig", "[*.txt]\nend_of_line = lf")]
    [TestCase("lf", ".gitattributes", "*.txt eolhooks=crlf")]
    [TestCase("lf", "src/.gitattributes", "own.txt eol=crlf")]
    public void A_file_in_a_folder_keeps_its_own_rule_until_it_is_named(string ending, string policy, string rule)
    {
        var before = ending == "lf" ? Crlf(Week) : Week;
        Repo.SaveAll((policy, rule + "\n"), ("src/a.cs", before), ("src/own.txt", before));
        string Own() => Repo.Blob(":src/own.txt") + Repo.Git("check-attr", "-a", "src/own.txt").Out;
        var own = Own();
        Assert.That(Repo.Tool("convert", ending, "src").Out, Does.Contain("src/own.txt: left: it has its own"));
        Assert.That((Own(), Repo.Read("src/a.cs") == before), Is.EqualTo((own, false)));
        Repo.Tool("convert", ending, "src/own.txt");
        Assert.That(Repo.Read("src/own.txt"), Is.EqualTo(Repo.Read("src/a.cs")));
    }

    [Test]
    public void The_rules_for_a_subfolder_and_for_a_type_with_no_file_yet_are_kept()
    {
        Repo.SaveAll((".gitattributes", "*.bat eol=crlf\nsrc/old/** eol=crlf\n"), ("src/old/a.c", Week), ("src/new/b.h", Week));
        Repo.Tool("convert", "lf", "src");
        Repo.Tool("convert", "lf", "src/new");
        var endings = Repo.Git("check-attr", "eol", "src/old/a.c", "src/new/b.h", "src/new/later.bat").Out;
        Assert.That(endings, Is.EqualTo("src/old/a.c: eol: crlf\nsrc/new/b.h: eol: lf\nsrc/new/later.bat: eol: crlf\n"));
    }

    [Test]
    public void A_change_of_mind_replaces_the_earlier_lines([Values("src", ".", "*.cs")] string pathspec)
    {
        Repo.SaveAll(("src/a.cs", Week), ("src/b.cs", Week), ("src/a.png", Png)).Install().Tool("convert", "crlf", pathspec);
        Assert.That(Repo.Commit().Said + Repo.Blob(":src/a.cs"), Is.EqualTo(Crlf(Week)));
        Repo.Tool("convert", "lf", pathspec);
        Assert.That(Repo.Commit().Said + Repo.Clone("fresh", "true").Read("src/a.cs"), Is.EqualTo(Week));
        Assert.That(Repo.Read(".gitattributes"), Does.Not.Contain("crlf"));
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
                    "*.md text\r\n*.x -diff\r\n/f.cs text=auto eol=lf eolhooks=lf\r\n",
                    "*.md text\r\n# draft\r\n/f.cs text=auto eol=lf eolhooks=lf\r\n",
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
    [TestCase("exempt lib :!lib/in", "/lib/**/*.patch -eolhooks\n/lib/a.c -eolhooks\n")]
    [TestCase("exempt .", "* -eolhooks\n")]
    [TestCase("convert crlf lib/in/b.c", "/lib/in/b.c -text eolhooks=crlf\n")]
    [TestCase("convert lf lib/in", "/lib/in/**/*.c text=auto eol=lf eolhooks=lf\n")]
    [TestCase("convert lf lib", "/lib/**/*.c text=auto eol=lf eolhooks=lf\n")]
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
    public void A_nearer_attributes_file_gets_the_line()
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
