namespace EolHooks.Tests.EndToEnd;

/// <summary>Nothing comes into a clone in silence.</summary>
public class IncomingChangesTests : RepoTest
{
    private const string Patch = "--- a/x\n+++ b/x\n@@ -1 +1 @@\n-a\n+b\n";

    [Test]
    public void A_merge_that_stopped_reports_what_came_in([Values("merge", "cherry-pick")] string operation)
    {
        Repo.Stage("f.cs", Clean).Save("g", "x\n").Git("checkout", "-qb", "side");
        Repo.Stage("f.cs", Mixed).Save("g", "theirs\n", "the culprit").Git("checkout", "-q", "main");
        Repo.Save("g", "ours\n").Install().Git(Fails, operation, "side");
        var said = Repo.Obey(Repo.Stage("g", "both\n").Git(operation, "--continue"));
        Assert.That(said, Does.Contain("the culprit").And.Contain($"came in with the {operation}"));
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Status), Is.EqualTo((Repaired, "")));
    }

    [Test]
    public void A_conflicted_squash_is_not_told_to_commit([Values("block", "fix")] string mode)
    {
        Repo.Save("f.cs", Clean).Fork("x\n", "ours\n", "theirs\n", "g").Git("checkout", "-q", "side");
        Repo.Save("f.cs", Mixed).Git("checkout", "-q", "main");
        var stopped = Repo.Install(mode).Git(Fails, "merge", "--squash", "side");
        Assert.That(stopped.Commands(), Is.EqualTo(mode == "fix" ? [] : new[] { "eolhooks fix" }));
    }

    [TestCase("rebase", "false")]
    [TestCase("rebase", "input")]
    [TestCase("merge", "true")]
    public void The_files_of_an_old_branch_are_reported_whatever_autocrlf_says(string operation, string autoCrlf)
    {
        Repo.Save("a.cs", Week).Git("branch", "old");
        Repo.Save(".gitattributes", "* text=auto eolhooks=lf\n").Git("checkout", "-q", "old");
        Repo.Save("new.cs", Clean).Install().Git("config", "core.autocrlf", autoCrlf);
        var result = Repo.Git(operation, "main");
        Assert.That(
            result.Errors,
            Does.Match(@"(?m)^eolhooks: .*1 file stored with the old ones: new\.cs").And.Not.Contain("\reolhooks")
        );
        Repo.Obey(result);
        Assert.That((Repo.Blob("HEAD:new.cs"), Repo.Status), Is.EqualTo((Clean.Replace("\r", ""), "")));
    }

    [Test]
    public void A_teammate_who_pulls_the_adoption_ends_as_a_fresh_clone(
        [Values("lf", "crlf")] string ending,
        [Values("false", "true")] string autoCrlf
    )
    {
        string[] files = ["a.cs", "b.cs", "go.bat", "go.sh", "a.patch", "t.csv"];
        string[] contents = [Week, Clean, "@echo off\n", "#!/bin/sh\n", Patch, "a,\"x\ny\"\n"];
        foreach (var (file, content) in files.Zip(contents))
            Repo.Stage(file, content);
        var mate = Repo.SaveStaged().Clone("mate", autoCrlf).Install();
        Repo.Tool("init", "--ending", ending, "--write");
        Repo.Git("add", ".gitattributes");
        Repo.Tool("fix", "--all");
        Repo.SaveStaged();

        mate.Obey(mate.Git("pull", "-q"));
        Assert.That(files.Select(mate.Read), Is.EqualTo(files.Select(Repo.Clone("fresh", autoCrlf).Read)));
        Assert.That(mate.Shell("touch *; git status --porcelain").Out, Is.Empty);
    }

    [Test]
    public void Refresh_finds_the_commit_itself_leaves_edits_and_can_be_undone()
    {
        var mate = Repo.Stage("a.patch", Patch).Save("b.patch", Patch).Clone("mate", "true");
        Repo.Save(".gitattributes", "*.patch -text\n").Save("later", "x\n");
        mate.Write("b.patch", Crlf(Patch + "edit\n")).Git("pull", "-q");
        Assert.That(mate.Tool("refresh", "--dry-run").Out, Does.Contain("would check out 1 file again: a.patch"));
        mate.Tool("refresh");
        Assert.That(
            (mate.Read("a.patch"), mate.Read("b.patch"), mate.Status),
            Is.EqualTo((Patch, Crlf(Patch + "edit\n"), " M b.patch\n"))
        );
        Assert.That(mate.Tool("refresh").Out, Does.Contain("nothing to refresh"));
        mate.Tool("undo");
        Assert.That(mate.Read("a.patch"), Is.EqualTo(Crlf(Patch)));
    }
}
