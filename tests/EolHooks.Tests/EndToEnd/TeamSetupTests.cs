namespace EolHooks.Tests.EndToEnd;

public class TeamSetupTests : RepoTest
{
    private const string Team = "[eolhooks]\n\tprePush = true\n\tmergeDriver = true\n";
    private const string PrePush = ".git/hooks/pre-push";

    [Test]
    public void Doctor_fails_in_a_clone_that_is_behind_and_its_remedy_catches_up()
    {
        var behind = Repo.Install().Save(".eolhooks", Team).Tool(1, "doctor");
        Assert.That(behind.Out, Does.Match("FAIL +team-setup .*pre-push.*merge driver"));
        Repo.Obey(behind);
        Repo.Tool("doctor");
        Assert.That(
            (File.Exists(Repo.PathOf(PrePush)), Repo.Git("config", "merge.default").Out),
            Is.EqualTo((true, "eolhooks\n"))
        );
    }

    [TestCase("PREPUSH", true)]
    [TestCase("prePush =", false)]
    public void A_boolean_reads_as_it_does_for_git(string line, bool wanted)
    {
        Repo.Write(".eolhooks", $"[eolhooks]\n{line}\n").Tool("install");
        Assert.That(File.Exists(Repo.PathOf(PrePush)), Is.EqualTo(wanted));
    }

    [TestCase("mergeDriver = maybe", "eolhooks.mergedriver cannot be \"maybe\". Accepted: true, false.")]
    [TestCase("fromTheFuture = true", "upgrade eolhooks: this is 1.")]
    public void A_bad_file_stops_install_before_it_changes_anything(string line, string said)
    {
        var before = Installs.Snapshot(Repo.Write(".eolhooks", $"[eolhooks]\n{line}\n").PathOf(".git"));
        Assert.That(Repo.Tool(2, "install", "--mode", "fix").Said.Split('\n'), Has.Length.EqualTo(2).And.Some.Contain(said));
        Assert.That(Installs.Snapshot(Repo.PathOf(".git")), Is.EqualTo(before));
    }

    [Test]
    public void One_clone_can_stay_without_the_driver()
    {
        Repo.Choose(Repo.Save(".eolhooks", Team).Install().Tool("uninstall", "--merge-driver"), "without it");
        Repo.Install().Tool("doctor");
        Repo.Git(1, "config", "merge.default");
    }

    [Test]
    public void Under_a_hook_manager_install_adds_the_driver_and_leaves_the_hooks()
    {
        Repo.Script(".husky/_/pre-commit", "#!/bin/sh\n").Write(".husky/pre-commit", "eolhooks hook pre-commit\n");
        Repo.Write(".eolhooks", "[eolhooks]\nmergeDriver = true\n").Git("config", "core.hooksPath", ".husky/_");
        var before = Installs.Snapshot(Repo.PathOf(".husky"));
        Assert.That(Repo.Tool(1, "doctor").Commands(), Does.Contain("eolhooks install"));
        Repo.Tool("install");
        Repo.Tool("doctor");
        Assert.That(Installs.Snapshot(Repo.PathOf(".husky")), Is.EqualTo(before));
    }

    [Test]
    public void A_forced_install_is_repeated_without_force()
    {
        Repo.Git("config", "core.hooksPath", ".githooks");
        File.Delete(Repo.Install("block", "--force").PathOf(".githooks/post-merge"));
        Repo.Install().Tool("doctor");
    }

    [Test]
    public void The_advice_of_doctor_reaches_the_repository_that_was_named()
    {
        Repo.Save("f.cs", Clean);
        At("").Obey(At("").Tool(1, "-C", "repo", "doctor"));
        Repo.Tool("doctor");
    }

    [Test]
    public void Install_names_the_files_that_were_checked_out_before_the_attributes_changed()
    {
        Repo.Save("go.bat", Week).Save(".gitattributes", "*.bat text eol=crlf\n");
        At("").Obey(At("").Tool("install", "repo"));
        Assert.That((Repo.Read("go.bat"), Repo.Status), Is.EqualTo((Crlf(Week), "")));
    }

    [Test]
    public void Doctor_names_a_submodule_without_hooks()
    {
        At("lib").Init().Save("f.cs", Clean);
        Repo.Install().Git("-c", "protocol.file.allow=always", "submodule", "--quiet", "add", At("lib").Dir, "third party");
        var noted = Repo.Tool("doctor");
        Assert.That(noted.Out, Does.Match("note +submodules .*third party"));
        Repo.Choose(noted, "you commit in");
        Assert.That(Repo.Tool("doctor").Out, Does.Not.Contain("submodules"));
    }

    [TestCase("2.54.0", null, null, "ok +hooks-installed .*by git's config")]
    [TestCase("2.53.1", null, null, "FAIL +hooks-installed .*ignores the hooks in its config")]
    [TestCase("2.54.0", "hook.mine-pre-commit.enabled", "false", "FAIL +hooks-installed +missing: pre-commit\n")]
    [TestCase("2.54.0", "hook.mine-post-merge.event", "", "FAIL +hooks-installed +missing: post-merge\n")]
    [Platform(Exclude = "Win")]
    public void Doctor_knows_hooks_in_the_config(string git, string key, string value, string said)
    {
        var hooks = Installation.HookNames.Essential.Select(hook =>
            $"[hook \"mine-{hook}\"]\ncommand = eolhooks hook {hook}\nevent = {hook}\n"
        );
        Repo.PretendGitIs(git).Write("../.gitconfig", string.Concat(hooks));
        if (key is not null)
            Repo.Git("config", key, value);
        Assert.That(Repo.Run(Repo.Exe, ["doctor"]).Out, Does.Match(said));
    }
}
