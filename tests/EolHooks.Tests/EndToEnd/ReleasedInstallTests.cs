namespace EolHooks.Tests.EndToEnd;

/// <summary>
/// A clone as 1.0.0 left it after install --mode block --pre-push, over two hooks of the user's and the mode warn.
/// </summary>
[Platform(Exclude = "Win")]
public class ReleasedInstallTests : RepoTest
{
    private static readonly string Fixture = Path.Join(Source.Root, "tests/EolHooks.Tests/Released/Install");

    [SetUp]
    public void InstallAsReleased()
    {
        Needs("perl");
        Repo.WithToolOnPath().Fork(Clean, Clean, Mixed).Git("config", "eolhooks.mode", "block");
        Repo.Write(".git/eolhooks/install.json", Released("eolhooks/install.json"));
        var mirror = Directory.CreateDirectory(Repo.PathOf(".git/hooks.eolhooks")).FullName;
        foreach (var name in Directory.GetFiles(Path.Join(Fixture, "hooks")).Select(Path.GetFileName))
            Repo.Script(".git/hooks/" + name, Released("hooks/" + name));
        File.CreateSymbolicLink(Path.Join(mirror, "post-merge"), "../hooks/post-merge.before-eolhooks");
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
    public void Doctor_notes_the_missing_conflict_hook_and_passes()
    {
        var noted = Repo.Tool("doctor");
        Assert.That(noted.Out, Does.Match("note +conflict-hook"));
        Repo.TypeAfter("to add it: ", noted);
        Assert.That(Repo.Tool("doctor").Out, Does.Not.Contain("conflict-hook"));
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
        Assert.That(Repo.Git("config", "eolhooks.mode").Out, Is.EqualTo("warn\n"));
        Assert.That(Directory.GetDirectories(Repo.PathOf(".git"), "*eolhooks"), Is.Empty);
    }

    private static string Released(string name) => Text(File.ReadAllBytes(Path.Join(Fixture, name)));
}
