namespace EolHooks.Tests.EndToEnd;

/// <summary>We find the repository and the commits that git finds.</summary>
public class GitAgreementTests : RepoTest
{
    [Test]
    [Platform(Exclude = "Win")]
    public void A_hook_that_changes_folder_still_judges_the_commit([Values("web", "..")] string folder)
    {
        Repo.Stage("web/f.cs", "w\nx\n").Save("f.cs", Clean).Git("worktree", "add", "-q", "../linked");
        Repo.Script(".git/hooks/pre-commit", $"#!/bin/sh\ncd {folder}\neolhooks hook pre-commit\n");
        var linked = At("linked").Stage("f.cs", Mixed);
        linked.Git("-c", "eolhooks.mode=fix", "commit", "-qm", "x");
        Assert.That((linked.Blob("HEAD:f.cs"), linked.Read("web/f.cs"), linked.Status), Is.EqualTo((Repaired, "w\nx\n", "")));
    }

    [TestCase("hooks/x")]
    [TestCase("objects/x refs/x HEAD")]
    public void A_stray_git_folder_is_not_the_repository(string files)
    {
        Repo.Save("sub/f.cs", Clean);
        Array.ForEach(files.Split(' '), file => Repo.Write("sub/.git/" + file, "junk"));
        At("repo/sub").Tool("install");
        Assert.That(Repo.Stage("g.cs", Mixed).Commit(Refused).Said, Does.Contain("g.cs:3"));
    }

    [Test]
    public void Dates_out_of_order_neither_pass_new_damage_nor_refuse_old([Values] bool tagged, [Values(0, 450)] int moreRefs)
    {
        void SaveAt(string date, string path, string content)
        {
            Repo.Env["GIT_COMMITTER_DATE"] = date + "T00:00:00Z";
            Repo.Save(path, content);
        }
        SaveAt("2026-01-01", "f.cs", Clean);
        if (tagged)
            Repo.Git("tag", "v1");
        SaveAt("2026-02-01", "old.cs", Mixed);
        Repo.Git("branch", "topic");
        for (var day = 1; day <= 8; day++)
            SaveAt($"2025-06-0{day}", "k", $"{day}\n");
        var server = Repo.WithServer().Install("block", "--server");
        var roots = Enumerable
            .Range(0, moreRefs)
            .Select(number => $"commit refs/x/{number}\ncommitter A <a@example.com> {number + 1} +0000\ndata 0\n");
        server.Run("git", ["fast-import", "--quiet"], string.Concat(roots));

        Repo.Git("checkout", "-q", "topic");
        SaveAt("2026-03-01", "f.cs", Mixed);
        Assert.That(Repo.Git(Refused, "push", "origin", "topic").Said, Does.Contain("f.cs:3").And.Not.Contain("old.cs"));
        SaveAt("2026-03-02", "f.cs", Repaired);
        Assert.That(Repo.Git("push", "-q", "origin", "topic").Said, Is.Empty);
    }

    [Test]
    public void Replacements_are_not_what_is_judged([Values("HEAD", "HEAD^{tree}", "HEAD:f.cs")] string replaced)
    {
        Repo.Save("f.cs", Clean).WithServer();
        var good = Repo.Save("f.cs", Repaired).Git("rev-parse", replaced).Out.Trim();
        Repo.Git("reset", "-q", "--hard", "HEAD~");
        Repo.Save("f.cs", Mixed).Install("block", "--pre-push").Git("replace", replaced, good);
        Assert.That(
            new[] { Repo.Git(Refused, "push").Said, Repo.Tool(1, "check", "--range", "@{u}..").Out },
            Is.All.Contain("f.cs:3")
        );
    }

    [Test]
    public void Notes_are_not_judged([Values("--pre-push", "--server")] string side)
    {
        var server = Repo.Save("f.cs", Clean).WithServer();
        (side == "--server" ? server : Repo).Install("block", side);
        Repo.Git("notes", "add", "-C", Repo.Run("git", ["hash-object", "-w", "--stdin"], Mixed).Out.Trim());
        Assert.That(Repo.Git("push", "-q", "origin", "refs/notes/*").Said, Is.Empty);
    }

    [Test]
    public void A_flag_takes_no_value([Values("--verbose=true", "--verbose:false", "--verbose true", "--all=yes")] string flag) =>
        Assert.That(Repo.Save("f.cs", Mixed).Tool(2, ["check", .. flag.Split(' ')]).Errors, Does.Contain("takes no value"));

    [Test]
    [Platform(Exclude = "Win")]
    public void Without_git_lfs_only_a_push_with_pointers_is_stopped()
    {
        Repo.Save("f.cs", Clean).WithServer();
        Repo.Write(".git/lfs/objects/aa/bb/aabb", "left over").Install("off", "--pre-push").Save("g", "x\n");
        Repo.Shell(
            "mkdir ../bin; for name in git sh git-receive-pack git-upload-pack; do ln -s \"$(command -v $name)\" ../bin; done"
        );
        Repo.Env["PATH"] = At("bin").Dir;
        Repo.Git("push", "-q");
        Repo.Save("big.dat", "version https://git-lfs.github.com/spec/v1\noid sha256:aabb\nsize 9\n");
        Assert.That(Repo.Git(Fails, "push").Said, Does.Contain("git-lfs is not installed"));
    }
}
