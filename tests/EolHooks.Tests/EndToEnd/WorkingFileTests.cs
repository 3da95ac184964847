namespace EolHooks.Tests.EndToEnd;

public class WorkingFileTests : RepoTest
{
    [Test]
    public void Missing_CRs_behind_a_clean_blob_are_found_and_edits_survive()
    {
        Repo.Git("config", "core.autocrlf", "true");
        Repo.Stage("edited.cs", Mixed).Save("f.cs", Mixed).Write("edited.cs", Mixed + "draft\n");
        Assert.That((Repo.Findings("--all").Count, Repo.Findings("--worktree").Count), Is.EqualTo((0, 2)));
        Repo.Tool("fix", "--worktree");
        Assert.That(
            (Repo.Read("f.cs"), Repo.Read("edited.cs"), Repo.Status),
            Is.EqualTo((Repaired, Repaired + "draft\r\n", " M edited.cs\n"))
        );
        Repo.Tool("undo");
        Assert.That((Repo.Read("f.cs"), Repo.Status), Is.EqualTo((Mixed, " M edited.cs\n")));
    }

    [Test]
    public void A_script_left_from_before_a_rule_is_repaired()
    {
        Repo.Git("config", "core.autocrlf", "true");
        Repo.Save("go.sh", "#!/bin/sh\r\n").Save(".gitattributes", "*.sh text eol=lf\n").Tool("fix", "--worktree", "go.sh");
        Assert.That((Repo.Read("go.sh"), Repo.Status), Is.EqualTo(("#!/bin/sh\n", "")));
    }

    [Test]
    public void A_working_script_is_never_given_CRLF()
    {
        Repo.Git("config", "core.autocrlf", "true");
        Assert.That(Repo.Save("go.sh", "#!/bin/sh\n").Findings("--worktree"), Is.Empty);
    }

    [Test]
    public void A_Windows_checkout_of_a_script_is_an_error_and_what_prettier_wrote_stays()
    {
        Repo.Git("config", "core.autocrlf", "true");
        Repo.SaveAll((".prettierrc", "semi: false"), ("a.js", Week), ("b.js", Crlf(Week)), ("go.sh", "#!/bin/sh\r\n"));
        Assert.That(Repo.Findings("--worktree"), Is.EqualTo(new[] { "b.js:1:wrong-ending", "go.sh:1:wrong-ending" }));
        Repo.Tool("fix", "--worktree");
        Assert.That((Repo.Read("a.js"), Repo.Read("b.js"), Repo.Read("go.sh")), Is.EqualTo((Week, Week, "#!/bin/sh\n")));
        Assert.That(Repo.Status, Is.Empty);
    }

    [Test]
    public void Settings_of_other_tools_that_cannot_be_read_are_named()
    {
        Repo.Write("prettier.config.js", "throw 1").Write(".editorconfig", "[*]\nend_of_line = \"lf\"\n").Write("a.js", Clean);
        Assert.That(
            Repo.Tool("check", "--worktree").Said,
            Does.Contain("prettier.config.js is not plain JSON").And.Contain("end_of_line = \"lf\"").And.Contain("no damage")
        );
    }

    [Test]
    [Platform("Linux")]
    public void An_unreadable_folder_is_named_once_and_hides_no_other_finding()
    {
        Needs("setpriv");
        Repo.SaveAll(("a/locked/.gitattributes", ""), ("a/locked/in/b.cs", Mixed), ("a/locked/c.cs", Clean), ("z.cs", Clean));
        Repo.Write("z.cs", Mixed).Write("untracked/d.cs", Mixed).Shell("chmod 0 a/locked untracked");
        var drop = Environment.IsPrivilegedProcess ? "setpriv --bounding-set=-dac_override,-dac_read_search --inh-caps=-all" : "";
        var said = Repo.Shell($"{drop} \"$0\" check --worktree", exit: 2).Said;
        Assert.That(said, Does.Contain("z.cs:3").And.Contain("cannot read a/locked/: ").And.Not.Contain("c.cs"));
        Assert.That(Repo.Shell($"{drop} \"$0\" check --all", exit: 1).Said, Does.Contain("a/locked/in/b.cs:3"));
    }

    [Test]
    public void Untracked_files_count_unless_ignored()
    {
        Repo.Write(".gitignore", "ignored\n").Write("ignored", Mixed).Write("sub/new.cs", Mixed).Tool("fix", "--worktree");
        Assert.That((Repo.Read("ignored"), Repo.Read("sub/new.cs"), Repo.Git("ls-files").Out), Is.EqualTo((Mixed, Repaired, "")));
    }

    [Test]
    public void Damage_that_is_stored_too_is_left_for_fix_all()
    {
        Assert.That(Repo.Save("f.cs", Mixed).Tool(1, "fix", "--worktree").Out, Does.Contain("eolhooks fix --all"));
        Assert.That(Repo.Status, Is.Empty);
    }
}
