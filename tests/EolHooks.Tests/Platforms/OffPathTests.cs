using System.Text.RegularExpressions;
using EolHooks.Git.Processes;

namespace EolHooks.Tests.Platforms;

/// <summary>The hooks find the command by its path, so they work for a user whose shell does not.</summary>
[Platform(Exclude = "Win")]
public partial class OffPathTests : RepoTest
{
    [SetUp]
    public void TakeOffPath() => Repo.Env["PATH"] = $"{Path.GetDirectoryName(ProgramSearch.Find("git"))}:/usr/bin:/bin";

    [Test]
    public void Its_advice_works_as_typed()
    {
        var repaired = Repo.Obey(Damaged().Commit(Refused));
        Assert.That(Repo.Blob(":f.cs"), Is.EqualTo(Repaired));
        Repo.Shell(Undo().Match(repaired).Groups[1].Value);
        Assert.That(Repo.Blob(":f.cs"), Is.EqualTo(Mixed));
    }

    [Test]
    public void A_server_does_not_name_its_own_path_to_the_client()
    {
        At("server").Init("--bare").Tool("install", "--server");
        Repo.Save("a", "a\n").Git("push", "../server", "main");
        var said = Repo.Save("f.cs", Mixed).Git(Refused, "push", "../server", "main").Said;
        Assert.That(said, Does.Contain("eolhooks fix").And.Not.Contain("/eolhooks fix"));
    }

    [TestCase("explain .")]
    [TestCase("check --no-such-option")]
    [TestCase("no-such-command")]
    public void A_command_in_an_error_works_as_typed(string mistake) =>
        Assert.That(Repo.Install().Shell(Named().Match(Repo.Tool(2, mistake.Split(' ')).Said).Groups[1].Value).Out, Is.Not.Empty);

    [GeneratedRegex(@"To take that back: (.* undo)")]
    private static partial Regex Undo();

    [GeneratedRegex(@"(?:See|run) (.*? (?:--help|doctor))")]
    private static partial Regex Named();
}
