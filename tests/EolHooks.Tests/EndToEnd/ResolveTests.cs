namespace EolHooks.Tests.EndToEnd;

public class ResolveTests : RepoTest
{
    private static readonly string Ours = Week.Replace("mon", "MON"),
        Theirs = Week.Replace("sun", "SUN"),
        Both = Ours.Replace("sun", "SUN");

    private static IEnumerable<TestCaseData> Settled() =>
        [
            new(Week, Crlf(Ours), Theirs, "", Crlf(Both), "main changed LF to CRLF"),
            new(Crlf(Week), Crlf(Ours), Theirs, "", Both, "side changed CRLF to LF"),
            new(Week, Crlf(Ours), Theirs, "* eolhooks=lf", Both, "eolhooks=lf"),
            new(Week, Ours, Bom + Week, "", Bom + Ours, "side changed LF to LF with a BOM"),
            new(Crlf(Week), Crlf(Ours), Theirs.Replace("wed\n", "wed\r\n"), "", Crlf(Both), "side changed CRLF to mixed endings"),
            new(Crlf(Week), Crlf(Crlf(Ours)), Crlf(Theirs), "", Crlf(Both), "doubled CRs"),
        ];

    [TestCaseSource(nameof(Settled))]
    public void Resolve_and_the_driver_settle_it_alike(
        string ancestor,
        string ours,
        string theirs,
        string attributes,
        string merged,
        string said
    )
    {
        Repo.Save(".gitattributes", attributes).Fork(ancestor, ours, theirs).Install().Git(Fails, "merge", "side");
        Assert.That(Repo.Tool("resolve").Out, Does.StartWith("settled: ").And.Contain(said).And.Contain("\n  f.cs\n"));
        Assert.That((Repo.Blob(":f.cs"), Repo.Read("f.cs")), Is.EqualTo((merged, merged)));
        Repo.Git("merge", "--abort");
        Repo.Install("block", "--merge-driver").Git("merge", "side");
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Status), Is.EqualTo((merged, "")));
    }

    [TestCase("merge side", "git merge --continue")]
    [TestCase("merge --squash side", "git commit")]
    [TestCase("merge -s resolve side", "git merge --continue")]
    [TestCase("rebase side", "git rebase --continue")]
    [TestCase("rebase --apply side", "git rebase --continue")]
    [TestCase("cherry-pick side", "git cherry-pick --continue")]
    public void The_command_that_it_names_finishes_the_job(string start, string next)
    {
        Repo.Fork(Week, Crlf(Ours), Theirs).Install().Git(Fails, start.Split(' '));
        Assert.That(Repo.Tool("resolve").Out, Does.EndWith($"Run: {next}\n"));
        Repo.Git(next.Split(' ')[1..]);
        Repo.Git("fsck", "--no-dangling");
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Status), Is.EqualTo((Crlf(Both), "")));
    }

    [Test]
    public void A_revert_and_a_stash_pop_are_settled()
    {
        Repo.Save("f.cs", Week).Save("f.cs", Theirs).Save("f.cs", Crlf(Both)).Git(Fails, "revert", "HEAD~");
        Assert.That(Repo.Tool("resolve").Out, Does.EndWith("git revert --continue\n"));
        Repo.Git("revert", "--continue");
        Repo.Write("f.cs", Crlf(Both)).Git("stash");
        Repo.Save("f.cs", Ours).Git(Fails, "stash", "pop");
        Assert.That(Repo.Tool("resolve").Out, Does.Contain("git stash drop").And.Not.Contain("Run:"));
        Assert.That(Repo.Read("f.cs"), Is.EqualTo(Both));
    }

    [TestCase("merge", "", "<<<<<<< HEAD\nours\n=======\ntheirs\n>>>>>>> side\n")]
    [TestCase(
        "diff3",
        "* conflict-marker-size=9",
        "<<<<<<<<< HEAD\nours\n||||||||| BASE\nthu\n=========\ntheirs\n>>>>>>>>> side\n"
    )]
    public void A_true_conflict_is_narrowed_in_the_users_style(string style, string attributes, string conflict)
    {
        Repo.Git("config", "merge.conflictStyle", style);
        Repo.Save(".gitattributes", attributes)
            .Fork(Week, Crlf(Week.Replace("thu", "ours")), Week.Replace("thu", "theirs"))
            .Git(Fails, "merge", "side");
        Assert.That(
            Repo.Tool(1, "resolve").Out,
            Does.StartWith("narrowed: ").And.Contain("f.cs: from 14 conflicting lines to 2")
        );
        var narrowed = System.Text.RegularExpressions.Regex.Replace(Repo.Read("f.cs"), @"(?<=\| )[^\r]+", "BASE");
        Assert.That((narrowed, Repo.Status), Is.EqualTo((Crlf(Week.Replace("thu\n", conflict)), "UU f.cs\n")));
        Assert.That(Repo.Tool(1, "resolve").Out, Does.Contain("a true conflict"));
    }

    [Test]
    public void Undo_brings_the_conflict_back_with_its_stages()
    {
        Conflict();
        var before = Repo.Git("ls-files", "-s").Out + Repo.Read("f.cs");
        Assert.That(Repo.Tool(1, "resolve", "--dry-run").Out, Does.Contain("would be settled"));
        Repo.Tool("resolve");
        Repo.Tool("undo");
        Assert.That(Repo.Git("ls-files", "-s").Out + Repo.Read("f.cs"), Is.EqualTo(before));
        Repo.Tool("resolve");
        Assert.That(Repo.SaveStaged().Tool(1, "undo").Out, Does.Contain("the merge has been committed since"));
        Assert.That(Repo.Status, Is.Empty);
    }

    [Test]
    public void Manual_work_is_kept_unless_forced_and_even_then_can_be_had_back()
    {
        var edited = Conflict().Read("f.cs").Replace("SUN", "Sunday");
        Assert.That(Repo.Write("f.cs", edited).Tool(1, "resolve").Out, Does.Contain("left: edited since the conflict"));
        Repo.Tool("resolve", "--force");
        Assert.That(Repo.Read("f.cs"), Is.EqualTo(Crlf(Both)));
        Repo.Tool("undo");
        Assert.That(Repo.Read("f.cs"), Is.EqualTo(edited));
    }

    [Test]
    public void Renames_and_files_added_on_both_sides_are_settled()
    {
        Repo.Fork(Week, Week, Theirs).Git("mv", "f.cs", "g.cs");
        Repo.Stage("g.cs", Crlf(Ours)).Save("added.cs", Clean).Git("checkout", "-q", "side");
        Repo.Save("added.cs", Clean.Replace("\r", "")).Git("checkout", "-q", "main");
        Repo.Git(Fails, "merge", "side");
        Repo.Tool("resolve");
        Assert.That((Repo.Blob(":g.cs"), Repo.Blob(":added.cs")), Is.EqualTo((Crlf(Both), Clean)));
    }

    [Test]
    public void The_working_file_is_converted_as_git_would(
        [Values("text=auto eol=crlf", "ident", "working-tree-encoding=UTF-16LE")] string attribute
    )
    {
        Repo.Fork(Crlf(Week + "$Id$\n"), Ours + "$Id$\n", Crlf(Theirs + "$Id$\n"))
            .Write(".git/info/attributes", $"f.cs {attribute}\n");
        File.Delete(Repo.PathOf("f.cs"));
        Repo.Git("checkout", "f.cs");
        Repo.Git(Fails, "merge", "side");
        Repo.Tool("resolve");
        Assert.That(
            (Repo.Blob(":f.cs"), Repo.Read("f.cs")),
            Is.EqualTo((Both + "$Id$\n", Text(Repo.Git("cat-file", "--filters", ":f.cs").Output)))
        );
    }

    [TestCase("\0", "", "binary")]
    [TestCase("", "* -merge", "-merge")]
    [TestCase("", "*.cs -eolhooks", "-eolhooks")]
    public void Other_conflicts_are_untouched(string start, string attributes, string why)
    {
        Repo.Save(".gitattributes", attributes)
            .Fork(start + Week, Crlf(start + Ours), start + Theirs)
            .Git(Fails, "merge", "side");
        var before = Repo.Read("f.cs");
        Assert.That(Repo.Tool(1, "resolve", "--force").Out, Does.StartWith("left: ").And.Contain(why));
        Assert.That((Repo.Read("f.cs"), Repo.Status), Is.EqualTo((before, "UU f.cs\n")));
    }

    [Test]
    public void Check_and_fix_point_to_resolve(
        [Values("check", "fix", "check --all", "fix --worktree", "explain f.cs")] string command
    ) => Assert.That(Conflict().Tool(1, command.Split(' ')).Out, Does.EndWith("Run: eolhooks resolve\n"));

    private Repo Conflict()
    {
        Repo.Fork(Week, Crlf(Ours), Theirs).Git(Fails, "merge", "side");
        return Repo;
    }
}
