using EolHooks.Git.Files;

namespace EolHooks.Tests.GitLayer;

/// <summary>One contract, for this platform's file operations and for the portable ones.</summary>
[TestFixture(false)]
[TestFixture(true)]
[Category("Wine")]
public class WorkTreeTests(bool portable) : RepoTest
{
    private Repo Folder => field ??= At("folder").Write("other", "");

    private WorkTree Tree => new(Folder.Dir, portable ? new PortableFileSystem() : null);

    [Test]
    public void Replaces_a_read_only_file_and_leaves_it_so()
    {
        var file = new FileInfo(Folder.Script("a/f", Mixed).PathOf("a/f")) { IsReadOnly = true };
        var mode = OperatingSystem.IsWindows() ? default : File.GetUnixFileMode(file.FullName);
        Assert.That(Replace("a/f", Mixed), Is.True);
        Assert.That((Folder.Read("a/f"), new FileInfo(file.FullName).IsReadOnly), Is.EqualTo((Repaired, true)));
        Assert.That(OperatingSystem.IsWindows() ? default : File.GetUnixFileMode(file.FullName), Is.EqualTo(mode));
        Assert.That(Directory.GetFiles(Folder.PathOf("a")), Has.Length.EqualTo(1));
    }

    [Test]
    public void Leaves_a_file_that_has_changed_or_gone()
    {
        Folder.Write("f", "edited");
        Assert.That((Replace("f", Mixed), Replace("gone", Mixed), Folder.Read("f")), Is.EqualTo((false, false, "edited")));
    }

    [Test]
    public void Does_not_delete_a_file_that_has_changed()
    {
        Folder.Write("f", "edited");
        Assert.That(
            (Tree.Replace(new("f"), null, ContentHash.Of(Bytes(Mixed))), Folder.Read("f")),
            Is.EqualTo((false, "edited"))
        );
    }

    [Test]
    [Platform("Linux")]
    public void Leaves_a_file_that_another_program_is_writing()
    {
        using var editor = new FileStream(Folder.Write("f", Mixed).PathOf("f"), FileMode.Append);
        var tree = new WorkTree(Folder.Dir);
        var (draft, hash) = (Folder.Write(".git/draft", Clean).PathOf(".git/draft"), ContentHash.Of(Bytes(Mixed)));
        Assert.That((tree.Replace(new("f"), draft, hash), tree.Replace(new("f"), null, hash)), Is.EqualTo((false, false)));
        editor.Write("saved"u8);
        editor.Close();
        Assert.That(Folder.Read("f"), Is.EqualTo(Mixed + "saved"));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Follows_no_link([Values("link", "linked/f")] string path)
    {
        Folder.Write("real/f", Mixed);
        File.CreateSymbolicLink(Folder.PathOf("link"), "real/f");
        Directory.CreateSymbolicLink(Folder.PathOf("linked"), "real");
        Assert.That(
            (Tree.Read(new(path)), Tree.TryRead(new(path), new byte[100]), Replace(path, Mixed), Folder.Read("real/f")),
            Is.EqualTo(((byte[])null, (int?)null, false, Mixed))
        );
    }

    [Test]
    public void Creates_and_deletes_a_file_even_if_it_is_read_only()
    {
        var draft = Folder.Write(".git/draft", Mixed).PathOf(".git/draft");
        Assert.That(
            (Tree.Replace(new("a/Grüße"), draft, null), Tree.Replace(new("other"), draft, null)),
            Is.EqualTo((true, false))
        );
        new FileInfo(Folder.PathOf("a/Grüße")).IsReadOnly = true;
        Assert.That(Tree.Replace(new("a/Grüße"), null, ContentHash.Of(Bytes(Mixed))), Is.True);
        Assert.That(Tree.Stat(new("a/Grüße")).Kind, Is.EqualTo(FileKind.Missing));
    }

    [Test]
    public void Takes_a_path_with_the_systems_own_separators() =>
        Assert.That(new PortableFileSystem().Stat(Path.GetFullPath(Folder.PathOf("other"))).Kind, Is.EqualTo(FileKind.File));

    [Test]
    public void Replaces_a_file_whose_path_is_longer_than_260()
    {
        var path = string.Join('/', Enumerable.Repeat(new string('a', 60), 5));
        Folder.Write(path, Mixed);
        Assert.That((Replace(path, Mixed), Folder.Read(path)), Is.EqualTo((true, Repaired)));
    }

    [Test]
    [Platform("Win")]
    public void Keeps_a_file_hidden()
    {
        File.SetAttributes(Folder.Write(".f", Mixed).PathOf(".f"), FileAttributes.Hidden);
        Assert.That(
            (Replace(".f", Mixed), File.GetAttributes(Folder.PathOf(".f")).HasFlag(FileAttributes.Hidden)),
            Is.EqualTo((true, true))
        );
    }

    [Test]
    [Platform("Win")]
    public void Takes_no_name_for_a_device_or_another_file(
        [Values("nul", "f.", "f ", "f:stream", "f?", @"a\..\f", "a./f")] string path
    )
    {
        Folder.Write("f", Mixed).Write("a/f", Mixed);
        Assert.That((Tree.Stat(new(path)).Kind, Replace(path, Mixed)), Is.EqualTo((FileKind.Other, false)));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Takes_no_pipe_for_a_file()
    {
        Folder.Shell("mkfifo pipe");
        Assert.That(Tree.Stat(new("pipe")).Kind, Is.EqualTo(FileKind.Other));
        Assert.That(Tree.TryRead(new("pipe"), new byte[10]), Is.Null);
    }

    [Test]
    [Platform("Linux")]
    public void Does_not_take_a_file_in_an_unreadable_folder_for_a_missing_one()
    {
        Folder.Write("closed/f", Mixed).Shell("chmod 755 .. .; chmod 0 closed");
        var tree = Tree;
        Assert.That(() => Platforms.Unprivileged.Run(() => tree.Stat(new("closed/f"))), Throws.TypeOf<WorkingFileException>());
    }

    private bool Replace(string path, string expected) =>
        Tree.Replace(new(path), Folder.Write(".git/draft", Repaired).PathOf(".git/draft"), ContentHash.Of(Bytes(expected)));
}
