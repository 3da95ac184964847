namespace EolHooks.Tests.EndToEnd;

/// <summary>What resolve says to do next.</summary>
public class ConflictAdviceTests : RepoTest
{
    private static readonly string Ours = Week.Replace("mon", "MON"),
        Theirs = Week.Replace("sun", "SUN");

    [Test]
    public void The_stash_that_it_offers_to_drop_is_the_one_that_was_applied()
    {
        Repo.Save("other", "x\n").Save("f.cs", Week).Write("f.cs", Theirs).Git("stash", "-qm", "popped");
        Repo.Write("other", "y\n").Git("stash", "-qm", "precious");
        Repo.Save("f.cs", Crlf(Week)).Git(Fails, "stash", "pop", "stash@{1}");
        var resolved = Repo.Tool("resolve");
        Assert.That(resolved.Out, Does.Not.Contain("Run:").And.Contain("popped"));
        Repo.Choose(resolved, "you no longer need");
        Assert.That(Repo.Git("stash", "list").Out, Does.Contain("precious").And.Not.Contain("popped"));
    }

    [Test]
    public void A_stash_whose_untracked_files_may_not_be_back_is_not_offered_for_dropping()
    {
        Repo.Save("f.cs", Week).Write("f.cs", Theirs).Write("new", "precious\n").Git("stash", "--include-untracked");
        Repo.Save("f.cs", Crlf(Week)).Write("new", "in the way\n").Git(Fails, "stash", "pop");
        Assert.That(Repo.Tool("resolve").Out, Does.Contain("kept the stash").And.Not.Contain("drop"));
    }

    [TestCase("fix", "git cherry-pick side")]
    [TestCase("block", "git checkout -q side~ && git checkout side f.cs && git reset -q && git checkout --merge main")]
    public void A_stash_that_only_holds_the_same_change_is_not_offered_for_dropping(string mode, string command)
    {
        Repo.Fork(Week, Crlf(Week), Theirs).Save("other", "x\n").Git("checkout", "-q", "side~");
        Repo.Write("f.cs", Theirs).Git("stash", "-qm", "precious");
        Repo.Install(mode).Git("checkout", "-q", "main");
        var said = Repo.Run("sh", ["-c", command]).Said + Repo.Tool("resolve").Out;
        Assert.That(Repo.Blob(":0:f.cs"), Is.EqualTo(Crlf(Theirs)));
        Assert.That(said, Does.Not.Contain("precious"));
    }

    [TestCase("cherry-pick side")]
    [TestCase("rebase main side")]
    [TestCase("rebase --apply main side")]
    [TestCase("merge side")]
    public void A_change_that_became_empty_still_ends(string start)
    {
        Repo.Fork(Week, Crlf(Theirs), Theirs).Git(Fails, start.Split(' '));
        Repo.Obey(Repo.Tool("resolve"));
        Assert.That(Repo.Git("status").Out, Does.Match("^On branch \\w+\nnothing to commit"));
    }

    [TestCase("merge --squash side")]
    [TestCase("cherry-pick --no-commit side")]
    public void Nothing_is_to_be_run_when_nothing_is_left_to_commit(string start)
    {
        Repo.Fork(Week, Crlf(Theirs), Theirs).Git(Fails, start.Split(' '));
        Assert.That(Repo.Tool("resolve").Out, Does.Contain("nothing to commit").And.Not.Contain("Run:"));
    }

    [TestCase("should be deleted", "")]
    [TestCase("should be kept", "f.cs\n")]
    public void A_deletion_is_a_choice_and_each_way_works(string choice, string files)
    {
        Repo.Fork(Week, Week, Theirs).Git("rm", "-q", "f.cs");
        Repo.SaveStaged().Git(Fails, "merge", "side");
        var left = Repo.Tool(1, "resolve");
        Assert.That(left.Out, Does.Contain("main deleted it, and side changed it").And.Not.Contain("Run:"));
        Repo.Choose(left, choice);
        Repo.Choose(left, "no conflict is left");
        Assert.That((Repo.Git("ls-files").Out, Repo.Status), Is.EqualTo((files, "")));
    }

    [Test]
    public void The_choice_works_outside_a_sparse_checkout([Values("should be deleted", "should be kept")] string choice)
    {
        Repo.Stage("in/a", "a\n").Fork(Week, Week, Theirs, "out/f.cs").Git("rm", "-q", "out/f.cs");
        Repo.SaveStaged().Shell("git sparse-checkout set --cone in; ! git merge side");
        Repo.Choose(Repo.Tool(1, "resolve"), choice);
        Assert.That(Repo.Unmerged(), Is.Empty);
    }

    [Test]
    public void A_rebase_names_the_branch_and_the_commit()
    {
        var commit = Repo.Fork(Week, Crlf(Ours), Bom + Theirs).Git("rev-parse", "--short=7", "side").Out.Trim();
        Repo.Git(Fails, "rebase", "main", "side");
        Assert.That(Repo.Tool("resolve").Out, Does.Contain($"main changed LF to CRLF, and commit {commit} to LF with a BOM"));
    }

    [Test]
    public void The_revert_of_a_merge_goes_back_to_the_parent_that_was_chosen([Values("--no-edit", "--reference")] string style)
    {
        Repo.Save("f.cs", Crlf(Week)).Git("checkout", "-qb", "side");
        Repo.Save("other", "x\n").Git("checkout", "-q", "main");
        Repo.Save("f.cs", Week).Git("merge", "side");
        Repo.Install().Git("revert", "-n", style, "-m", "2", "HEAD");
        using (var repository = Repo.Open())
            Assert.That(repository.Operation.OtherParents, Is.EqualTo(new[] { Repo.Git("rev-parse", "side").Out.Trim() }));
        Repo.Commit();
    }
}
