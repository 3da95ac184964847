namespace EolHooks.Tests.EndToEnd;

[Platform(Exclude = "Win")]
public class HookManagerTests : RepoTest
{
    private const string Config = ".pre-commit-config.yaml";

    [SetUp]
    public void NeedsPreCommit() => Needs("pre-commit");

    [Test]
    public void Under_pre_commit_a_hook_blocks_and_unstaged_edits_come_back()
    {
        Repo.Env["PATH"] = $"{Path.GetDirectoryName(Repo.Exe)}:{Environment.GetEnvironmentVariable("PATH")}";
        var manifest = Text(File.ReadAllBytes(Path.Join(AppContext.BaseDirectory, "pre-commit-hooks.yaml")));
        var source = At("source").Init().Save(".pre-commit-hooks.yaml", manifest);
        Repo.Save(Config, $"repos:\n- repo: {source.Dir}\n  rev: {source.Head}\n  hooks: [{{id: eolhooks}}]\n")
            .Save("f.cs", Clean)
            .Shell("pre-commit install");

        var said = Repo.Stage("f.cs", Mixed)
            .Write("f.cs", Mixed + "draft\r\n")
            .Git(Refused, "-c", "eolhooks.mode=fix", "commit", "-qm", "x")
            .Said;
        Assert.That(said, Does.Contain("f.cs:3: error").And.Contain("not repairing here"));
        Repo.Tool("fix");
        Repo.Commit();
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Read("f.cs")), Is.EqualTo((Mended, Mended + "draft\r\n")));
    }

    [Test]
    public void A_shim_that_pre_commit_adopted_is_kept_up_and_removed_where_it_is()
    {
        const string Own = "#!/bin/sh\necho own >>.git/ran\n";
        Repo.Save(
            Config,
            "repos:\n- repo: local\n  hooks: [{id: a, name: a, language: system, always_run: true, entry: sh -c 'echo manager >>.git/ran'}]\n"
        );
        Repo.Script(".git/hooks/pre-commit", Own).Install().Shell("pre-commit install");
        Repo.Install("fix").Stage("f.cs", Mixed).Commit();
        Assert.That((Repo.Read(".git/ran"), Repo.Blob("HEAD:f.cs")), Is.EqualTo(("own\nmanager\n", Mended)));
        Repo.Tool("doctor");
        Repo.Tool("uninstall");
        Assert.That(Repo.Read(".git/hooks/pre-commit.legacy"), Is.EqualTo(Own));
    }
}
