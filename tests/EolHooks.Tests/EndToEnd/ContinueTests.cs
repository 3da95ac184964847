namespace EolHooks.Tests.EndToEnd;

public class ContinueTests : RepoTest
{
    private const string Log = "--format=%an %at%n%B";

    [TestCase("rebase main side", "side")]
    [TestCase("rebase --apply main side", "side")]
    [TestCase("cherry-pick main..side", "main")]
    public void It_carries_a_range_and_keeps_messages_and_authors(string start, string branch)
    {
        var log = Branch().Git("log", "-3", Log, "side").Out;
        Repo.Install("fix").Git(Fails, start.Split(' '));
        Repo.Env["GIT_EDITOR"] = "false";
        Assert.That(Repo.ResolveAndContinue().Out, Does.EndWith("has finished.\n"));
        Assert.That((Repo.Git("log", "-3", Log, branch).Out, Repo.Status), Is.EqualTo((log, "")));
        Assert.That(
            Repo.Blob(branch + ":f.cs"),
            Is.EqualTo(Crlf(Week.Replace("mon", "MON").Replace("wed", "WED").Replace("sun", "SUN")))
        );
    }

    [Test]
    public void It_carries_a_range_of_reverts()
    {
        Branch().Git("checkout", "-q", "side");
        Repo.Save("f.cs", Crlf(Repo.Read("f.cs"))).Git(Fails, "revert", "HEAD~4..HEAD~");
        Repo.ResolveAndContinue();
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Status), Is.EqualTo((Crlf(Week), "")));
    }

    [TestCase("#1 merge\n\n#2 too")]
    [TestCase("Merge the parser\n\n#2 is fixed")]
    public void A_merge_has_its_message_without_the_list_of_conflicts(string message)
    {
        Branch().Git(Fails, "merge", "-m", message, "side");
        Repo.ResolveAndContinue();
        Assert.That(Repo.Git("log", "-1", "--merges", "--format=%B").Out.TrimEnd(), Is.EqualTo(message));
    }

    [Test]
    public void It_stops_at_a_true_conflict_and_never_commits_a_marker()
    {
        Branch().Save("f.cs", Crlf(Week.Replace("wed", "Wednesday"))).Git(Fails, "rebase", "main", "side");
        Assert.That(Repo.ResolveAndContinue(1).Out, Does.Contain("narrowed").And.Not.Contain("Run:"));
        var head = Repo.Head;
        Repo.Git("add", "f.cs");
        var refused = Repo.ResolveAndContinue(1);
        Assert.That((refused.Out.Contains("markers are staged in f.cs"), Repo.Head), Is.EqualTo((true, head)));
        Repo.Stage("f.cs", Crlf(Week.Replace("mon", "MON").Replace("wed", "both"))).Choose(refused, "you have removed");
        Assert.That(Repo.Blob("side:f.cs"), Does.Contain("both\r\n").And.Contain("SUN\r\n"));
    }

    [Test]
    public void A_pick_that_changes_nothing_is_skipped()
    {
        Branch().Save("f.cs", Crlf(Week.Replace("mon", "MON"))).Git(Fails, "cherry-pick", "main..side");
        Assert.That(Repo.ResolveAndContinue().Out, Does.Contain("skipped commit"));
        Assert.That(Repo.Blob("HEAD:f.cs"), Does.Contain("SUN\r\n"));
    }

    [TestCase("2s/^/break\\\n/", 0, "a stop that you planned", "Change mon")]
    [TestCase("2s/pick/edit/", 0, "a stop that you planned", "Change mon, Change wed")]
    [TestCase("1a\\\nexec false", 1, "exec command", "Change mon")]
    [TestCase("2s/pick/reword/", 1, "needs your editor", "Change mon")]
    [TestCase("3s/pick/squash/", 1, "needs your editor", "Change mon, Change wed")]
    public void It_stops_where_the_plan_needs_the_user_and_stays_there(string plan, int exit, string said, string made)
    {
        Branch().Git("checkout", "-q", "side");
        Repo.RebaseWithPlan(plan);
        Assert.That(Repo.ResolveAndContinue(exit).Out, Does.Contain(said).And.Contain(": git rebase --continue"));
        Repo.Run(Repo.Exe, ["resolve", "--continue"]);
        Assert.That((Repo.Subjects(), Repo.Status, Repo.IsRebasing()), Is.EqualTo((made, "", true)));
        Assert.That(Repo.Git("log", "-1", "--format=%b").Out, Does.Contain("is not a comment"));
    }

    [Test]
    public void A_conflicted_reword_is_left_to_the_editor()
    {
        Branch().Git("checkout", "-q", "side");
        Repo.RebaseWithPlan("1s/pick/reword/;2,3d");
        var stopped = Repo.ResolveAndContinue(1);
        Repo.Env["GIT_EDITOR"] = "echo Reworded >";
        Repo.Obey(stopped);
        Assert.That(Repo.Subjects("main..side"), Is.EqualTo("Reworded"));
    }

    [Test]
    public void It_leaves_no_break_of_its_own_in_the_plan()
    {
        Branch().Save("f.cs", Crlf(Week.Replace("wed", "Wednesday"))).Git("checkout", "-q", "side");
        Repo.RebaseWithPlan("3s/pick/reword/");
        Repo.ResolveAndContinue(1);
        Assert.That(Repo.Read(".git/rebase-merge/git-rebase-todo"), Does.StartWith("reword"));
    }

    [TestCase("2,3s/pick/fixup/", "#", "", "mon")]
    [TestCase("2,3s/pick/fixup/", "#", "sun", "mon")]
    [TestCase("2s/pick/fixup/;3s/pick/fixup -C/", "#", "sun", "sun")]
    [TestCase("2,3s/pick/fixup/", "C", "", "mon")]
    [TestCase("2,3d", "auto", "", "mon")]
    public void A_message_survives_fixups_with_any_comment_character(string plan, string comment, string onMain, string day)
    {
        Branch();
        if (onMain.Length > 0)
            Repo.Stage("other", "x\n").Save("f.cs", Crlf(Week.Replace(onMain, onMain.ToUpperInvariant())));
        Repo.Shell($"git checkout -q side; git config core.commentChar '{comment}'");
        Repo.RebaseWithPlan(plan);
        Repo.ResolveAndContinue();
        var messages = Repo.Git("log", "--format=%B", "main..side").Out.Trim();
        Assert.That(messages, Is.EqualTo($"Change {day}\n\n#{day} is not a comment"));
    }

    [Test]
    public void A_later_squash_does_not_keep_gits_comments()
    {
        Branch().Git("checkout", "-q", "side");
        Repo.Save("a", "a\n", "One").Save("f.cs", Repo.Read("f.cs") + "more\n", "Two").RebaseWithPlan("5s/pick/squash/");
        Repo.ResolveAndContinue();
        Assert.That(Repo.Git("log", "-2", "--format=%B").Out, Does.StartWith("One\n\nTwo\n").And.Contain("#sun"));
    }

    [Test]
    public void Plain_resolve_does_not_name_a_command_that_would_cut_the_message()
    {
        var log = Branch().Git("log", "-3", Log, "side").Out;
        Repo.Git(Fails, "rebase", "main", "side");
        Repo.Obey(Repo.Tool("resolve"));
        Assert.That(Repo.Git("log", "-3", Log, "side").Out, Is.EqualTo(log));
    }

    [Test]
    public void A_rebased_merge_is_kept_even_if_it_changes_nothing_now()
    {
        Repo.Save("f.cs", Week).Git("checkout", "-qb", "topic");
        Repo.Save("f.cs", Week + "new\n", "topic").Git("checkout", "-qb", "side", "main");
        Repo.Save("f.cs", Crlf(Week + "new\n"), "side").Git("merge", "-s", "ours", "-m", "#1 merge", "topic");
        Repo.Git("checkout", "-q", "main");
        Repo.Save("other", "x\n").Git(Fails, "rebase", "--rebase-merges", "main", "side");
        Repo.ResolveAndContinue();
        Assert.That(Repo.Git("log", "--merges", "--format=%s", "main..side").Out, Is.EqualTo("#1 merge\n"));
    }

    [Test]
    public void It_cannot_be_a_dry_run() =>
        Assert.That(Repo.Tool(2, "resolve", "--continue", "--dry-run").Errors, Does.Contain("dry run"));

    /// <summary>Three commits on side, by another author, and a conversion on main.</summary>
    private Repo Branch()
    {
        Repo.Save("f.cs", Week).Git("checkout", "-qb", "side");
        Repo.Env["GIT_AUTHOR_NAME"] = "Author";
        foreach (var day in new[] { "mon", "wed", "sun" })
            Repo.Save("f.cs", Repo.Read("f.cs").Replace(day, day.ToUpperInvariant()), $"Change {day}\n\n#{day} is not a comment");
        Repo.Env["GIT_AUTHOR_NAME"] = "Test";
        Repo.Git("checkout", "-q", "main");
        return Repo.Save("f.cs", Crlf(Week));
    }
}
