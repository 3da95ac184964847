namespace EolHooks.Tests.EndToEnd;

[Platform(Exclude = "Win")]
public class HookManagerTests : RepoTest
{
    private const string Config = ".pre-commit-config.yaml";
    private const string Own = "#!/bin/sh\necho own >>.git/ran\n";
    private const string OwnEntry =
        "repos:\n- repo: local\n"
        + "  hooks: [{id: a, name: a, language: system, always_run: true, entry: sh -c 'echo manager >>.git/ran'}]\n";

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
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Read("f.cs")), Is.EqualTo((Repaired, Repaired + "draft\r\n")));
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
        Repo.Obey(all);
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
    public void An_entry_idles_at_the_stages_of_the_others(string hook, string variable, string file, int exit)
    {
        Repo.Stage("f.cs", Mixed).Env[variable.Split('=')[0]] = variable.Split('=')[1];
        Assert.That(Managed(hook, file).ExitCode, Is.EqualTo(exit));
    }

    /// <summary>Both runs name a damaged range, so the entry fails unless it knows that the stage is not its own.</summary>
    [TestCase("PRE_COMMIT_REMOTE_NAME", 1)]
    [TestCase("PRE_COMMIT_CHECKOUT_TYPE", 0)]
    public void The_push_entry_idles_at_a_checkout(string stage, int exit)
    {
        Repo.Save("f.cs", Clean).WithServer();
        Repo.Env["PRE_COMMIT_FROM_REF"] = Repo.Head;
        Repo.Env["PRE_COMMIT_TO_REF"] = Repo.Save("f.cs", Mixed).Head;
        (Repo.Env["PRE_COMMIT_REMOTE_URL"], Repo.Env[stage]) = ("../server", "origin");
        var result = Managed("pre-push", "f.cs");
        Assert.That((result.ExitCode, result.Said.Contains("[mixed]")), Is.EqualTo((exit, exit == 1)));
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
        Assert.That(Repo.Git(Fails, "merge", "-Xignore-cr-at-eol", "side").Said.Split("merge paused"), Has.Length.EqualTo(2));
        Repo.Git("merge", "--abort");
        Assert.That(
            Repo.Save("g.cs", Mixed).Git(Refused, "push", "origin", "main").Said.Split("g.cs:3: error"),
            Has.Length.EqualTo(2)
        );
    }

    [Test]
    public void A_shim_that_pre_commit_adopted_is_kept_up_and_removed_where_it_is()
    {
        Repo.Save(Config, OwnEntry);
        Repo.Script(".git/hooks/pre-commit", Own).Install().Shell("pre-commit install");
        Repo.Install("fix").Stage("f.cs", Mixed).Commit();
        Assert.That((Repo.Read(".git/ran"), Repo.Blob("HEAD:f.cs")), Is.EqualTo(("own\nmanager\n", Repaired)));
        Repo.Tool("doctor");
        Repo.Tool("uninstall");
        Assert.That(Repo.Read(".git/hooks/pre-commit.legacy"), Is.EqualTo(Own));
    }

    [Test]
    public void Installed_second_a_shim_outlives_the_next_install_of_pre_commit([Values] bool hadOwnHook)
    {
        if (hadOwnHook)
            Repo.Script(".git/hooks/pre-commit", Own);
        Repo.Save(Config, OwnEntry).Shell("pre-commit install; \"$0\" install --mode fix; pre-commit install");
        Repo.Stage("f.cs", Mixed).Commit();
        Assert.That(Repo.Blob("HEAD:f.cs"), Is.EqualTo(Repaired));
        Repo.Tool("uninstall");
        Repo.Stage("g.cs", Clean).Commit();
        var once = hadOwnHook ? "own\nmanager\n" : "manager\n";
        Assert.That(Repo.Read(".git/ran"), Is.EqualTo(once + once));
    }

    /// <summary>pre-commit reads the first line in the same way on every system.</summary>
    [Test]
    public void Pre_commit_runs_a_shim_that_has_the_first_line_for_Windows()
    {
        var repo = At("k=v it's").Init().Save(Config, "repos: []\n").Install();
        var line = new Installation.ShimScript("shim", ("HOOK", "pre-commit")) { IsForWindows = true }.Lines()[0];
        repo.Write(".git/hooks/pre-commit", repo.Read(".git/hooks/pre-commit").Replace("#!/bin/sh", line));
        repo.Shell("pre-commit install");
        Assert.That(repo.Stage("f.cs", Mixed).Commit(Refused).Said, Does.Contain("f.cs:3"));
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
