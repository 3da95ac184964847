using EolHooks.Core;
using EolHooks.Git.Files;

namespace EolHooks.Tests.Platforms;

/// <summary>Files that an editor, a server or a virus scanner has open.</summary>
[Category("Wine")]
public class HeldFileTests : RepoTest
{
    private Repo Folder => field ??= At("folder").Write("f", Mixed);

    private WorkTree Tree => field ??= new(Folder.Dir, new PortableFileSystem());

    [Test]
    public void One_that_cannot_be_read_is_named_with_what_to_do()
    {
        using var held = Hold("f", FileShare.None);
        Assert.That(
            () => Tree.Read(new("f")),
            Throws
                .TypeOf<WorkingFileException>()
                .With.Property("IsLocked").True
        );
    }

    [Test]
    [Platform("Win")]
    public void One_that_cannot_be_replaced_is_left_whole_until_it_is_closed(
        [Values(FileShare.None, FileShare.Read, FileShare.ReadWrite)] FileShare share
    )
    {
        using (Hold("f", share))
            Assert.That((Replace("f"), Tree.WhyLeft(new("f"))), Is.EqualTo((false, (WriteRefusal)new WriteRefusal.Locked())));
        Assert.That((Folder.Read("f"), Directory.GetFiles(Folder.Dir).Length), Is.EqualTo((Mixed, 1)));
        Assert.That((Replace("f"), Folder.Read("f")), Is.EqualTo((true, Repaired)));
    }

    [Test]
    [Platform("Win")]
    public void One_that_is_read_only_stays_so_when_it_is_left()
    {
        new FileInfo(Folder.PathOf("f")).IsReadOnly = true;
        using var held = Hold("f", FileShare.Read);
        Assert.That((Replace("f"), new FileInfo(Folder.PathOf("f")).IsReadOnly), Is.EqualTo((false, true)));
    }

    [Test]
    [Platform("Win")]
    public void A_scanner_is_waited_for([Values("replace", "delete", "write", "remove")] string action)
    {
        var path = Folder.PathOf("f");
        var held = Hold("f", FileShare.Read);
        var scanner = new Thread(() =>
        {
            Thread.Sleep(100);
            held.Dispose();
        });
        scanner.Start();
        if (action == "write")
            AtomicFile.Write(path, Bytes(Repaired));
        else if (action == "remove")
            TemporaryFiles.RemoveFolder(Folder.Dir);
        else
            Replace("f", delete: action == "delete");
        scanner.Join();
        Assert.That(File.Exists(path) ? Folder.Read("f") : null, Is.EqualTo(action is "write" or "replace" ? Repaired : null));
    }

    [Test]
    [Platform("Win")]
    public void A_temporary_folder_that_stays_held_fails_nothing()
    {
        using var held = Hold("f", FileShare.None);
        TemporaryFiles.RemoveFolder(Folder.Dir);
        Assert.That(Folder.PathOf("f"), Does.Exist);
    }

    [Test]
    [Platform("Win")]
    public void Two_names_for_one_file_are_not_blamed_on_another_program()
    {
        Assert.That((Replace("f"), Replace("F")), Is.EqualTo((true, false)));
        Assert.That(Tree.WhyLeft(new("F")), Is.EqualTo(new WriteRefusal.CaseCollision(new("f"))));
    }

    private FileStream Hold(string path, FileShare share) => new(Folder.PathOf(path), FileMode.Open, FileAccess.Read, share);

    private bool Replace(string path, bool delete = false) =>
        Tree.Replace(new(path), delete ? null : At("").Write("draft", Repaired).PathOf("draft"), ContentHash.Of(Bytes(Mixed)));
}
