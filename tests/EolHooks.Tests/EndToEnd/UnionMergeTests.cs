using EolHooks.Core;
using EolHooks.Engine.Conflicts;
using EolHooks.Engine.Selections;

namespace EolHooks.Tests.EndToEnd;

public class UnionMergeTests : RepoTest
{
    private const string Merged = Week + "main\nside\n";

    [TestCase("merge --no-commit side")]
    [TestCase("merge --squash side")]
    [TestCase("merge side")]
    [TestCase("cherry-pick side")]
    [TestCase("rebase main side")]
    public void A_doubled_merge_is_made_again_from_its_sides(string start)
    {
        Forked().Git(start.Split(' '));
        Assert.That(Text(Examine().Remerged), Is.EqualTo(Merged));
    }

    [Test]
    public void So_are_several_picks_in_a_row()
    {
        Forked().Git("checkout", "-q", "side");
        Repo.Save("CHANGES", Crlf(Week + "side\nmore\n"), "more").Git("rebase", "main");
        Assert.That(Text(Examine().Remerged), Is.EqualTo(Merged + "more\n"));
    }

    [Test]
    public void After_a_later_edit_it_is_detected_but_not_made_again()
    {
        Forked().Git("merge", "side");
        Repo.Save("CHANGES", Repo.Read("CHANGES") + "later\n");
        Assert.That(Examine(), Is.EqualTo(new DoubledUnion(null)));
    }

    [Test]
    public void A_stray_ending_is_not_a_doubling()
    {
        Forked().Stage("CHANGES", Week + "main\nmon\r\nnew\r\n");
        Assert.That(Examine(), Is.Null);
    }

    [Test]
    public void Resolve_keeps_an_edit_to_the_doubled_file()
    {
        Forked().Git("merge", "--no-commit", "side");
        var edited = Repo.Read("CHANGES") + "mine\n";
        Assert.That(Repo.Write("CHANGES", edited).Tool(1, "resolve").Out, Does.Contain("it was edited since"));
        Assert.That(Repo.Read("CHANGES"), Is.EqualTo(edited));
    }

    [Test]
    public void Resolve_merges_it_again_at_a_stop()
    {
        Forked().Git("merge", "--no-commit", "side");
        Repo.Obey(Repo.Tool("resolve"));
        Assert.That((Repo.Blob("HEAD:CHANGES"), Repo.Status), Is.EqualTo((Merged, "")));
    }

    [Test]
    public void The_driver_never_doubles([Values("merge side", "rebase main side")] string start)
    {
        Forked().Install("block", "--merge-driver").Git(start.Split(' '));
        Assert.That(Repo.Blob("HEAD:CHANGES"), Is.EqualTo(Merged));
    }

    private Repo Forked() =>
        Repo.Save(".gitattributes", "CHANGES merge=union\n").Fork(Crlf(Week), Week + "main\n", Crlf(Week + "side\n"), "CHANGES");

    private DoubledUnion Examine()
    {
        using var repository = Repo.Open();
        var path = new RepoPath("CHANGES");
        var policy = PolicyFiles.InIndex(repository).For(path, repository.Attributes.FromDisk([path]).Value);
        return new UnionMerges(repository, policy).Examine(Bytes(Repo.Blob(":CHANGES")));
    }
}
