using EolHooks.Installation;

namespace EolHooks.Tests.EndToEnd;

/// <summary>The command has been deleted, and PATH has git and sh alone.</summary>
[Platform(Exclude = "Win")]
public class MissingCommandTests : RepoTest
{
    [TestCase("install")]
    [TestCase("install --global")]
    public void A_commit_is_refused_with_both_ways_out(string install)
    {
        (install == "install" ? Repo : At("")).Tool(install.Split(' '));
        Repo.Save(".eolhooks", Installs.Asking);
        LoseCommand(install == "install" ? ".git/hooks" : "../.config/eolhooks/hooks");
        var line = Repo.Stage("f.cs", Mixed).Commit(Fails).Said;
        Assert.That(line, Does.Match($"^eolhooks: [^\n]*'eolhooks {install}'[^\n]*\n$").And.Length.LessThanOrEqualTo(200));
        Assert.That(Repo.Git("-c", "eolhooks.mode=WARN", "commit", "-qm", "warned").Said, Is.EqualTo(line));

        Repo.Shell(line.Split('\'')[3]);
        Assert.That(Repo.Stage("g.cs", Mixed).Commit().Said, Is.Empty);
    }

    [Test]
    public void The_mode_in_the_teams_file_counts_unless_git_config_overrides_it()
    {
        Repo.Save(".eolhooks", "[eolhooks]\nmode = warn\n").Tool("install");
        LoseCommand(".git/hooks");
        Repo.Stage("f.cs", Clean).Git(Fails, "-c", "eolhooks.mode=fix", "commit", "-qm", "refused");
        Assert.That(Repo.Commit().Said, Does.Contain("cannot find"));
    }

    [Test]
    public void A_merge_is_only_warned_about_and_a_command_on_PATH_will_do()
    {
        Repo.Fork(Clean, Clean, Repaired).Install();
        LoseCommand(".git/hooks");
        Assert.That(Repo.Git("merge", "-q", "side").Said, Does.StartWith("eolhooks: the post-merge hook cannot find"));
        Assert.That(Repo.Tool(1, "doctor").Out, Does.Contain("points at no binary"));
        File.CreateSymbolicLink(At("bin").PathOf("eolhooks"), Repo.Exe);
        Assert.That(Repo.Stage("g.cs", Mixed).Commit(Refused).Said, Does.Contain("g.cs:3"));
    }

    [Test]
    public void Install_says_how_to_turn_the_hooks_on_again()
    {
        Repo.Git("config", "eolhooks.mode", "off");
        Repo.Shell(Repo.Tool("install").Out.Split("To turn them on: ")[1]);
        Assert.That(Repo.Stage("f.cs", Mixed).Commit(Refused).Said, Does.Contain("f.cs:3"));
    }

    [Test]
    public void The_merge_driver_names_a_way_to_merge_without_it()
    {
        Repo.Fork(Week, Week.Replace("mon", "MON"), Week.Replace("sun", "SUN")).Install("off", "--merge-driver");
        Repo.PointAt(".git/eolhooks/merge-driver", "/gone/eolhooks").WithOnly("sh");
        var said = Repo.Git(1, "merge", "side").Errors;
        Repo.Shell($"git merge --abort; {said.Split('\'')[3]}; git merge side");
    }

    [Test]
    public void A_push_that_goes_unchecked_still_uploads_to_LFS()
    {
        Needs("git-lfs");
        var server = At("server").Init("--bare");
        Repo.Install("off", "--pre-push").Run("git", ["lfs", "install", "--local", "--skip-repo"]);
        Repo.Save(".gitattributes", "*.png filter=lfs -text\n").Save("a.png", Png);
        LoseCommand(".git/hooks", "git-lfs");
        Repo.Shell($"git remote add origin file://{server.Dir}; git push -q origin main");
        Assert.That(Directory.GetFiles(server.PathOf("lfs/objects"), "*", SearchOption.AllDirectories), Has.Length.EqualTo(1));
    }

    private void LoseCommand(string folder, params string[] programs)
    {
        foreach (var hook in HookNames.All.Select(hook => $"{folder}/{hook}").Where(hook => File.Exists(Repo.PathOf(hook))))
            Repo.PointAt(hook, "/gone/eolhooks");
        Repo.WithOnly(["sh", .. programs]);
    }
}
