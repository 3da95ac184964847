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
        WithHooks("eolhooks").Save("f.cs", Clean).Shell("pre-commit install");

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
    public void Run_judges_the_range_or_the_files_that_were_asked_for()
    {
        WithHooks("eolhooks").Save("old.cs", Mixed).Save("vendor.cs", Mixed).Save("new.cs", Mixed);
        Assert.That(
            Repo.Shell("pre-commit run --from-ref HEAD~ --to-ref HEAD", exit: 1).Out,
            Does.Contain("new.cs:3").And.Not.Contain("old.cs")
        );

        var all = Repo.Save(Config, Repo.Read(Config) + "exclude: vendor\n").Shell("pre-commit run --all-files", exit: 1);
        Assert.That(all.Out, Does.Contain("new.cs:3").And.Contain("old.cs:3").And.Not.Contain("vendor.cs"));
        Repo.TypeAfter("Run: ", all);
        Assert.That(Repo.Findings("--all"), Is.EqualTo(new[] { "vendor.cs:3:mixed" }));
    }

    [Test]
    public void Run_lets_old_damage_pass_in_what_is_staged_and_reads_named_files_from_disk()
    {
        WithHooks("eolhooks").Save("old.cs", Mixed).Stage("old.cs", "first\r\n" + Mixed).Write("never added.cs", Mixed);
        Assert.That(Managed("pre-commit", "old.cs").Said, Is.Empty);
        Assert.That(Managed("pre-commit", "never added.cs").Said, Does.Contain("never added.cs:3: error"));
    }

    [TestCase("pre-commit", "GIT_INDEX_FILE=.git/index", "f.cs", 1)]
    [TestCase("pre-commit", "GIT_INDEX_FILE=.git/index", ".git/COMMIT_EDITMSG", 0)]
    [TestCase("pre-commit", "PRE_COMMIT_IS_SQUASH_MERGE=0", "f.cs", 0)]
    [TestCase("pre-commit", "PRE_COMMIT_REMOTE_NAME=origin", "f.cs", 0)]
    [TestCase("pre-merge-commit", "GIT_INDEX_FILE=.git/index", "f.cs", 0)]
    [TestCase("pre-push", "GIT_INDEX_FILE=.git/index", "f.cs", 0)]
    public void An_entry_idles_at_the_stages_of_the_others(string hook, string variable, string file, int exit)
    {
        Repo.Stage("f.cs", Mixed).Env[variable.Split('=')[0]] = variable.Split('=')[1];
        Assert.That(Managed(hook, file).ExitCode, Is.EqualTo(exit));
    }

    [Test]
    public void A_merge_and_a_push_are_each_judged_once()
    {
        At("server").Init("--bare");
        WithHooks("eolhooks", "eolhooks-pre-merge-commit", "eolhooks-pre-push")
            .Fork(Week, Week.Replace("mon", "MON"), Crlf(Week.Replace("sun", "SUN")));
        Repo.Shell(
            "git remote add origin ../server; git push -q origin main; pre-commit install -t pre-merge-commit -t pre-push"
        );
        Assert.That(Repo.Git(Refused, "merge", "-Xignore-cr-at-eol", "side").Said.Split("merge paused"), Has.Length.EqualTo(2));
        Repo.Git("merge", "--abort");
        Assert.That(
            Repo.Save("g.cs", Mixed).Git(Refused, "push", "origin", "main").Said.Split("g.cs:3: error"),
            Has.Length.EqualTo(2)
        );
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

    private Repo WithHooks(params string[] ids)
    {
        var manifest = Text(File.ReadAllBytes(Path.Join(AppContext.BaseDirectory, "pre-commit-hooks.yaml")));
        var source = At("source").Init().Save(".pre-commit-hooks.yaml", manifest);
        var hooks = string.Concat(ids.Select(id => $"  - id: {id}\n"));
        return Repo.WithToolOnPath().Save(Config, $"repos:\n- repo: {source.Dir}\n  rev: {source.Head}\n  hooks:\n{hooks}");
    }

    /// <summary>Starts an entry as the manager does, without the manager's own start-up time.</summary>
    private Result Managed(string hook, string file) => Repo.Run(Repo.Exe, ["hook", hook, "--any-stage", file]);
}
