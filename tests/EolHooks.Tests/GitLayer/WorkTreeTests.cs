using EolHooks.Git.Files;

namespace EolHooks.Tests.GitLayer;

/// <summary>One contract, for this platform's file operations and for the portable ones.</summary>
[TestFixture(false)]
[TestFixture(true)]
public class WorkTreeTests(bool portable) : RepoTest
{
    private WorkTree Tree => new(Repo.Dir, portable ? new PortableDisk() : null);

    [Test]
    public void Replaces_a_read_only_file_and_leaves_it_so()
    {
        var file = new FileInfo(Repo.Script("a/f", Mixed).PathOf("a/f")) { IsReadOnly = true };
        var mode = OperatingSystem.IsWindows() ? default : File.GetUnixFileMode(file.FullName);
        Assert.That(Replace("a/f", Mixed), Is.True);
        Assert.That((Repo.Read("a/f"), new FileInfo(file.FullName).IsReadOnly), Is.EqualTo((Mended, true)));
        Assert.That(OperatingSystem.IsWindows() ? default : File.GetUnixFileMode(file.FullName), Is.EqualTo(mode));
        Assert.That(Directory.GetFiles(Repo.PathOf("a")), Has.Length.EqualTo(1));
    }

    [Test]
    public void Leaves_a_file_that_has_changed_or_gone()
    {
        Repo.Write("f", "edited");
        Assert.That((Replace("f", Mixed), Replace("gone", Mixed), Repo.Read("f")), Is.EqualTo((false, false, "edited")));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Follows_no_link([Values("link", "linked/f")] string path)
    {
        Repo.Write("real/f", Mixed);
        File.CreateSymbolicLink(Repo.PathOf("link"), "real/f");
        Directory.CreateSymbolicLink(Repo.PathOf("linked"), "real");
        Assert.That(
            (Tree.Read(new(path)), Tree.TryRead(new(path), new byte[100]), Replace(path, Mixed), Repo.Read("real/f")),
            Is.EqualTo(((byte[])null, (int?)null, false, Mixed))
        );
    }

    private bool Replace(string path, string expected) =>
        Tree.Replace(new(path), Repo.Write(".git/draft", Mended).PathOf(".git/draft"), Fingerprint.Of(Bytes(expected)));
}
