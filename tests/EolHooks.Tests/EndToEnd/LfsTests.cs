namespace EolHooks.Tests.EndToEnd;

public class LfsTests : RepoTest
{
    [Test]
    public void Objects_are_uploaded_whoever_was_installed_first([Values] bool lfsFirst, [Values("fix", "off")] string mode)
    {
        Needs("git-lfs");
        var server = At("server").Init("--bare");
        if (lfsFirst)
            Repo.Git("lfs", "install", "--local");
        Repo.Install(mode, "--pre-push").Run("git", ["lfs", "install", "--local"]);

        Repo.Save(".gitattributes", "* eolhooks=crlf\n*.dat filter=lfs -text\n").Stage("big.dat", Mixed).Commit();
        Repo.Git("remote", "add", "origin", new Uri(server.Dir).AbsoluteUri);
        Repo.Git("push", "-q", "origin", "main");
        var uploaded = Directory
            .GetFiles(server.PathOf("lfs/objects"), "*", SearchOption.AllDirectories)
            .Select(file => Text(File.ReadAllBytes(file)));
        Assert.That(uploaded.Append(Repo.Read("big.dat")), Is.EqualTo(new[] { Mixed, Mixed }));
    }
}
