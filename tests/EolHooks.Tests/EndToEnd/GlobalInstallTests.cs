namespace EolHooks.Tests.EndToEnd;

/// <summary>
/// The git on PATH decides between config-based hooks and the template folder, unless a test has it claim a version.
/// </summary>
[Platform(Exclude = "Win")]
public class GlobalInstallTests : RepoTest
{
    private const string Old = "2.39.5";
    private const string New = "2.54.0";

    private Repo Home => field ??= At("");

    [Test]
    public void Only_a_repository_that_asks_is_guarded_and_only_until_uninstall()
    {
        Home.Tool("install", "--global");
        Repo.Stage("old.cs", Mixed).Commit();
        Assert.That(Repo.Tool(1, "doctor").Out, Does.Contain("skips a repository that has no .eolhooks"));
        Assert.That(Repo.PathOf(".git/info/exclude"), Does.Exist);

        Repo.Save(".eolhooks", Installs.Asking);
        Assert.That(Repo.Stage("f.cs", Mixed).Commit(Refused).Said, Does.Contain("f.cs:3"));
        Assert.That(
            Repo.Tool(1, "doctor").Out,
            Does.Match("ok +hooks-installed .*post-index-change in place, by the global install")
        );
        Home.Tool("uninstall", "--global");
        Assert.That(Repo.Commit().Said, Is.Empty);
    }

    [Test]
    public void With_a_mode_every_repository_is_guarded_and_a_second_install_keeps_that()
    {
        Home.Tool("install", "--global", "--mode", "fix");
        Home.Tool("install", "--global");
        Repo.Save("f.cs", Clean).Stage("f.cs", Mixed).Commit();
        Assert.That(Repo.Blob("HEAD:f.cs"), Is.EqualTo(Repaired));
    }

    [Test]
    public void A_clone_with_its_own_shims_is_checked_once()
    {
        Home.Tool("install", "--global");
        var said = Repo.Save(".eolhooks", Installs.Asking).Install("warn").Stage("f.cs", Mixed).Commit().Said;
        Assert.That(said.Split("f.cs:3"), Has.Length.EqualTo(2));
    }

    [Test]
    public void A_push_is_checked_where_the_team_asks_for_that()
    {
        Home.Tool("install", "--global");
        At("server").Init("--bare");
        Repo.Save(".eolhooks", Installs.Asking).Git("push", "-q", "../server", "main");
        Repo.Stage("f.cs", Mixed).Commit(0, "--no-verify");
        Repo.Git("push", "-q", "../server", "main");
        Repo.Save(".eolhooks", "[eolhooks]\nprePush = true\n").Stage("g.cs", Mixed).Commit(0, "--no-verify");
        Assert.That(Repo.Git(Refused, "push", "../server", "main").Said, Does.Contain("g.cs:3"));
    }

    [Test]
    public void A_conflict_is_noticed()
    {
        Home.Tool("install", "--global");
        Repo.Fork(Week, Crlf(Week), Week.Replace("sun", "SUN")).Save(".eolhooks", Installs.Asking);
        Assert.That(Repo.Git(1, "merge", "side").Said, Does.Contain("eolhooks resolve"));
    }

    [Test]
    public void A_repository_that_is_not_guarded_still_uploads_to_LFS()
    {
        Needs("git-lfs");
        Home.Git("lfs", "install", "--skip-repo");
        Home.PretendGitIs(Old).Tool("install", "--global");
        var server = At("server").Init("--bare");
        Repo.Save(".gitattributes", "*.png filter=lfs -text\n")
            .Save("a.png", Png)
            .Git("remote", "add", "origin", "file://" + server.Dir);
        Repo.Git("push", "-q", "origin", "main");
        Assert.That(Directory.GetFiles(server.PathOf("lfs/objects"), "*", SearchOption.AllDirectories), Has.Length.EqualTo(1));
    }

    [Test]
    public void The_users_template_and_its_hook_are_kept()
    {
        Home.Script("mine/hooks/pre-commit", "#!/bin/sh\necho mine\n").Write(".gitconfig", "[init]\ntemplateDir=~/mine\n");
        var before = Installs.Snapshot(At("mine").Dir);
        Home.PretendGitIs(Old).Tool("install", "--global");
        Assert.That(
            Repo.Save(".eolhooks", Installs.Asking).Stage("f.cs", Mixed).Commit(Refused).Said,
            Does.StartWith("mine\n").And.Contain("f.cs:3")
        );
        Home.Tool("uninstall", "--global");
        Assert.That((Installs.Snapshot(At("mine").Dir), Repo.Commit().Said), Is.EqualTo((before, "mine\n")));
    }

    [TestCase(Old, null)]
    [TestCase(New, null)]
    [TestCase(Old, "[init]\n\tdefaultBranch = main\n[eolhooks]\r\nmode=warn ; mine")]
    [TestCase(New, "[eolhooks]\n[hook \"mine\"]\n  event=pre-commit\n  command=true\n[core]\n\thooksPath = ~/hooks")]
    public void Uninstall_restores_the_home_folder_exactly(string git, string config)
    {
        Home.PretendGitIs(git);
        if (config is not null)
            File.CreateSymbolicLink(Home.Write("dotfiles/git", config).PathOf(".gitconfig"), "dotfiles/git");
        var before = Installs.Snapshot(Home.Dir);
        Home.Tool("install", "--global", "--no-conflict-hook");
        Home.Tool("install", "--global", "--mode", "fix", "--pre-push");
        var installed = Installs.Snapshot(Home.Dir);
        Home.Tool("install", "--global");
        Assert.That(Installs.Snapshot(Home.Dir), Is.EqualTo(installed));
        Home.Tool("uninstall", "--global");
        Assert.That(Installs.Snapshot(Home.Dir), Is.EqualTo(before));
    }

    [Test]
    public void What_the_user_changed_since_stays_through_an_upgrade_of_git_and_an_uninstall()
    {
        Home.PretendGitIs(Old).Tool("install", "--global", "--mode", "fix");
        Home.Write(".config/eolhooks/template/hooks/commit-msg", "mine").Git("config", "--global", "user.name", "Test");
        Home.Git("config", "--global", "eolhooks.mode", "warn");
        Home.PretendGitIs(New).Tool("install", "--global");
        Assert.That(Home.Read(".gitconfig"), Does.Contain("event = pre-commit").And.Not.Contain("templateDir"));
        Home.Tool("uninstall", "--global");
        Assert.That(Home.Read(".gitconfig"), Is.EqualTo("[eolhooks]\n\tmode = warn\n[user]\n\tname = Test\n"));
        Assert.That(Home.Read(".config/eolhooks/template/hooks/commit-msg"), Is.EqualTo("mine"));
    }

    [Test]
    public void A_config_without_its_scripts_blocks_no_commit([Values] bool everywhere)
    {
        Repo.Save(".eolhooks", Installs.Asking).PretendGitIs(New);
        Repo.Tool(["install", "--global", .. everywhere ? ["--mode", "block"] : Array.Empty<string>()]);
        Directory.Delete(At(".config").Dir, recursive: true);
        // This is how git runs such a hook, which the git here may be too old to do.
        string Run(string hook) => Repo.Shell(Repo.Git("config", $"hook.eolhooks-global-{hook}.command").Out.Trim()).Said;
        Assert.That(Run("pre-commit"), Does.Match("^eolhooks: not checked[^\n]*eolhooks doctor\n$"));
        Assert.That(Run("post-index-change") + Run("pre-push"), Is.Empty);

        Repo.Obey(Repo.Tool(1, "doctor"));
        Assert.That(Repo.Tool("doctor").Out, Does.Match("ok +hooks-global"));
    }

    [TestCase(New, "")]
    [TestCase(New, "included")]
    [TestCase(Old, "")]
    public void The_settings_from_another_machine_can_be_removed_or_replaced(string git, string included)
    {
        var other = At("other").Init().PretendGitIs(git);
        other.Env["HOME"] = other.Dir;
        other.Tool("install", "--global");
        var copied = other.Read(".gitconfig");
        Directory.Delete(other.Dir, recursive: true);
        var file = included == "" ? ".gitconfig" : included;
        Repo.PretendGitIs(git).Write("../.gitconfig", "[include]\npath = included\n").Write("../" + file, copied);
        Repo.Choose(Repo.Tool(1, "doctor"), "no global install");
        Assert.That(Home.Read(file), Is.Empty);

        Repo.Write("../" + file, copied).Tool("install", "--global");
        Assert.That(Repo.Git("config", "--list").Out, Does.Contain(At(".config").Dir).And.Not.Contain(other.Dir));
        Repo.Tool("uninstall", "--global");
        Assert.That((Home.Read(file), Directory.Exists(other.Dir)), Is.EqualTo(("", false)));
    }

    [Test]
    public void One_clone_can_leave()
    {
        Home.Tool("install", "--global");
        var left = Repo.Save(".eolhooks", Installs.Asking).Tool("uninstall");
        if (Repo.GitHasConfigHooks())
            Repo.Choose(left, "nothing should be checked");
        Assert.That(Repo.Stage("f.cs", Mixed).Commit().Said, Is.Empty);
    }

    [TestCase(New, ": >.gitconfig.lock", "", ".gitconfig.lock exists")]
    [TestCase(New, ": >.gitconfig; chmod a-w .gitconfig", "", "it is read-only")]
    [TestCase(New, "mkdir .gitconfig", "", "it is not a regular file")]
    [TestCase(New, "ln -s gone/config .gitconfig", "", "its folder does not exist")]
    [TestCase(New, "echo '[oops' >.gitconfig", "", "bad config line")]
    [TestCase(New, ": >.config", "", ".config")]
    [TestCase(New, ":", "--merge-driver", "is for one repository")]
    [TestCase("2.30.2", ":", "", "needs git 2.31")]
    [TestCase(Old, "git config --global core.hooksPath hooks", "", "Upgrade to git 2.54")]
    public void Bad_input_gets_one_line_and_changes_nothing(string git, string harm, string option, string said)
    {
        Home.PretendGitIs(git).Shell(harm);
        var before = Installs.Snapshot(Home.Dir);
        Assert.That(
            Home.Shell($"\"$0\" install --global {option}", exit: 2).Said.Split('\n'),
            Has.Length.EqualTo(2).And.Some.Contain(said)
        );
        Assert.That(Installs.Snapshot(Home.Dir), Is.EqualTo(before));
    }
}
