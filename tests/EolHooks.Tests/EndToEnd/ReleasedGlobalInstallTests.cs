using EolHooks.Git.Files;

namespace EolHooks.Tests.EndToEnd;

/// <summary>A home folder as install --global of 1.1.0 left it, with hooks in git's config or with a template folder.</summary>
[Platform(Exclude = "Win")]
public class ReleasedGlobalInstallTests : RepoTest
{
    private const string Ours = ".config/eolhooks/";

    private static readonly string Fixture = Path.Join(Source.Root, "tests/EolHooks.Tests/Released/Global-1.1.0");

    private Repo Home => field ??= At("");

    [Test]
    public void It_guards_a_repository_and_can_be_removed([Values("Config", "Template")] string kind, [Values] bool upgraded)
    {
        if (kind == "Config" && !Home.GitHasConfigHooks())
            Assert.Ignore("This git has no hooks in its config.");
        InstallAsReleased(kind);
        if (upgraded)
            Assert.That(Home.Tool("install", "--global").Out, Does.Not.Contain("kept"));
        Assert.That(Repo.Save(".eolhooks", Installs.Asking).Stage("f.cs", Mixed).Commit(Refused).Said, Does.Contain("f.cs:3"));

        Home.Tool("uninstall", "--global");
        Assert.That(Repo.Commit().Said, Is.Empty);
        Assert.That(Home.Read(".gitconfig"), Is.EqualTo("[user]\n\tname = User\n"));
        Assert.That(Home.PathOf(Ours), Does.Not.Exist);
    }

    [Test]
    public void Doctor_has_its_commands_replaced_by_ones_that_need_no_script([Values] bool hasScripts)
    {
        Repo.Save(".eolhooks", Installs.Asking).PretendGitIs("2.54.0");
        InstallAsReleased("Config");
        if (!hasScripts)
            Directory.Delete(Home.PathOf(Ours), recursive: true);
        var said = Repo.Tool(hasScripts ? 0 : 1, "doctor");
        Assert.That(said.Out, Does.Match($"{(hasScripts ? "note" : "FAIL")} +hooks-global"));
        Repo.Obey(said);
        Assert.That(Repo.Tool("doctor").Out, Does.Match("ok +hooks-global"));
        Assert.That(Home.Read(".gitconfig"), Does.Not.Contain("= . '"));
        Repo.Tool("uninstall", "--global");
        Assert.That(Home.Read(".gitconfig"), Is.EqualTo("[user]\n\tname = User\n"));
    }

    private void InstallAsReleased(string kind)
    {
        Home.Write(".gitconfig", Released($"{kind}/gitconfig")).Write(Ours + "install.json", Released($"{kind}/install.json"));
        foreach (var hook in Directory.GetFiles(Path.Join(Fixture, "hooks")).Select(Path.GetFileName))
            Home.Script($"{Ours}hooks/{hook}", Released("hooks/" + hook));
        foreach (var hook in kind == "Template" ? ["pre-commit", "pre-push"] : Array.Empty<string>())
        {
            // These name the home folder, so the checksum on their second line must be made again.
            var body = Released("Template/hooks/" + hook).Split('\n', 3)[2];
            Home.Script($"{Ours}template/hooks/{hook}", $"#!/bin/sh\n# eolhooks shim {ContentHash.Of(Bytes(body))[..8]}\n{body}");
        }
    }

    private string Released(string name) => File.ReadAllText(Path.Join(Fixture, name)).Replace("/home/user", Home.Home);
}
