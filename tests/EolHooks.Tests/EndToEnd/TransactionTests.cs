using EolHooks.Core;
using EolHooks.Engine;
using EolHooks.Engine.Transactions;
using EolHooks.Git.Conversions;

namespace EolHooks.Tests.EndToEnd;

/// <summary>One change to info/attributes, working files and a submodule.</summary>
public class TransactionTests : RepoTest
{
    private const string Script = "#!/bin/sh\necho\n";
    private const string Pinned = "/run.sh text eol=lf\n/stuck.cs text=auto\n";

    private Repo Submodule => At("repo/sub");

    [SetUp]
    public void CheckOutWithCrlf()
    {
        foreach (var repo in new[] { At("library").Init(), Repo })
            repo.Stage("run.sh", Script).Stage("stuck.cs", Clean).Save(".gitattributes", "* text eol=crlf\n");
        Repo.Git("-c", "protocol.file.allow=always", "submodule", "add", "-q", "../library", "sub");
        Repo.SaveStaged().Shell("rm run.sh; git checkout -q run.sh; touch -d 2001-01-01 stuck.cs sub/stuck.cs");
        Repo.Write(".git/modules/sub/info/attributes", "# mine\r\n");
    }

    [Test]
    public void One_undo_takes_back_all_of_it()
    {
        var before = State();
        Assert.That(before, Does.Contain(" M stuck.cs"));
        Pin();
        Assert.That((Repo.Status, Repo.Read("run.sh"), Submodule.Read("run.sh")), Is.EqualTo(("", Script, Script)));
        Assert.That(Repo.Read(".git/eolhooks/journal/000001/entry.json"), Does.StartWith("{\"version\":3,"));
        Assert.That(Repo.Tool("undo", "--list").Out, Does.Not.Contain("stuck.cs"));

        Repo.Tool("undo");
        Assert.That(State(), Is.EqualTo(before));
    }

    [TestCase(".git/modules/sub/index.lock")]
    [TestCase(".git/index.lock")]
    [TestCase(".git/info/attributes/in-the-way")]
    public void Nothing_changes_unless_all_can(string obstacle)
    {
        var before = State();
        Repo.Write(obstacle, "");
        Assert.Throws<FailureException>(Pin);
        File.Delete(Repo.PathOf(obstacle));
        Assert.That(State(), Is.EqualTo(before));
        Assert.That(Repo.Tool("undo").Out, Does.Contain("nothing to undo"));
    }

    [Test]
    public void Undo_leaves_edited_attributes_and_a_submodule_that_has_gone()
    {
        Pin();
        Repo.Write(".git/info/attributes", "# edited\n").Git("submodule", "deinit", "-f", "sub");
        Assert.That(
            Repo.Tool(1, "undo").Out,
            Does.Contain(".git/info/attributes: left: it was edited since").And.Contain("sub/run.sh: left: its submodule")
        );
        Assert.That((Repo.Read(".git/info/attributes"), Repo.Read("run.sh")), Is.EqualTo(("# edited\n", Crlf(Script))));
    }

    [Test]
    public void A_lock_that_a_killed_undo_left_in_a_submodule_is_released()
    {
        Pin();
        const string Draft = ".git/eolhooks/work/old/index-x";
        Repo.Write(Draft, Repo.Read(".git/modules/sub/index"));
        File.Copy(Repo.PathOf(Draft), Repo.PathOf(".git/modules/sub/index.lock"));
        Repo.Tool("undo");
        Assert.That(Submodule.Read("run.sh"), Is.EqualTo(Crlf(Script)));
    }

    [Test]
    public void A_file_that_is_staged_after_the_plan_was_made_is_left_whole()
    {
        using var repository = Repo.Open();
        using var workTreeLock = WorkTreeLock.Acquire(repository, new Progress());
        using var transaction = new Transaction(repository, workTreeLock, "fix");
        var entry = repository.Index.Entries(["stuck.cs"]).Value.Single().Entry;
        transaction.Add(
            new(new("stuck.cs"), [], [new(0, entry)])
            {
                Staged = StagedEdit.To(entry.Mode, Bytes(Week), [Bytes(Clean)]),
                Working = (Bytes(Clean), Bytes(Week)),
            }
        );
        Repo.Stage("stuck.cs", "mine\n").Write("stuck.cs", Clean);
        Assert.That(transaction.Commit(), Is.EqualTo(new[] { new RepoPath("stuck.cs") }));
        Assert.That((Repo.Blob(":stuck.cs"), Repo.Read("stuck.cs")), Is.EqualTo(("mine\n", Clean)));
    }

    private string State() =>
        Repo.Shell("cat run.sh sub/run.sh .git/modules/sub/info/attributes; cat .git/info/attributes || true").Out
        + Repo.Status
        + Submodule.Status;

    private void Pin()
    {
        using var repository = Repo.Open();
        using var workTreeLock = WorkTreeLock.Acquire(repository, new Progress());
        using var transaction = new Transaction(repository, workTreeLock, "doctor");
        foreach (var submodule in new RepoPath?[] { null, new("sub") })
        {
            var owner = workTreeLock.RepositoryOf(submodule);
            var entries = owner.Index.Entries([]).Value.ToDictionary(entry => entry.Path.Text, entry => entry.Entry);
            transaction.Add(FileEdit.OfLocalAttributes(LocalAttributes.Read(owner), Bytes(Pinned)), submodule);
            transaction.Add(FileEdit.Refresh(new("stuck.cs"), entries["stuck.cs"]), submodule);
            transaction.Add(
                new(new("run.sh"), [], [new(0, entries["run.sh"])]) { Working = (Bytes(Crlf(Script)), Bytes(Script)) },
                submodule
            );
        }
        Assert.That(transaction.Commit(), Is.Empty);
    }
}
