using EolHooks.Installation;

namespace EolHooks.Tests.EndToEnd;

/// <summary>The managers that replace our shims. Their own installs are played by a few lines here.</summary>
[Platform(Exclude = "Win")]
public class HuskyAndLefthookTests : RepoTest
{
    private const string Script = ".husky/pre-commit";
    private const string LefthookConfig = "pre-commit:\n  commands:\n    lint: { run: 'true' }\n";

    [Test]
    public void Under_husky_the_advice_outlives_npm_install([Values] bool wasForced)
    {
        Repo.Save(Script, "echo lint >>.git/ran").Save(".eolhooks", "[eolhooks]\nprePush = true\n");
        InstallHusky();
        var generated = Installs.Snapshot(Repo.PathOf(".husky/_"));
        if (wasForced)
            Repo.Tool("install", "--force");
        Repo.Obey(wasForced ? Repo.Tool(1, "doctor") : At("repo/.husky").Tool(2, "install"));
        Assert.That(Installs.Snapshot(Repo.PathOf(".husky/_")), Is.EqualTo(generated));
        var scripts = Installs.Snapshot(Repo.PathOf(".husky"));
        Repo.Tool("install", "--manager");
        Assert.That(Installs.Snapshot(Repo.PathOf(".husky")), Is.EqualTo(scripts));

        InstallHusky();
        Repo.SaveAll();
        Assert.That(Repo.Tool("doctor").Out, Does.Contain("post-rewrite, pre-push in place, by .husky/pre-commit"));
        Assert.That(Repo.Stage("f.cs", Mixed).Commit(Refused).Said.Split("f.cs:3"), Has.Length.EqualTo(2));
        Assert.That(Repo.Read(".git/ran"), Is.EqualTo("lint\n"));
        Assert.That(Repo.Tool("uninstall").Out, Does.Contain("edit .husky/pre-commit"));
    }

    [Test]
    public void Doctor_fails_calls_in_the_folder_that_husky_writes_again()
    {
        InstallHusky();
        foreach (var hook in HookNames.Essential)
            Repo.Script(".husky/_/" + hook, $"#!/bin/sh\neolhooks hook {hook}\n");
        Assert.That(Repo.Tool(1, "doctor").Out, Does.Match("FAIL +hook-manager +the next time that husky installs"));
    }

    [Test]
    public void Before_the_first_npm_install_the_shims_work_and_the_advice_is_given()
    {
        var installed = Repo.Save(Script, "true\n").Tool("install");
        Assert.That(Repo.Tool("doctor").Out, Does.Match("note +hook-manager"));
        Repo.Obey(installed);
        InstallHusky();
        Assert.That(Repo.Stage("f.cs", Mixed).Commit(Refused).Said, Does.Contain("f.cs:3"));
    }

    [Test]
    public void A_work_tree_in_which_husky_has_not_run_is_not_passed()
    {
        InstallHusky();
        Repo.Shell("\"$0\" install --manager; rm -r .husky/_");
        Assert.That(Repo.Tool(1, "doctor").Out, Does.Contain("npm install"));
    }

    [TestCase("pre-commit", "echo own", "own\nours\n", 0)]
    [TestCase("pre-commit", "false && echo own\n", "", 1)]
    [TestCase("pre-commit", "true || exit 1\necho own\n", "own\nours\n", 0)]
    [TestCase("pre-commit", "#!/bin/sh\n\n[ -n \"$CI_ONLY\" ] || exit 0\n", "ours\n", 0)]
    [TestCase("pre-commit", "exec echo own\n", "ours\nown\n", 0)]
    [TestCase("pre-commit", "# nothing yet", "ours\n", 0)]
    [TestCase("pre-push", "echo own; cat\n", "ours\nrefs\nown\nrefs\n", 0)]
    public void A_script_keeps_its_commands_its_status_and_its_input(string hook, string script, string output, int exit)
    {
        var home = At("").Script("bin/eolhooks", "#!/bin/sh\necho ours; [ $2 != pre-push ] || cat\n").WithOnPath(At("bin").Dir);
        var result = home.Write("hook", Husky.WithCall(script, hook)).Run("sh", ["-c", "echo refs | sh -e ./hook"]);
        Assert.That((result.Said, result.ExitCode), Is.EqualTo((output, exit)));
    }

    [Test]
    public void Under_Husky_Net_new_scripts_can_be_started_by_git()
    {
        Repo.Write(".husky/_/husky.sh", "").Write(".husky/task-runner.json", "{}").Git("config", "core.hooksPath", ".husky");
        Assert.That(Repo.Obey(Repo.Tool(2, "install")), Does.Contain("Husky.Net now runs eolhooks"));
        Assert.That(Repo.Stage("f.cs", Mixed).Commit(Refused).Said, Does.Contain("f.cs:3"));
    }

    [Test]
    public void A_teammate_without_the_command_is_told_both_ways_out()
    {
        InstallHusky();
        Repo.Tool("install", "--manager");
        var said = Repo.WithOnly("sh").Stage("f.cs", Clean).Commit(Fails).Said;
        Assert.That(said, Does.StartWith("eolhooks: the pre-commit hook cannot find").And.Contain("eolhooks install"));
        Repo.Shell(said.Split('\'')[3]);
        Assert.That(Repo.Commit().Said, Is.Empty);
    }

    [Test]
    public void Under_lefthook_its_hooks_call_us_and_the_others_keep_their_shims([Values] bool lefthookLast)
    {
        Repo.Save("lefthook.yml", LefthookConfig);
        InstallLefthook();
        Assert.That(Repo.Tool("install").Commands(), Is.EqualTo(new[] { "eolhooks install --manager" }));
        if (lefthookLast)
            InstallLefthook();
        Repo.Obey(Repo.Tool(1, "doctor"));

        Assert.That(Repo.Read("lefthook.yml"), Is.EqualTo($"{LefthookConfig}\nextends:\n  - {Lefthook.OurConfig}\n"));
        Assert.That(Repo.Read(".git/hooks/pre-commit"), Does.Contain("call_lefthook"));
        Assert.That(Repo.Tool("doctor").Out, Does.Contain("post-index-change in place"));
        Assert.That(Repo.Stage("f.cs", Mixed).Commit(Refused).Said.Split("f.cs:3"), Has.Length.EqualTo(2));
    }

    [TestCase("true", "found no files of husky")]
    [TestCase("echo '[pre-commit]' >lefthook.toml", "to its list \"extends\"")]
    [TestCase("echo 'pre-commit:' >lefthook.yml; chmod a-w lefthook.yml", "is read-only")]
    [TestCase("mkdir .husky; echo : >mine; ln -s ../mine .husky/post-merge", "is not a regular file")]
    [TestCase("mkdir .husky; echo '#!/usr/bin/env node' >.husky/post-merge", "is not a shell script")]
    public void A_file_that_cannot_be_edited_gets_one_line_and_nothing_changes(string setUp, string said)
    {
        Repo.Shell(setUp);
        var before = Installs.Snapshot(Repo.Dir);
        Assert.That(Repo.Tool(2, "install", "--manager").Said, Does.Match(@"^eolhooks: [^\n]+\n$").And.Contain(said));
        Assert.That(Installs.Snapshot(Repo.Dir), Is.EqualTo(before));
    }

    private void InstallHusky()
    {
        const string Runner = "#!/bin/sh\nscript=.husky/${0##*/}\n[ ! -f $script ] || sh -e $script \"$@\"\n";
        foreach (var hook in HookNames.KnownToManagers)
            Repo.Script(".husky/_/" + hook, Runner);
        Repo.Write(".husky/_/.gitignore", "*").Git("config", "core.hooksPath", ".husky/_");
    }

    private void InstallLefthook() =>
        Repo.Script(
            ".git/hooks/pre-commit",
            $"#!/bin/sh\ncall_lefthook() {{ sh -c \"$(sed -n 's/^ *run: //p' {Lefthook.OurConfig})\"; }}\n"
                + "call_lefthook run pre-commit\n"
        );
}
