using EolHooks.Core;
using EolHooks.Git.Indexes;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Tests.GitLayer;

/// <summary>Every edit of the index goes through a copy, and each test here fails without one of its checks.</summary>
public class IndexCopyTests : RepoTest
{
    private const string SparseIndex = "sparse-checkout set --cone --sparse-index in";

    private static readonly string[] Paths = ["before/f", "in/f", "last/deep/f", "last/f", "last/g"];

    private string IndexFile => Repo.PathOf(".git/index");

    private string Drafts => Directory.CreateDirectory(Repo.PathOf(".git/drafts")).FullName;

    [Test]
    public void Each_entry_can_be_replaced_removed_and_put_in_conflict(
        [Values(SparseIndex, "sparse-checkout set --no-cone /in", "update-index --split-index")] string layout
    )
    {
        Array.ForEach(Paths, path => Repo.Write(path, Mixed));
        Repo.Git("add", ".");
        Repo.SaveStaged().Git(layout.Split(' '));
        var tags = Repo.Git("ls-files", "-v").Out;
        var (old, repaired) = (Merged(Mixed), Merged(Clean));
        Stage[] conflict = [old[0] with { Number = 2 }, repaired[0] with { Number = 3 }];

        // One at a time, because git handles the first edit in a hidden folder differently from the later ones.
        foreach (var path in Paths.Reverse())
            Assert.That(Copy(new IndexEdit(new(path), old, repaired)).Install());
        Assert.That(Repo.Git("ls-files", "-v").Out, Is.EqualTo(tags));
        Assert.That(Repo.Git("ls-files", "--stage").Out, Does.Not.Contain(old[0].Entry.Id));
        CommitAndExpect(Paths);

        Assert.That(Copy(new(new("last/g"), repaired, conflict), new(new("last/f"), repaired, [])).Install());
        Assert.That(Copy(new(new("last/g"), conflict, old), new(new("last/h"), [], old)).Install());
        CommitAndExpect("before/f", "in/f", "last/deep/f", "last/g", "last/h");
    }

    [TestCase("fix --all")]
    [TestCase("convert lf last/f")]
    public void A_command_and_its_undo_leave_a_sparse_index_sparse(string command)
    {
        Repo.Stage("in/f", Clean).Stage("last/f", Mixed).Save("last/g", Clean).Git(SparseIndex.Split(' '));
        var sparse = Repo.Git("ls-files", "--sparse", "--stage", "-v").Out;
        Repo.Tool(command.Split(' '));
        Assert.That(Repo.Blob(":last/f"), Is.Not.EqualTo(Mixed));
        Assert.That(
            Repo.Git("ls-tree", "-r", "--name-only", Repo.Git("write-tree").Out.Trim(), "last").Out,
            Is.EqualTo("last/f\nlast/g\n")
        );
        Repo.Git("fsck", "--strict");
        Repo.Tool("undo");
        Assert.That((Repo.Git("ls-files", "--sparse", "--stage", "-v").Out, Repo.Status), Is.EqualTo((sparse, "")));
    }

    [Test]
    public void A_copy_that_is_dropped_leaves_a_split_index_readable()
    {
        Repo.Stage("f", Mixed).Git("update-index", "--split-index");
        Repo.Git("config", "splitIndex.sharedIndexExpire", "now");
        Repo.Git("config", "splitIndex.maxPercentChange", "0");
        Copy(new IndexEdit(new("f"), Merged(Mixed), Merged(Clean))).Refresh();
        Assert.That(Repo.Blob(":f"), Is.EqualTo(Mixed));
    }

    [Test]
    public void An_index_that_changed_meanwhile_is_not_overwritten()
    {
        var copy = RepairOfStagedFile();
        Repo.Stage("new", "work");
        Assert.That((copy.Install(), Repo.Blob(":new"), Repo.Blob(":f")), Is.EqualTo((false, "work", Mixed)));
        Assert.That(IndexFile + ".lock", Does.Not.Exist);
    }

    [Test]
    public void The_lock_of_another_program_is_neither_taken_nor_removed()
    {
        var copy = RepairOfStagedFile();
        Repo.Write(".git/index.lock", "theirs");
        using var repository = Repo.Open();
        IndexCopy.ReleaseAbandonedLock(repository.Layout, Drafts);
        Assert.That((copy.Install(), Repo.Read(".git/index.lock"), Repo.Blob(":f")), Is.EqualTo((false, "theirs", Mixed)));
    }

    [Test]
    public void An_entry_that_is_not_as_expected_is_left()
    {
        Repo.Stage("f", "newer work");
        var copy = Copy(new IndexEdit(new("f"), Merged(Mixed), Merged(Clean)));
        Assert.That((copy.Install(), copy.Outdated.Single().Text, Repo.Blob(":f")), Is.EqualTo((true, "f", "newer work")));
    }

    [Test]
    public void A_file_is_not_added_in_place_of_a_staged_folder()
    {
        Repo.Stage("f/inner", "work");
        var thrown = Assert.Throws<FailureException>(() => Copy(new IndexEdit(new("f"), [], Merged(Clean))));
        Assert.That(thrown.Failure, Is.EqualTo(new GitFailure.IndexEditFailed(new("f"))));
    }

    [Test]
    public void An_entry_keeps_its_bits([Values("--assume-unchanged", "--skip-worktree")] string bit)
    {
        Repo.Stage("f", Mixed).Git("update-index", bit, "f");
        var tags = Repo.Git("ls-files", "-v").Out;
        Copy(new IndexEdit(new("f"), Merged(Mixed), Merged(Clean))).Install();
        Assert.That((Repo.Git("ls-files", "-v").Out, Repo.Blob(":f")), Is.EqualTo((tags, Clean)));
    }

    [Test]
    public void An_edit_in_the_same_second_as_git_add_stays_visible()
    {
        var then = DateTime.UtcNow.AddHours(-1);
        Repo.Stage("f", Mixed).Git("config", "core.trustctime", "false");
        File.SetLastWriteTimeUtc(Repo.Write("edited", "one").PathOf("edited"), then);
        Repo.Git("add", "edited");
        File.SetLastWriteTimeUtc(Repo.Write("edited", "two").PathOf("edited"), then);
        File.SetLastWriteTimeUtc(IndexFile, then);
        Copy(new IndexEdit(new("f"), Merged(Mixed), Merged(Clean))).Install();
        Assert.That(Repo.Status, Does.Contain("AM edited"));
    }

    private IndexCopy RepairOfStagedFile()
    {
        Repo.Stage("f", Mixed);
        return Copy(new IndexEdit(new("f"), Merged(Mixed), Merged(Clean)));
    }

    private IndexCopy Copy(params IndexEdit[] edits)
    {
        using var repository = Repo.Open();
        return new(repository, IndexFile, Drafts, edits);
    }

    private Stage[] Merged(string content) =>
        [new(0, new(TreeEntry.FileMode, Repo.Run("git", ["hash-object", "-w", "--stdin"], content).Out.Trim()))];

    private void CommitAndExpect(params string[] paths)
    {
        Repo.SaveStaged().Git("fsck", "--strict");
        Assert.That(Repo.Git("ls-tree", "-r", "--name-only", "HEAD").Out.Split('\n')[..^1], Is.EqualTo(paths));
    }
}
