namespace EolHooks.Tests.EndToEnd;

public class ConflictHookTests : RepoTest
{
    private static readonly string Ours = Week.Replace("mon", "MON"),
        Theirs = Week.Replace("sun", "SUN"),
        Both = Crlf(Ours.Replace("sun", "SUN"));

    [Test]
    public void It_names_resolve_once_and_changes_nothing()
    {
        var stop = Forked("block").Git(Fails, "merge", "side");
        Assert.That(stop.Errors, Does.Contain("1 conflict is only line endings"));
        Assert.That((Repo.Unmerged(), Repo.Git("status").Errors), Is.EqualTo(("f.cs\n", "")));
        Repo.Obey(stop);
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Status), Is.EqualTo((Both, "")));
    }

    [Test]
    public void In_a_rebase_the_one_command_that_it_names_gets_to_the_end()
    {
        Repo.Fork(Week, Crlf(Week), Theirs).Git("checkout", "-q", "side");
        var stop = Repo.Save("f.cs", Ours.Replace("sun", "SUN")).Install().Git(Fails, "rebase", "main");
        Repo.Shell(stop.Commands().Single());
        Assert.That((Repo.Blob("side:f.cs"), Repo.IsRebasing()), Is.EqualTo((Both, false)));
    }

    [TestCase("fix", "warn", true, "f.cs\n")]
    [TestCase("fix", "off", false, "f.cs\n")]
    [TestCase("off", "fix", true, "")]
    [TestCase("off", null, false, "f.cs\n")]
    public void It_follows_the_conflicts_setting_or_else_postMerge(string postMerge, string conflicts, bool speaks, string open)
    {
        Forked("block").Git("config", "eolhooks.postMerge", postMerge);
        if (conflicts is not null)
            Repo.Git("config", "eolhooks.conflicts", conflicts);
        var said = Repo.Git(Fails, "merge", "side").Errors;
        Assert.That((said.Contains("eolhooks"), Repo.Unmerged()), Is.EqualTo((speaks, open)));
    }

    [Test]
    public void It_keeps_out_of_a_strategy_that_is_still_merging()
    {
        Repo.Fork(Week, Week, Crlf(Week)).Git("rm", "-q", "f.cs");
        var said = Repo.SaveStaged().Install("fix").Git(Fails, "merge", "-s", "resolve", "side").Errors;
        Assert.That((said.Contains("eolhooks"), Repo.Unmerged()), Is.EqualTo((false, "f.cs\n")));
    }

    [TestCase("merge side")]
    [TestCase("merge --squash side")]
    [TestCase("merge --strategy=recursive side")]
    [TestCase("rebase --strategy=recursive side")]
    [TestCase("rebase side")]
    [TestCase("rebase --apply side")]
    [TestCase("pull --rebase . side")]
    [TestCase("cherry-pick side")]
    public void In_fix_mode_it_settles_and_says_how_to_go_on(string start)
    {
        var stop = Forked("fix").Git(Fails, start.Split(' '));
        Assert.That(Repo.Unmerged(), Is.Empty);
        Repo.Obey(stop);
        Assert.That((Repo.Blob("main:f.cs"), Repo.Status), Is.EqualTo((Both, "")));
    }

    [Test]
    public void Abort_afterwards_brings_everything_back([Values("merge", "rebase", "cherry-pick")] string verb)
    {
        var head = Forked("fix").Head;
        Repo.Git(Fails, verb, "side");
        Assert.That((Repo.Unmerged(), Repo.Read("f.cs")), Is.EqualTo(("", Both)));
        Repo.Git(verb, "--abort");
        Assert.That((Repo.Head, Repo.Read("f.cs"), Repo.Status), Is.EqualTo((head, Crlf(Ours), "")));
    }

    [Test]
    public void It_says_nothing_at_a_true_conflict([Values("block", "fix")] string mode)
    {
        var stray = Week.Replace("thu", "thu\r");
        Repo.Fork(stray, stray.Replace("mon", "MON"), stray.Replace("mon", "Monday")).Install(mode);
        Assert.That(Repo.Git(Fails, "merge", "side").Said, Does.Not.Contain("eolhooks"));
        Assert.That(Repo.Blob(":1:f.cs"), Is.EqualTo(stray));
    }

    [TestCase("", true)]
    [TestCase("--ref-format=reftable", false)]
    [TestCase("--ref-format=reftable", true)]
    public void It_finds_the_stop_in_any_layout_and_starts_for_nothing_else(string format, bool linked)
    {
        var repo = At("other").Init(format.Length > 0 ? [format] : []).Fork(Week, Crlf(Ours), Theirs).Install("fix");
        if (linked)
        {
            repo.Git("worktree", "add", "-q", "../linked");
            repo = At("linked");
        }
        var trace = repo.Env["GIT_TRACE"] = Path.Join(repo.Home, "trace");
        repo.Stage("new", "x\n").Git("status");
        repo.Git("reset", "--hard");
        repo.Git("checkout", "--detach", "HEAD~");
        repo.Git("checkout", "-");
        Assert.That(File.ReadAllText(trace), Does.Contain("post-index-change").And.Not.Contain("ls-files"));
        repo.Git(Fails, "merge", "side");
        Assert.That(repo.Blob(":0:f.cs"), Is.EqualTo(Both));
    }

    [Test]
    public void A_clean_pick_costs_one_git_and_does_not_start_the_command()
    {
        Repo.Fork(Week, Ours, Theirs).Install("fix");
        var trace = Repo.Env["GIT_TRACE"] = Path.Join(Repo.Home, "trace");
        Repo.Git("cherry-pick", "side");
        Assert.That(File.ReadAllLines(trace).Count(line => line.Contains("built-in: git ls-files")), Is.EqualTo(1));
    }

    [Test]
    public void A_long_rebase_starts_git_only_for_the_picks_that_may_conflict([Values("", "--ref-format=reftable")] string format)
    {
        var repo = LongBranch(At("other").Init(format.Length > 0 ? [format] : []));
        var trace = repo.Env["GIT_TRACE"] = Path.Join(repo.Home, "trace");
        repo.Git("rebase", "main", "side~");
        // Picks 1 to 29 are rebased. The first starts the command, and only the tenth changes a file that main changed.
        Assert.That(File.ReadAllLines(trace).Count(line => line.EndsWith("git ls-files --unmerged")), Is.EqualTo(1));
    }

    [TestCase("", "main")]
    [TestCase("3{h;d;};4G", "main~")]
    public void It_still_speaks_at_a_conflict_late_in_a_long_rebase(string plan, string onto)
    {
        // The plan swaps the branch's own conversion of a file with the edit before it.
        LongBranch(Repo).Git("checkout", "-q", "side");
        Assert.That(Repo.RebaseWithPlan(plan, onto: onto).Errors, Does.Contain("only line endings"));
    }

    [Test]
    public void What_it_settled_survives_a_resolution_that_rerere_stages()
    {
        Repo.Git("config", "rerere.enabled", "true");
        Repo.Git("config", "rerere.autoUpdate", "true");
        Repo.Save("true", "a\n").Fork(Week, Crlf(Ours), Theirs).Save("true", "b\n").Git("checkout", "-q", "side");
        Repo.Save("true", "c\n").Git("checkout", "-q", "main");
        Repo.Install("fix").Git(Fails, "merge", "side");
        Repo.Stage("true", "bc\n").Commit();
        Repo.Git("reset", "--hard", "HEAD~");
        Repo.Git(Fails, "merge", "side");
        Assert.That((Repo.Unmerged(), Repo.Blob(":f.cs"), Repo.Blob(":true")), Is.EqualTo(("", Both, "bc\n")));
    }

    [Test]
    public void So_does_a_union_merge_that_it_made_again()
    {
        Repo.Git("config", "rerere.enabled", "true");
        Repo.Git("config", "rerere.autoUpdate", "true");
        Repo.Stage(".gitattributes", "f.cs merge=union\n").Save("true", "a\n").Fork(Week, Crlf(Ours), Theirs).Save("true", "b\n");
        Repo.Shell("git checkout -q side; echo c >true; git commit -qam c; git checkout -q main");
        Repo.Shell("! git merge side; echo bc >true; git commit -qam merge; git reset --hard HEAD~");
        Repo.Install("fix").Git(Fails, "merge", "side");
        Assert.That((Repo.Blob(":f.cs"), Repo.Read("f.cs"), Repo.Blob(":true")), Is.EqualTo((Both, Both, "bc\n")));
    }

    [Test]
    public void An_autostash_that_conflicts_is_settled_and_kept([Values("--rebase", "--no-rebase")] string how)
    {
        Repo.Fork(Week, Week, Crlf(Ours))
            .Save("other", "x\n")
            .Install("fix")
            .Write("f.cs", Theirs)
            .Git("pull", how, "--autostash", ".", "side");
        Assert.That((Repo.Unmerged(), Repo.Read("f.cs"), Repo.Blob("stash:f.cs")), Is.EqualTo(("", Both, Theirs)));
    }

    [Test]
    public void An_earlier_hook_of_that_name_still_runs()
    {
        Repo.Script(".git/hooks/post-index-change", "#!/bin/sh\necho \"$@\" >>.git/calls\nexit 3\n");
        Forked("fix").Git(Fails, "merge", "side");
        Assert.That((Repo.Unmerged(), Repo.Read(".git/calls").Contains("1 0\n")), Is.EqualTo(("", true)));
    }

    [Test]
    public void A_failure_in_it_leaves_the_stop_as_git_made_it()
    {
        Forked("fix").Git("config", "eolhooks.postMerge", "sometimes");
        Assert.That(Repo.Git(1, "merge", "side").Errors, Does.Contain("sometimes"));
        Assert.That((Repo.Unmerged(), File.Exists(Repo.PathOf(".git/MERGE_HEAD"))), Is.EqualTo(("f.cs\n", true)));
    }

    /// <summary>Thirty commits on side. The last changes f.cs, which main has converted.</summary>
    private static Repo LongBranch(Repo repo)
    {
        static string Commit(string path, string text) =>
            "commit refs/heads/side\ncommitter A <a@example.com> 1 +0000\ndata 2\nc\n"
            + $"M 100644 inline {path}\ndata {text.Length}\n{text}\n";
        var commits = Enumerable.Range(1, 30).Select(number =>
            number switch
            {
                3 => Commit("own.cs", Theirs),
                4 => Commit("own.cs", Crlf(Theirs)),
                10 => Commit("shared.cs", Theirs),
                30 => Commit("f.cs", Theirs),
                _ => Commit("counter", $"{number}\n"),
            }
        );
        var start = Commit("f.cs", Week) + Commit("own.cs", Week) + Commit("shared.cs", Week);
        const string BranchMain = "reset refs/heads/main\nfrom refs/heads/side\n\n";
        repo.Run("git", ["fast-import", "--quiet"], start + BranchMain + string.Concat(commits));
        repo.Git("reset", "--hard");
        return repo.Save("shared.cs", Ours).Save("f.cs", Crlf(Week)).Install();
    }

    private Repo Forked(string mode) => Repo.Fork(Week, Crlf(Ours), Theirs).Install(mode);
}
