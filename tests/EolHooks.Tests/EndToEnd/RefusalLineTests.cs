namespace EolHooks.Tests.EndToEnd;

/// <summary>The first line of a refusal is enough.</summary>
public class RefusalLineTests : RepoTest
{
    private const string Markers = "<<<<<<< HEAD\n";

    [TestCase("Run: me.cs", "me.cs has mixed")]
    [TestCase("{0}/{0}/App.cs", ".../App.cs has mixed")]
    [TestCase("{0}{0}App.cs", "App.cs has mixed")]
    [Platform(Exclude = "Win")]
    public void It_fits_whatever_the_name(string format, string words)
    {
        var path = format.Replace("{0}", new string('x', 100));
        Repo.Save(path, Clean).Install().Write(path, Mixed).TypeFirstLine(Repo.Commit(Refused, path), words);
        Repo.Commit(0, path);
        Assert.That(Repo.Blob("HEAD:" + path), Is.EqualTo(Repaired));
    }

    [Test]
    public void It_names_a_file_that_its_command_repairs_and_counts_the_others()
    {
        Damaged().Stage("a.md", Markers).Stage("g.cs", Mixed);
        Repo.TypeFirstLine(Repo.Commit(Refused), "f.cs has mixed line endings, and 2 more files have errors", exit: 1);
        Assert.That(Repo.Findings(), Is.EqualTo(new[] { "a.md:1:conflict-marker" }));
    }

    [Test]
    public void In_fix_mode_it_names_what_remains_and_where_to_read_more()
    {
        Damaged("fix").Save("g.md", "a\n").Write("g.md", Markers).Write("f.cs", Mixed + "more\n");
        var details = Repo.TypeFirstLine(Repo.Commit(Refused, "-a"), "g.md has conflict markers. To see", exit: 1);
        Assert.That(details.Out, Does.Contain("g.md:1: error"));
    }

    [Test]
    public void It_gets_a_paused_merge_going([Values("block", "fix")] string mode)
    {
        Repo.Fork(Week, Week.Replace("mon", "MON"), Crlf(Week.Replace("sun", "SUN"))).Install(mode);
        Repo.TypeFirstLine(Repo.Git(Fails, "merge", "-Xignore-cr-at-eol", "side"), "merge paused: f.cs ha");
        if (mode == "block")
            Repo.Commit();
        Repo.Git("rev-parse", "HEAD^2");
        Assert.That((Repo.Findings("--all").Count, Repo.Status), Is.EqualTo((0, "")));
        Assert.That(Repo.Blob("HEAD:f.cs").Replace("\r", ""), Is.EqualTo(Week.Replace("mon", "MON").Replace("sun", "SUN")));
    }

    [Test]
    public void It_says_why_nothing_is_left_to_commit()
    {
        Repo.Save("f.cs", Crlf(Week)).Install("fix").Stage("f.cs", Week);
        var refused = Repo.Commit(Refused);
        Assert.That(Repo.Status, Is.Empty);
        Repo.TypeFirstLine(refused, "nothing to commit: f.cs had all its line endings changed to LF");
        Assert.That(Repo.Blob(":f.cs"), Is.EqualTo(Week));
    }

    [Test]
    public void It_switches_to_the_branch_that_was_pushed()
    {
        Repo.Save("f.cs", Clean).WithServer();
        Repo.Git("checkout", "-qb", "topic");
        Repo.Save("f.cs", Mixed).Install("block", "--pre-push").Git("checkout", "-q", "main");
        Repo.TypeFirstLine(
            Repo.Git(Refused, "push", "-q", "origin", "topic"),
            "push to refs/heads/topic refused: f.cs has mixed"
        );
        Repo.SaveStaged().Git("push", "origin", "topic");
    }

    [Test]
    public void It_comes_first_when_a_hook_manager_passes_stored_and_edited_files()
    {
        Repo.Stage("mac.txt", "a\rb\n").Save("f.cs", Clean).Write("f.cs", Mixed);
        Repo.TypeFirstLine(Repo.Tool(1, "hook", "pre-commit", "--any-stage", "mac.txt", "f.cs"), "f.cs has mixed");
        Assert.That(Repo.Read("f.cs"), Is.EqualTo(Repaired));
    }
}
