namespace EolHooks.Tests.EndToEnd;

public class MergeHookTests : RepoTest
{
    [Test]
    public void A_merge_tool_that_drops_CRs_is_caught([Values("merge", "cherry-pick", "revert")] string operation)
    {
        Repo.Fork("a\r\nb\r\n", "a\r\nours\r\n", "a\r\ntheirs\r\n").Install().Git(Fails, operation, "side");
        Assert.That(Repo.Stage("f.cs", "a\r\nours\ntheirs\n").Git(Fails, operation, "--continue").Said, Does.Contain("f.cs:2"));
        Repo.Install("fix").Git(operation, "--continue");
        Assert.That(Repo.Blob("HEAD:f.cs"), Is.EqualTo("a\r\nours\r\ntheirs\r\n"));
    }

    [Test]
    public void Damage_that_any_parent_had_does_not_block([Values("merge", "cherry-pick")] string operation)
    {
        Repo.Fork(Crlf(Week), Crlf(Week.Replace("mon", "ours")), Crlf(Week.Replace("mon", "theirs")) + "old\n")
            .Install()
            .Git(Fails, operation, "side");
        Assert.That(Repo.Stage("f.cs", Crlf(Week) + "old\n").Commit().Said, Does.Contain($"came in with the {operation}"));
    }

    [Test]
    public void A_repair_that_equals_ours_still_ends_the_merge()
    {
        Repo.Fork("a\r\nb\r\n", "a\r\nours\r\n", "a\r\ntheirs\r\n").Install("fix").Git(Fails, "merge", "side");
        Repo.Stage("f.cs", "a\r\nours\n").Commit();
        Assert.That(Repo.Git("rev-parse", "HEAD^2").Out, Is.EqualTo(Repo.Git("rev-parse", "side").Out));
    }

    [TestCase("merge -q side", false)]
    [TestCase("merge -q side", true)]
    [TestCase("merge -q --squash side", true)]
    [TestCase("merge -q side third", true)]
    [TestCase("pull -q --no-rebase . side", true)]
    [TestCase("pull -q --rebase . side", true)]
    [TestCase("rebase -q --apply side", true)]
    public void What_comes_in_is_traced_and_the_named_command_repairs_it(string command, bool diverged)
    {
        Incoming(diverged).Install();
        var merged = Repo.Git(command.Split(' '));
        Assert.That(
            merged.Errors,
            Does.Contain("f.cs:3: error").And.Contain($"from commit {Repo.Git("rev-parse", "side~").Out[..10]} their change")
        );
        Assert.That(Repo.Read("f.cs"), Is.EqualTo(Mixed + "later\r\n"));
        Repo.Shell(merged.Commands().Single());
        Repo.Commit();
        Assert.That(Repo.Blob("HEAD:f.cs"), Is.EqualTo(Repaired + "later\r\n"));
    }

    [Test]
    public void Fix_mode_stages_the_repair_and_commits_nothing([Values("merge", "rebase")] string operation)
    {
        Assert.That(
            Incoming(diverged: true).Install("fix").Git(operation, "-q", "side").Errors,
            Does.Contain("staged the repair").And.Contain("from commit").And.Contain("Run: git commit")
        );
        Assert.That(
            (Repo.Blob("HEAD:f.cs"), Repo.Read("f.cs"), Repo.Status),
            Is.EqualTo((Mixed + "later\r\n", Repaired + "later\r\n", "M  f.cs\n"))
        );
    }

    [Test]
    public void The_commit_of_a_repair_leaves_out_staged_work([Values("--no-autostash", "--autostash")] string option)
    {
        Repo.Obey(Incoming(diverged: false).Install("fix").Stage("work", "x\n").Git("merge", "-q", option, "side"));
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Status), Is.EqualTo((Repaired + "later\r\n", "A  work\n")));
    }

    [Test]
    public void A_file_with_autostashed_edits_is_only_reported([Values("merge", "rebase")] string operation)
    {
        Repo.Save("g.cs", Clean).Fork(Crlf(Week), Crlf(Week), Crlf(Week) + "new\n").Git("checkout", "-q", "side");
        Repo.Save("g.cs", Mixed).Git("checkout", "-q", "main");
        Repo.Save("other", "x\n").Install("fix").Write("f.cs", "draft\r\n" + Crlf(Week));
        Assert.That(Repo.Git(operation, "-q", "--autostash", "side").Errors, Does.Contain("only reporting f.cs"));
        Assert.That(
            (Repo.Read("f.cs"), Repo.Read("g.cs"), Repo.Status),
            Is.EqualTo(("draft\r\n" + Crlf(Week) + "new\n", Repaired, " M f.cs\nM  g.cs\n"))
        );
    }

    [Test]
    public void A_file_with_local_edits_is_only_reported([Values] bool staged)
    {
        const string Edited = Mixed + "later\r\nmine\r\n";
        var edit = "#!/bin/sh\nprintf 'mine\\r\\n' >>f.cs\n" + (staged ? "git add f.cs\n" : "");
        Incoming(diverged: false).Script(".git/hooks/post-merge", edit).Install("fix");
        Assert.That(Repo.Git("merge", "-q", "side").Errors, Does.Contain("only reporting f.cs"));
        Assert.That((Repo.Read("f.cs"), Repo.Blob(":f.cs")), Is.EqualTo((Edited, staged ? Edited : Mixed + "later\r\n")));
    }

    [Test]
    public void To_take_back_a_conversion_is_a_choice_and_no_step([Values("merge", "rebase")] string operation)
    {
        Repo.Save("g.cs", Clean).Fork(Crlf(Week), Crlf(Week), Week).Git("checkout", "-q", "side");
        Repo.Stage("g.cs", Mixed).Save("f.cs", Week + "later\n").Git("checkout", "-q", "main");
        var merged = Repo.Save("mine", "x\n").Install().Git(operation, "-q", "side");
        Repo.Obey(merged);
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Blob("HEAD:g.cs")), Is.EqualTo((Week + "later\n", Repaired)));
        Repo.Obey(Repo.Choose(merged, "was a mistake"));
        Assert.That(Repo.Blob("HEAD:f.cs"), Is.EqualTo(Crlf(Week + "later\n")));
    }

    [Test]
    public void An_incoming_flip_is_only_reported_and_its_repair_can_be_committed()
    {
        Assert.That(
            Repo.Fork(Crlf(Week), Crlf(Week), Week + "x\n").Install("fix").Git("merge", "-q", "side").Errors,
            Does.Contain("[flipped]")
        );
        Assert.That(Repo.Status, Is.Empty);
        Repo.Tool("fix", "--range", "ORIG_HEAD..HEAD");
        Repo.Commit();
        Assert.That(Repo.Blob("HEAD:f.cs"), Is.EqualTo(Crlf(Week + "x\n")));
    }

    [Test]
    public void Damage_made_while_a_rebase_stopped_is_reported_at_its_end()
    {
        Repo.Fork("a\r\nb\r\n", "a\r\nours\r\n", "a\r\ntheirs\r\n").Install().Git(Fails, "rebase", "side");
        Assert.That(
            Repo.Stage("f.cs", "a\r\ntheirs\r\nours\n").Git("rebase", "--continue").Errors,
            Does.Contain("f.cs:3").And.Contain("our change")
        );
    }

    [Test]
    public void Post_merge_can_be_turned_off() =>
        Assert.That(
            Incoming(diverged: false).Install().Git("-c", "eolhooks.postMerge=off", "merge", "-q", "side").Said,
            Is.Empty
        );

    [Test]
    public void A_settings_file_that_is_being_tried_out_governs_post_merge_too()
    {
        Incoming(diverged: false).Install().Write(".eolhooks", "[eolhooks]\npostMerge = fix\n").Git("merge", "-q", "side");
        Assert.That(Repo.Blob(":f.cs"), Is.EqualTo(Repaired + "later\r\n"));
    }

    [Test]
    public void Pulled_attributes_that_leave_files_stale_are_named()
    {
        Repo.Save("go.bat", Week).Fork("", "", "*.bat text eol=crlf\n", ".gitattributes").Install();
        Assert.That(Repo.Git("merge", "-q", "side").Errors, Does.Contain("go.bat").And.Contain("Run: eolhooks fix --worktree"));
    }

    /// <summary>On "side", one commit damages f.cs and a later one only adds to it.</summary>
    private Repo Incoming(bool diverged)
    {
        Repo.Fork(Clean, Clean, Mixed).Git("checkout", "-qb", "third");
        Repo.Save("third", "x\n").Git("checkout", "-q", "side");
        Repo.Save("f.cs", Mixed + "later\r\n").Git("checkout", "-q", "main");
        return diverged ? Repo.Save("other", "x\n") : Repo;
    }
}
