namespace EolHooks.Tests.EndToEnd;

/// <summary>The stops that resolve --continue must not go on from, and the checks before it does.</summary>
public class StopTests : RepoTest
{
    private const string Script = "#!/bin/sh\necho\n";

    private static readonly string Sunday = Week.Replace("sun", "SUN");

    [Test]
    public void A_pick_that_git_could_not_start_is_not_dropped()
    {
        Converted().Save("new", "theirs\n", "new").Save("last", "x\n", "last").Git("checkout", "-qb", "work", "main");
        Repo.Write("new", "untracked\n").Git(Fails, "cherry-pick", "-x", "main..side");
        Repo.ResolveAndContinue(1);
        // Git's own --continue would take this commit for the missing one.
        Repo.Shell("mv new mine; git add mine; git commit -qm mine");
        Repo.Choose(Repo.ResolveAndContinue(1), "out of the way");
        Assert.That(Repo.Subjects(), Is.EqualTo("sun, mine, new, last"));
        Assert.That(Repo.Git("log", "-1", "--format=%b", "HEAD~").Out, Does.Contain("cherry picked from"));
    }

    [Test]
    public void A_rescheduled_pick_ends_the_run()
    {
        Converted().Save("new", "theirs\n", "add").Git("rm", "-q", "new");
        Repo.SaveStaged("remove").Git(Fails, "rebase", "main");
        var stopped = Repo.Write("new", "untracked\n").ResolveAndContinue(1);
        Assert.That(Repo.Read("new"), Is.EqualTo("untracked\n"));
        File.Delete(Repo.PathOf("new"));
        Repo.Choose(stopped, "out of the way");
        Assert.That(Repo.Subjects(), Is.EqualTo("sun, add, remove"));
    }

    [Test]
    public void A_round_that_gets_no_further_ends_the_run()
    {
        Converted().Git(Fails, "rebase", "main");
        var refused = Repo.Script(".git/hooks/prepare-commit-msg", "#!/bin/sh\necho no >&2\nexit 1\n").ResolveAndContinue(1);
        Assert.That(refused.Out, Does.Contain("did not go on"));
        File.Delete(Repo.PathOf(".git/hooks/prepare-commit-msg"));
        Repo.Choose(refused, "dealt with that");
        Assert.That(Repo.Subjects("main..side"), Is.EqualTo("sun"));
    }

    [Test]
    public void It_goes_on_from_a_conflict_that_is_committed([Values("rebase main", "cherry-pick main..side")] string start)
    {
        Converted().Save("f.cs", Crlf(Sunday + "more\n"), "more");
        Repo.Git("checkout", "-qb", "work", start[0] == 'r' ? "side" : "main");
        Repo.Git(Fails, start.Split(' '));
        Repo.Shell("\"$0\" resolve; git commit -q --no-edit --cleanup=strip");
        Repo.ResolveAndContinue();
        Assert.That((Repo.Subjects(), Repo.Blob("HEAD:f.cs")), Is.EqualTo(("sun, more", Sunday + "more\n")));
    }

    [Test]
    public void A_pick_that_the_user_has_reset_is_not_dropped([Values("--merge", "--apply")] string backend)
    {
        Converted().Save("f.cs", Crlf(Sunday + "more\n"), "more").Git("checkout", "-q", "main");
        Repo.Save("f.cs", Week.Replace("sun", "Sunday")).Git(Fails, "rebase", backend, "main", "side");
        Repo.Git("reset", "--hard");
        Repo.ResolveAndContinue(1);
        Assert.That(Repo.Git("rev-parse", "REBASE_HEAD").Out, Is.EqualTo(Repo.Git("rev-parse", "side~").Out));
    }

    [TestCase("revert --no-edit HEAD~", 1)]
    [TestCase("cherry-pick other", 1)]
    [TestCase("merge other", 2)]
    [TestCase("cherry-pick --no-commit other", 1)]
    public void An_operation_inside_a_stop_of_a_rebase_is_finished_alone(string start, int commits)
    {
        Repo.Save("f.cs", Crlf(Week)).Git("checkout", "-qb", "other");
        Repo.Save("f.cs", Crlf(Week.Replace("mon", "MON"))).Git("checkout", "-q", "main");
        Repo.Save("f.cs", Crlf(Sunday)).Save("f.cs", Sunday).Save("last", "x\n").RebaseWithPlan("1s/pick/edit/", 0, "HEAD~2");
        var stop = Repo.Head;
        Repo.Git(Fails, start.Split(' '));
        Repo.Obey(Repo.ResolveAndContinue());
        Repo.Git("merge-base", "--is-ancestor", stop, "HEAD");
        Assert.That((Repo.Git("rev-list", "--count", stop + "..").Out, Repo.Status), Is.EqualTo(($"{commits}\n", "")));
        Assert.That((Repo.IsRebasing(), File.Exists(Repo.PathOf("last"))), Is.EqualTo((true, false)));
    }

    [Test]
    public void A_stash_that_is_popped_at_a_stop_is_not_committed()
    {
        Converted().Write("f.cs", Crlf(Sunday.Replace("mon", "MON"))).Git("stash");
        Repo.Shell("! git rebase main; \"$0\" resolve; git commit -qm sun; ! git stash pop");
        Repo.ResolveAndContinue();
        Repo.ResolveAndContinue(1);
        Assert.That((Repo.Subjects(), Repo.Status), Is.EqualTo(("sun", "M  f.cs\n")));
    }

    [TestCase("revert --no-commit HEAD~2")]
    [TestCase("revert --no-commit HEAD~2 HEAD")]
    [TestCase("cherry-pick --no-commit other~ other")]
    public void After_no_commit_the_commit_is_the_users(string start)
    {
        Repo.Save("f.cs", Crlf(Week)).Git("checkout", "-qb", "other");
        Repo.Save("f.cs", Crlf(Week.Replace("mon", "MON"))).Save("b", "b\n").Git("checkout", "-q", "main");
        var head = Repo.Save("f.cs", Crlf(Sunday)).Save("f.cs", Sunday).Save("a", "a\n").Head;
        Repo.Git(Fails, start.Split(' '));
        var stopped = Repo.ResolveAndContinue();
        Assert.That((Repo.Head, Repo.Status), Is.EqualTo((head, "M  f.cs\n")));
        Repo.Obey(stopped);
        Assert.That((Repo.Head == head, Path.Exists(Repo.PathOf(".git/sequencer"))), Is.EqualTo((false, false)));
    }

    [Test]
    public void A_clean_merge_with_no_commit_is_not_committed()
    {
        var head = Repo.Fork(Week, Week.Replace("mon", "MON"), Sunday).Head;
        Repo.Git("merge", "--no-commit", "side");
        var stopped = Repo.ResolveAndContinue(1);
        Assert.That(Repo.Head, Is.EqualTo(head));
        Repo.Choose(stopped, "what is staged is right");
    }

    [Test]
    public void A_conflict_without_stages_ends_the_run([Values] bool besideEndings)
    {
        Repo.Stage("old/1", "one\n").Stage("old/2", "two\n");
        Converted().Stage("old/new", "new\n").Git(besideEndings ? ["commit", "--amend", "--no-edit"] : ["commit", "-m", "new"]);
        Repo.Shell("git checkout -q main; mkdir x y; git mv old/1 x; git mv old/2 y; git commit -qm split");
        Repo.Git(Fails, "rebase", "main", "side");
        var stopped = Repo.ResolveAndContinue(1);
        Assert.That(Repo.Subjects(), Is.EqualTo(besideEndings ? "" : "sun"));
        Repo.Choose(stopped, "right");
        Assert.That(Repo.Blob("side:old/new"), Is.EqualTo("new\n"));
    }

    [TestCase("rebase --apply main")]
    [TestCase("rebase main")]
    public void It_does_not_skip_while_a_file_has_an_edit(string start)
    {
        Converted(Sunday).Git(Fails, start.Split(' '));
        var stopped = Repo.Write("keep", "an hour of work\n").ResolveAndContinue(1);
        Assert.That(Repo.Read("keep"), Is.EqualTo("an hour of work\n"));
        Repo.Choose(stopped, "they do not");
        Repo.Git("stash", "pop");
        Assert.That((Repo.IsRebasing(), Repo.Subjects(), Repo.Read("keep")), Is.EqualTo((false, "", "an hour of work\n")));
    }

    [Test]
    public void Nor_while_git_has_been_told_to_overlook_that_edit()
    {
        Converted(Sunday).Shell("! git rebase --apply main; git update-index --assume-unchanged keep");
        var stopped = Repo.Write("keep", "local settings\n").ResolveAndContinue(1);
        Assert.That(Repo.Read("keep"), Is.EqualTo("local settings\n"));
        Repo.Choose(stopped, "made a copy");
        Assert.That(Repo.IsRebasing(), Is.False);
    }

    [Test]
    public void A_merge_waits_for_an_edit_to_a_merged_file_but_not_for_any_other()
    {
        Converted().Write("keep", "mine\n").Shell("! git merge main; \"$0\" resolve");
        Repo.Choose(Repo.Write("f.cs", Sunday + "more\n").ResolveAndContinue(1), "they belong in this commit");
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Status), Is.EqualTo((Sunday + "more\n", " M keep\n")));
    }

    [Test]
    public void A_script_that_a_branch_adds_with_crlf_does_not_strand_its_rebase([Values("--merge", "--apply")] string backend)
    {
        Converted().Git("reset", "--hard", "HEAD~");
        Repo.Save("new.sh", Crlf(Script), "add").Save("new.sh", Crlf(Script + "more\n"), "more");
        Repo.Shell("git checkout -q main; echo '*.sh text eol=lf' >.gitattributes; git add .; git commit -qm adopt");
        RebaseWithRacyFiles(backend, "new.sh").ResolveAndContinue();
        Assert.That((Repo.Subjects("main..side"), Repo.Blob("side:new.sh")), Is.EqualTo(("add, more", Script + "more\n")));
    }

    [Test]
    public void A_file_whose_endings_are_data_is_named_and_not_converted_for_the_rebase()
    {
        Converted().Git("reset", "--hard", "HEAD~");
        Repo.Save("logo.png", Png, "add").Save("f.cs", Crlf(Sunday), "sun");
        Repo.Shell("git checkout -q main; echo '* text' >.gitattributes; git add .; git commit -qm adopt");
        var stopped = RebaseWithRacyFiles("--merge", "logo.png").ResolveAndContinue(1);
        Assert.That((stopped.Out.Contains("logo.png"), Repo.Blob(":logo.png")), Is.EqualTo((true, Png)));
        Repo.Obey(stopped);
        Assert.That(
            (Repo.IsRebasing(), Repo.Subjects("main..side"), Repo.Blob("side:logo.png")),
            Is.EqualTo((false, "add, sun", Png))
        );
    }

    [Test]
    public void A_file_with_the_CRs_of_earlier_attributes_is_checked_out_again_unless_it_is_edited([Values] bool isEdited)
    {
        Repo.Save("f.cs", Week).Git("checkout", "-qb", "side");
        Repo.Save(".gitattributes", "* -text\n", "adopt").Save("f.cs", Week + "more\n", "more").Git("checkout", "-q", "main");
        Repo.Save("other", "other\n").Shell("git config core.autocrlf true; rm f.cs; git checkout -q f.cs");
        RebaseWithRacyFiles("--merge", "f.cs", onceThereIs: ".gitattributes");
        var onDisk = Repo.Write("f.cs", Crlf(isEdited ? Week + "draft\n" : Week)).Read("f.cs");
        Repo.ResolveAndContinue(isEdited ? 1 : 0);
        Assert.That((Repo.Read("f.cs"), Repo.IsRebasing()), Is.EqualTo((isEdited ? onDisk : Week + "more\n", isEdited)));
    }

    /// <summary>Git reads a file again only if its timestamp leaves room for doubt, so a hook changes that.</summary>
    private Repo RebaseWithRacyFiles(string backend, string path, string onceThereIs = null)
    {
        var touch = $"[ ! -f {onceThereIs ?? path} ] || touch -t 200101010000 {path}";
        Repo.Script(".git/hooks/post-index-change", $"#!/bin/sh\n{touch}\n");
        Repo.Git(Fails, "rebase", backend, "main", "side");
        File.Delete(Repo.PathOf(".git/hooks/post-index-change"));
        return Repo;
    }

    /// <summary>Main has converted f.cs to LF. The branch "side", which is checked out, has changed its last line.</summary>
    private Repo Converted(string main = Week)
    {
        Repo.Stage("keep", "k\n").Save("f.cs", Crlf(Week)).Git("branch", "side");
        Repo.Save("f.cs", main).Git("checkout", "-q", "side");
        return Repo.Save("f.cs", Crlf(Sunday), "sun");
    }
}
