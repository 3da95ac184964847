namespace EolHooks.Tests.EndToEnd;

public class SettingsTests : RepoTest
{
    private static readonly Dictionary<string, Func<string, string>> Editors = new()
    {
        ["BOM"] = text => Bom + text,
        ["CRLF"] = Crlf,
        ["no final newline"] = text => text.TrimEnd(),
        ["upper case"] = text => text.ToUpperInvariant().Replace("*.CS", "*.cs"),
        ["UTF-16"] = text => Utf16(Crlf(text)),
        ["UTF-16BE without BOM"] = text => Utf16(text, true)[2..],
    };

    private static IEnumerable<string> Forms => Editors.Keys;

    [Test]
    public void Settings_and_editorconfig_read_the_same_however_they_are_saved([ValueSource(nameof(Forms))] string form)
    {
        Repo.Stage(".eolhooks", Editors[form]("[eolhooks \"rule\"]\n\twrong-ending = warn\n"));
        Repo.Save(".editorconfig", Editors[form]("[*.cs]\nend_of_line = lf\n")).Stage("f.cs", Clean);
        Assert.That(Repo.Tool("check").Out, Does.StartWith("f.cs:1: warning: every line ends in CRLF"));
    }

    [Test]
    public void Attributes_read_the_same_however_they_are_saved([Values("BOM", "CRLF", "no final newline")] string form)
    {
        Repo.Save(".gitattributes", Editors[form]("*.cs -eolhooks\n")).Stage("f.cs", Mixed).Stage("f.txt", Mixed);
        var staged = Repo.Findings();
        Repo.SaveStaged();
        Assert.That(new[] { staged, Repo.Findings("--range", "HEAD~..HEAD") }, Is.All.EqualTo(new[] { "f.txt:3:mixed" }));
    }

    [TestCase("UTF-16", "git ignores .gitattributes, and so does eolhooks: it is saved as UTF-16")]
    [TestCase("upper case", "git ignores the attribute EOL=LF")]
    public void Attributes_that_git_ignores_are_named(string form, string said) =>
        Assert.That(
            Repo.Save(".gitattributes", Editors[form]("*.cs eol=lf\n")).Stage("f.cs", Clean).Tool("check").Said,
            Does.Contain(said)
        );

    [Test]
    public void A_settings_file_in_another_letter_case_is_named() =>
        Assert.That(Repo.Write(".EolHooks", "").Tool("check").Said, Does.Contain(".EolHooks is not read"));

    [TestCase("[eolhooks]\nmode = blok\n", "\"blok\". Accepted: block, fix, warn, off.")]
    [TestCase("[eolhooks]\nmode\n", "has no value")]
    [TestCase("[eolhooks]\npostMerge = block\n", "Accepted: warn, fix, off.")]
    [TestCase("[eolhooks \"rule\"]\nflip = off\n", "unknown setting eolhooks.rule.flip. Accepted:")]
    [TestCase("[include]\npath = other\n", "unknown setting include.path")]
    [TestCase("[eolhooks\n", "is not in git-config syntax: bad config line")]
    public void A_bad_setting_stops_the_check_and_the_commit(string content, string said)
    {
        Assert.That(
            Repo.Install().Stage(".eolhooks", content).Tool(2, "check").Errors,
            Does.Contain(".eolhooks").And.Contain(said)
        );
        Repo.Commit(Fails);
    }

    [Test]
    public void A_bad_attribute_value_is_an_error() =>
        Assert.That(
            Repo.Stage(".gitattributes", "* eolhooks=dos\n").Tool(2, "check").Errors,
            Does.Contain("eolhooks=dos").And.Contain("eolhooks=crlf")
        );

    [Test]
    public void Git_config_overrides_the_file()
    {
        Repo.Save(".eolhooks", "[eolhooks]\nmode = off\n").Tool("install");
        Repo.Stage("f.cs", Mixed).Git(Refused, "-c", "eolhooks.mode=block", "commit", "-qm", "x");
        Repo.Tool(1, "check");
        Assert.That(Repo.Commit().Said, Is.Empty);
    }

    [Test]
    public void The_staged_policy_decides_and_an_unstaged_one_is_named()
    {
        Repo.Save("sub/.gitattributes", "*.cs -eolhooks\n").Install().Stage("sub/f.cs", Mixed).Write("sub/.gitattributes", "");
        Assert.That(
            Repo.Commit().Said,
            Does.Contain("sub/.gitattributes has unstaged changes that would change the result for sub/f.cs")
        );
        Repo.Stage("sub/g.cs", Mixed).Git("rm", "-qf", "sub/.gitattributes");
        Assert.That(Repo.Findings(), Is.EqualTo(new[] { "sub/g.cs:3:mixed" }));
    }

    [Test]
    public void An_unstaged_attribute_that_changes_no_verdict_is_not_mentioned() =>
        Assert.That(Repo.Install().Stage("f.cs", Week).Write(".gitattributes", "* text=auto\n").Commit().Said, Is.Empty);

    [Test]
    public void Nearer_editorconfig_files_win_and_none_outside_the_repository_counts()
    {
        Repo.Write("../.editorconfig", "[*]\nend_of_line = lf\n").Stage(".editorconfig", "[*.cs]\nend_of_line = lf\n");
        Repo.Stage("[x]/.editorconfig", "[a.cs]\nend_of_line = unset\n").Save("own/.editorconfig", "root = true\n");
        Repo.Stage("a.txt", Clean).Stage("[x]/a.cs", Clean).Stage("[x]/b.cs", Clean).Stage("own/c.cs", Clean);
        Assert.That(Repo.Findings(), Is.EqualTo(new[] { "[x]/b.cs:1:wrong-ending" }));
    }
}
