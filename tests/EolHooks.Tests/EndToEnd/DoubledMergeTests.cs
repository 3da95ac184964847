namespace EolHooks.Tests.EndToEnd;

/// <summary>What the gates and fix do with a file that merge=union doubled.</summary>
public class DoubledMergeTests : RepoTest
{
    private const string Merged = Week + "main\nside\n";

    [Test]
    public void It_is_merged_again_in_every_mode(
        [Values("block", "fix", "warn")] string mode,
        [Values("merge side", "rebase main side")] string start
    )
    {
        // Main declares its conversion, so the doubling is the only thing to repair.
        Forked().Save(".gitattributes", "CHANGES merge=union eolhooks=lf\n").Install(mode);
        var result = Repo.Run("git", start.Split(' '));
        Assert.That(result.Said, Does.Contain("kept its lines twice"));
        Repo.Obey(result);
        Assert.That((Repo.Blob(":CHANGES"), Repo.Read("CHANGES")), Is.EqualTo((Merged, Merged)));
    }

    [Test]
    public void Where_it_cannot_be_its_endings_stay_mixed([Values("--all", "--worktree")] string scope)
    {
        Forked().Git("merge", "side");
        var doubled = Repo.Read("CHANGES") + "later\n";
        Assert.That(
            Repo.Save("CHANGES", doubled).Tool(1, "fix", scope).Out,
            Does.Contain("delete one copy by hand").And.Not.Contain("Run:")
        );
        Assert.That((Repo.Blob(":CHANGES"), Repo.Read("CHANGES")), Is.EqualTo((doubled, doubled)));
    }

    [Test]
    public void An_edit_on_disk_is_kept_and_undo_takes_the_merge_back()
    {
        Forked().Git("merge", "side");
        var doubled = Repo.Read("CHANGES");
        Assert.That(Repo.Write("CHANGES", doubled + "mine\n").Tool("fix", "--all").Out, Does.Contain("still doubled"));
        Assert.That((Repo.Blob(":CHANGES"), Repo.Read("CHANGES")), Is.EqualTo((Merged, doubled + "mine\n")));
        Repo.Tool("undo");
        Assert.That(Repo.Blob(":CHANGES"), Is.EqualTo(doubled));
    }

    private Repo Forked() =>
        Repo.Save(".gitattributes", "CHANGES merge=union\n").Fork(Crlf(Week), Week + "main\n", Crlf(Week + "side\n"), "CHANGES");
}
