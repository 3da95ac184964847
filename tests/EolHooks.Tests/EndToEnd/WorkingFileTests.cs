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
            Is.EqualTo((Mended, Mended + "draft\r\n", " M edited.cs\n"))
        );
        Repo.Tool("undo");
        Assert.That((Repo.Read("f.cs"), Repo.Status), Is.EqualTo((Mixed, " M edited.cs\n")));
    }

    [Test]
    public void A_script_left_from_before_a_rule_is_cured()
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
    public void Untracked_files_count_unless_ignored()
    {
        Repo.Write(".gitignore", "ignored\n").Write("ignored", Mixed).Write("sub/new.cs", Mixed).Tool("fix", "--worktree");
        Assert.That((Repo.Read("ignored"), Repo.Read("sub/new.cs"), Repo.Git("ls-files").Out), Is.EqualTo((Mixed, Mended, "")));
    }

    [Test]
    public void Damage_that_is_stored_too_is_left_for_fix_all()
    {
        Assert.That(Repo.Save("f.cs", Mixed).Tool(1, "fix", "--worktree").Out, Does.Contain("eolhooks fix --all"));
        Assert.That(Repo.Status, Is.Empty);
    }
}
