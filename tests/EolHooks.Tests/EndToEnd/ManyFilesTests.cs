using System.Globalization;

namespace EolHooks.Tests.EndToEnd;

/// <summary>From some hundreds of files on, they are read from the disk, and written on several cores.</summary>
public class ManyFilesTests : RepoTest
{
    private const int Count = 210;

    [TestCase("--shared=group")]
    [TestCase("--object-format=sha256")]
    public void A_repair_is_stored_whole_and_can_be_undone(string option)
    {
        var repo = At("many").Init(option);
        StageAll(repo, Mixed);
        var damaged = repo.Git("write-tree").Out;
        repo.Tool("fix");
        repo.Git("fsck", "--strict");
        var repaired = repo.Git("write-tree").Out;

        repo.Git("prune");
        repo.Tool("undo");
        Assert.That(repo.Git("write-tree").Out, Is.EqualTo(damaged));
        StageAll(repo, Repaired);
        Assert.That(repo.Git("write-tree").Out, Is.EqualTo(repaired));
    }

    [Test]
    public void Each_is_checked_as_it_is_staged_and_by_its_own_attributes()
    {
        Repo.Write("!marked", "<<<<<<<<< a\n").Write("!wide", Utf16("a\nb\n")).Write("!exempt", Mixed).Write("!edited", Mixed);
        Repo.Write(".gitattributes", "*marked conflict-marker-size=9\n*wide text\n*exempt -eolhooks\n");
        StageAll(Repo, Clean);
        Repo.Write("!edited", Clean);
        Assert.That(
            Repo.Findings(),
            Is.EqualTo(new[] { "!edited:3:mixed", "!marked:1:conflict-marker", "!wide:1:binary-as-text" })
        );
    }

    [TestCase("core.abbrev", false)]
    [TestCase("core.compression", true)]
    public void A_small_repair_is_compressed_only_at_a_level_that_the_user_has_set(string key, bool isCompressed)
    {
        var content = string.Concat(Enumerable.Repeat(Clean, 100)) + Mixed;
        Repo.Stage("f.cs", content).Git("config", key, "9");
        Repo.Tool("fix");
        var size = Repo.Run("git", ["cat-file", "--batch-check=%(objectsize:disk)"], ":f.cs\n").Out;
        Assert.That(int.Parse(size, CultureInfo.InvariantCulture) < content.Length, Is.EqualTo(isCompressed));
    }

    private static void StageAll(Repo repo, string content)
    {
        for (var file = 0; file < Count; file++)
            repo.Write($"{file}.cs", $"{file}\r\n{content}");
        repo.Git("add", ".");
    }
}
