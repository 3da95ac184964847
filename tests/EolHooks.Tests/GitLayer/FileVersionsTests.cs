using EolHooks.Core;
using EolHooks.Git.Commits;

namespace EolHooks.Tests.GitLayer;

public class FileVersionsTests : RepoTest
{
    [Test]
    [Platform(Exclude = "Win")]
    public void A_name_with_a_line_break_has_its_history([Values("new\nline", "return\r")] string name)
    {
        var (commit, path) = (Repo.Save(name, Clean).Head, new RepoPath(name));
        Repo.Save("other", Mixed);
        using var repository = Repo.Open();
        var versions = new FileVersions(repository);
        Assert.That(
            (versions.LastCommitOf("HEAD", path)?.Id, versions.Anywhere([path]).Single().Id),
            Is.EqualTo((commit, commit))
        );
        Assert.That(
            versions.At([("HEAD", path), ("HEAD", new("no\nsuch")), ("HEAD", new("other"))]),
            Is.EqualTo(new[] { IdOf($"HEAD:{name}"), null, IdOf("HEAD:other") })
        );
    }

    [Test]
    public void Replacements_do_not_hide_the_stored_history()
    {
        var (first, second) = (Repo.Save("f", Clean).Head, Repo.Save("f", Mixed).Head);
        var blob = IdOf("HEAD:f");
        Repo.Save("other", "").Git("replace", second, first);
        using var repository = Repo.Open();
        var versions = new FileVersions(repository);
        Assert.That(
            (
                versions.LastCommitOf("HEAD", new("f"))?.Id,
                versions.At([(second, new("f"))])[0],
                versions.Parents(second).Single()
            ),
            Is.EqualTo((second, blob, first))
        );
    }

    [Test]
    public void A_branch_without_commits_has_no_history()
    {
        using var repository = Repo.Open();
        Assert.That(new FileVersions(repository).LastCommitOf("HEAD", new("f")), Is.Null);
    }

    private string IdOf(string name) => Repo.Git("rev-parse", name).Out.Trim();
}
