namespace EolHooks.Tests.EndToEnd;

/// <summary>
/// A clone as a release left it after install --mode block --pre-push, over two hooks of the user's and the mode warn.
/// The one of 1.1.0 has the merge driver too. The command's recorded path does not exist, so the shims use PATH.
/// </summary>
[Platform(Exclude = "Win")]
[TestFixture("Install")]
[TestFixture("Install-1.1.0")]
public class ReleasedInstallTests(string release) : RepoTest
{
    private readonly string _fixture = Path.Join(Source.Root, "tests/EolHooks.Tests/Released", release);

    private bool HasDriver => File.Exists(Path.Join(_fixture, "config"));

    [SetUp]
    public void InstallAsReleased()
    {
        Needs("perl");
        Repo.Fork(Clean, Clean, Mixed).Git("config", "eolhooks.mode", "block");
        foreach (var file in Directory.GetDirectories(_fixture).SelectMany(Directory.GetFiles))
            Repo.Script(Path.Join(".git", Path.GetRelativePath(_fixture, file)), Text(File.ReadAllBytes(file)));
        var links = Directory.CreateDirectory(Repo.PathOf(".git/hooks.eolhooks")).FullName;
        File.CreateSymbolicLink(Path.Join(links, "post-merge"), "../hooks/post-merge.before-eolhooks");
        if (HasDriver)
            Repo.Write(".git/config", Repo.Read(".git/config") + Released("config"));
    }

    [Test]
    public void Its_shims_work_before_and_after_an_upgrade([Values] bool upgraded)
    {
        if (upgraded)
            Assert.That(Repo.Tool("install").Out, Does.Contain("post-index-change, pre-push").And.Not.Contain("kept"));
        At("server").Init("--bare");
        Repo.Git("push", "-q", "../server", "main");

        Assert.That(Repo.Git("merge", "-q", "side").Said, Does.Contain("f.cs:3"));
        Assert.That(Repo.Git(Refused, "push", "../server", "main").Said, Does.Contain("f.cs:3"));
        Assert.That(Repo.Stage("g.cs", Mixed).Commit(Refused).Said, Does.Contain("g.cs:3"));
        Assert.That(Repo.Read(".git/ran"), Is.EqualTo("post-merge\npre-commit\n"));
    }

    [Test]
    public void Doctor_passes_and_its_advice_adds_what_the_release_did_not_have()
    {
        var said = Repo.Tool("doctor");
        Assert.That(said.Out.Contains("conflict-hook"), Is.EqualTo(!HasDriver));
        Repo.Obey(said);
        Assert.That(Repo.Tool("doctor").Out, Does.Not.Contain("note "));
    }

    [Test]
    public void A_conflict_of_line_endings_is_merged_by_its_driver_or_else_by_resolve([Values] bool upgraded)
    {
        Repo.Git("branch", "-qD", "side");
        Repo.Fork(Week, Crlf(Week.Replace("mon", "MON")), Week.Replace("sun", "SUN"), "week.cs");
        if (upgraded)
            Repo.Tool("install");
        Repo.Git(HasDriver ? 0 : 1, "merge", "-q", "side");
        if (!HasDriver)
            Repo.Tool("resolve");
        Assert.That(Repo.Blob(":week.cs"), Is.EqualTo(Crlf(Week.Replace("mon", "MON").Replace("sun", "SUN"))));
    }

    [Test]
    public void Uninstall_puts_back_what_it_saved([Values] bool upgraded)
    {
        if (upgraded)
            Repo.Tool("install");
        Repo.Tool("uninstall");

        var left = Directory
            .GetFiles(Repo.PathOf(".git/hooks"))
            .Select(Path.GetFileName)
            .Where(name => !name.EndsWith(".sample", StringComparison.Ordinal));
        Assert.That(left, Is.EquivalentTo(new[] { "pre-commit", "post-merge" }));
        Assert.That(Repo.Read(".git/hooks/post-merge"), Is.EqualTo(Released("hooks/post-merge.before-eolhooks")));
        Assert.That(Repo.Read(".git/config"), Does.Contain("mode = warn").And.Not.Contain("merge"));
        Assert.That(Directory.GetDirectories(Repo.PathOf(".git"), "*eolhooks"), Is.Empty);
    }

    private string Released(string name) => Text(File.ReadAllBytes(Path.Join(_fixture, name)));
}
