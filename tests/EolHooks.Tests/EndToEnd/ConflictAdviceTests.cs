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
        Repo.Save("f.cs", Crlf(Week)).Git(Refused, "stash", "pop", "stash@{1}");
        var said = Repo.Tool("resolve").Out;
        Assert.That(said, Does.Not.Contain("Run:").And.Contain("popped"));
        Repo.TypeLine(said, "If you no longer need");
        Assert.That(Repo.Git("stash", "list").Out, Does.Contain("precious").And.Not.Contain("popped"));
    }

    [TestCase("cherry-pick side")]
    [TestCase("rebase main side")]
    [TestCase("rebase --apply main side")]
    [TestCase("merge side")]
    public void A_change_that_became_empty_still_ends(string start)
    {
        Repo.Fork(Week, Crlf(Theirs), Theirs).Git(Refused, start.Split(' '));
        Repo.TypeLine(Repo.Tool("resolve").Out, "Run");
        Assert.That(Repo.Git("status").Out, Does.Match("^On branch \\w+\nnothing to commit"));
    }

    [TestCase("merge --squash side")]
    [TestCase("cherry-pick --no-commit side")]
    public void Nothing_is_to_be_run_when_nothing_is_left_to_commit(string start)
    {
        Repo.Fork(Week, Crlf(Theirs), Theirs).Git(Refused, start.Split(' '));
        Assert.That(Repo.Tool("resolve").Out, Does.Contain("nothing to commit").And.Not.Contain("Run:"));
    }

    [TestCase("If f.cs is to go", "")]
    [TestCase("If f.cs is to stay", "f.cs\n")]
    public void A_deletion_is_a_choice_and_each_way_works(string choice, string files)
    {
        Repo.Fork(Week, Week, Theirs).Git("rm", "-q", "f.cs");
        Repo.SaveStaged().Git(Refused, "merge", "side");
        var said = Repo.Tool(1, "resolve").Out;
        Assert.That(said, Does.Contain("main deleted it, and side changed it").And.Not.Contain("Run:"));
        Repo.TypeLine(said, choice);
        Repo.TypeLine(said, "If no conflict is left");
        Assert.That((Repo.Git("ls-files").Out, Repo.Status), Is.EqualTo((files, "")));
    }

    [Test]
    public void A_rebase_names_the_branch_and_the_commit()
    {
        var commit = Repo.Fork(Week, Crlf(Ours), Bom + Theirs).Git("rev-parse", "--short=7", "side").Out.Trim();
        Repo.Git(Refused, "rebase", "main", "side");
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
