namespace EolHooks.Tests.EndToEnd;

public class FlipHistoryTests : RepoTest
{
    [Test]
    public void The_advised_repair_of_a_pulled_flip_passes_every_gate([Values("--ff-only", "--no-rebase", "--rebase")] string way)
    {
        var server = Repo.Save("f.cs", Crlf(Week)).WithServer();
        var flip = Repo.Save("f.cs", Week + "web\n", "the flip").Head[..10];
        Repo.Git("push", "-q");
        Repo.Git("reset", "-q", "--hard", "HEAD~");
        if (way != "--ff-only")
            Repo.Save("mine", "x\n");
        server.Install("block", "--server");
        var said = Repo.Install("block", "--pre-push").Obey(Repo.Git("pull", "-q", way));

        string[] gates =
        [
            said,
            Repo.Tool("check", "--range", "@{u}..").Out,
            Repo.Tool("fix", "--range", "@{u}..").Out,
            Repo.Git("push").Said,
        ];
        Assert.That(
            gates,
            Is.All.Contain($"warning: every ending changed back to CRLF, which the file had before commit {flip} the flip")
        );
        Assert.That((server.Blob("main:f.cs"), Repo.Status), Is.EqualTo((Crlf(Week + "web\n"), "")));
    }

    [Test]
    public void A_flip_can_be_amended_away_also_after_a_rename([Values] bool renamed)
    {
        Repo.Save("f.cs", Crlf(Week)).Save("f.cs", Week);
        if (renamed)
            Repo.Git("mv", "f.cs", "g.cs");
        Repo.Save("other", "x\n").Install().Stage(renamed ? "g.cs" : "f.cs", Crlf(Week + "x\n"));
        Assert.That(Repo.Commit(0, "--amend").Said, Does.Contain("changed back"));
    }

    [TestCase(19, "warn")]
    [TestCase(20, "error")]
    public void The_oldest_of_the_last_twenty_versions_decides(int versionsWithLf, string severity)
    {
        Versions(versionsWithLf).Stage("f.cs", Crlf(Week));
        Assert.That((string)Repo.Json()["findings"][0]["severity"], Is.EqualTo(severity));
    }

    [Test]
    public void A_restoration_that_a_gate_would_refuse_is_not_advised([Values] bool diverged)
    {
        Versions(25).Git("checkout", "-qb", "behind", "HEAD~25");
        if (diverged)
            Repo.Save("mine", "x\n");
        var merged = Repo.Install().Git("merge", "-q", "main");
        Assert.That((merged.Said.Contains("[flipped]"), merged.Commands().Count), Is.EqualTo((true, 0)));
        Repo.Choose(merged, "convert");
        Assert.That(Repo.Commit().Said, Is.Empty);
    }

    [Test]
    public void Undoing_a_declared_conversion_is_a_flip()
    {
        Repo.Save("f.cs", Crlf(Week)).Tool("convert", "lf", "f.cs");
        Repo.SaveStaged().Save(".gitattributes", "").Stage("f.cs", Crlf(Week));
        Assert.That(Repo.Tool(1, "check").Out, Does.Contain("error: every ending changed to CRLF"));
    }

    [TestCase(20, 39, "error")]
    [TestCase(19, 19, "warn")]
    [TestCase(20, 40, "warn")]
    public void A_wide_conversion_sets_the_ending(int converted, int files, string severity)
    {
        Converted(converted, files).Stage("1.cs", Crlf(Week));
        Assert.That((string)Repo.Json()["findings"][0]["severity"], Is.EqualTo(severity));
    }

    [Test]
    public void A_wide_conversion_can_be_amended_but_one_file_cannot_be_committed_back()
    {
        Converted(20, 20).Install().Git("checkout", "HEAD~", "--", "1.cs");
        Assert.That(Repo.Commit(Refused).Said, Does.Contain("[flipped]"));
        Assert.That(Repo.Commit(0, "--amend").Said, Does.Contain("changed back"));
    }

    [Test]
    public void A_wide_conversion_can_be_reverted_also_after_a_file_has_gone()
    {
        Converted(20, 20).Git("rm", "-q", "1.cs");
        Repo.SaveStaged().Install().Shell("git checkout HEAD~2 -- .; git rm -qf 1.cs");
        Assert.That(Repo.Commit().Said, Does.Contain("changed back"));
        Assert.That(Repo.Tool("check", "--range", "HEAD~..").Out, Does.Contain("changed back"));
    }

    [Test]
    public void A_flip_after_a_wide_conversion_may_go_back_to_its_ending()
    {
        Converted(20, 20).Save("1.cs", Crlf(Week)).Stage("1.cs", Week);
        Assert.That(Repo.Tool("check").Out, Does.Contain("changed back to LF"));
    }

    [Test]
    public void Explain_names_the_commit_that_flipped_a_file_behind_a_merge()
    {
        Repo.Fork(Crlf(Week), Crlf(Week), Week).Save("other", "x\n").Git("merge", "-q", "side");
        var flip = Repo.Git("rev-parse", "side").Out[..10];
        Assert.That(
            Repo.Save("f.cs", Week + "later\n").Tool("explain", "f.cs").Out,
            Does.Contain($"changed from CRLF to LF in commit {flip} their change.")
        );
    }

    /// <summary>Of some files with CRLF, the last commit converts the first ones.</summary>
    private Repo Converted(int converted, int files)
    {
        string Write(int count, string ending) => $"for n in $(seq {count}); do printf '%s{ending}' $n >$n.cs; done";
        Repo.Shell($@"{Write(files, @"\r\n")}; git add .; git commit -qm old; {Write(converted, @"\n")}; git commit -qam wide");
        return Repo;
    }

    private Repo Versions(int withLf)
    {
        Repo.Save("f.cs", Crlf(Week))
            .Shell($"for n in $(seq {withLf}); do printf 'a\\n%s\\n' $n >f.cs; git commit -qam $n; done");
        return Repo;
    }
}
