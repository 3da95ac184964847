namespace EolHooks.Tests.Platforms;

/// <summary>Git sets core.ignorecase on Windows and macOS.</summary>
public class LetterCaseTests : RepoTest
{
    [SetUp]
    public void IgnoreCase() => Repo.Git("config", "core.ignorecase", "true");

    [TestCase("src/App.cs", "SRC/app.CS")]
    [TestCase("src/App.cs", "Src")]
    [TestCase("src/App.cs", ":/SRC/APP.cs")]
    [TestCase("src/App.cs", "*.CS")]
    [TestCase("src/App.cs", ":(glob)**/app.cs")]
    [TestCase("src/[Id].cs", "src/[id].cs")]
    [TestCase("Ärger/Öl.cs", "ärger/öl.cs")]
    [TestCase("Ärger/Öl.cs", "ärger/")]
    public void A_path_in_another_case_is_checked(string path, string typed) =>
        Assert.That(Repo.Stage("other.txt", Mixed).Stage(path, Mixed).Findings(typed), Is.EqualTo(new[] { $"{path}:3:mixed" }));

    [Test]
    public void So_it_is_in_every_scope()
    {
        Repo.Save("a", "").Save("Old.cs", Mixed).Stage("Staged.cs", Mixed).Write("Übrig/New.cs", Mixed);
        Assert.That(Repo.Findings("--range", "HEAD~..HEAD", "old.cs"), Has.Count.EqualTo(1));
        Assert.That(Repo.Findings("--staged", "staged.cs"), Has.Count.EqualTo(1));
        Assert.That(Repo.Findings("--worktree", "übrig/new.cs"), Has.Count.EqualTo(1));
        Assert.That(Repo.Findings("--all", ".", ":!OLD.cs"), Is.EqualTo(new[] { "Staged.cs:3:mixed" }));
    }

    [Test]
    public void A_folder_takes_in_all_its_spellings_and_an_exact_name_means_one_file()
    {
        Repo.StageBlob("src/a.cs", Mixed).StageBlob("src/A.cs", Mixed).StageBlob("Src/b.cs", Mixed);
        Assert.That((Repo.Findings("src").Count, Repo.Findings("src/a.cs").Count), Is.EqualTo((3, 1)));
    }

    [Test]
    public void Two_names_for_one_file_are_both_repaired_and_the_file_only_as_the_one_that_it_holds()
    {
        const string Other = "x\ny\nz\r\n";
        Repo.Write("A.cs", Mixed).Write("a.cs", Mixed).StageBlob("A.cs", Other).StageBlob("a.cs", Mixed);
        Assert.That(Repo.Tool("fix").Said, Does.Not.Contain("another program").And.Contain("differs only in letter case"));
        Assert.That((Repo.Blob(":A.cs"), Repo.Blob(":a.cs"), Repo.Read("a.cs")), Is.EqualTo(("x\ny\nz\n", Repaired, Repaired)));
    }

    [Test]
    public void Explain_shows_the_file_that_git_knows() =>
        Assert.That(
            Repo.Stage("src/App.cs", Mixed).Run(Repo.Exe, ["explain", "SRC/app.cs"]).Out,
            Does.StartWith("src/App.cs").And.Contain("[mixed]")
        );

    [Test]
    public void Where_case_matters_it_still_does()
    {
        Repo.Git("config", "core.ignorecase", "false");
        Assert.That(Repo.Stage("App.cs", Mixed).Findings("app.cs"), Is.Empty);
    }
}

internal static class BlobStaging
{
    /// <summary>Stages a file that is not on disk, as a commit from another system can have.</summary>
    public static Repo StageBlob(this Repo repo, string path, string content)
    {
        var id = repo.Run("git", ["hash-object", "-w", "--stdin"], content).Out.Trim();
        repo.Git("-c", "core.ignorecase=false", "update-index", "--add", "--cacheinfo", $"100644,{id},{path}");
        return repo;
    }
}
