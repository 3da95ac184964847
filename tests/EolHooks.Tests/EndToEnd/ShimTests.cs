using EolHooks.Installation;

namespace EolHooks.Tests.EndToEnd;

[Platform(Exclude = "Win")]
public class ShimTests : RepoTest
{
    private const string Hook = ".git/hooks/pre-commit";
    private const string ConflictHook = ".git/hooks/post-index-change";

    [Test]
    public void An_index_write_runs_the_earlier_hook_and_starts_us_only_for_a_conflict()
    {
        Repo.Fork(Week, Crlf(Week), Week.Replace("sun", "SUN"))
            .Script(ConflictHook, "#!/bin/sh\necho \"$*\" >>.git/ran\nexit 7\n")
            .Install();
        CallInstead(ConflictHook, "#!/bin/sh\necho \"$*\" >>.git/started\nkill -9 $$\n");

        Repo.Stage("g.cs", Clean).Git("rm", "-qf", "g.cs");
        Assert.That(Repo.Read(".git/ran").Split('\n'), Has.Length.EqualTo(3));
        Assert.That(Repo.PathOf(".git/started"), Does.Not.Exist);

        Repo.Git(1, "merge", "side");
        Assert.That(Repo.Read(".git/started"), Does.Contain("hook post-index-change 1 0"));
        Assert.That(Repo.Status, Is.EqualTo("UU f.cs\n"));
        Repo.Git("merge", "--abort");
    }

    [Test]
    public void The_conflict_hook_stays_out_until_it_is_asked_for_again()
    {
        const string Own = "#!/bin/sh\n";
        Repo.Script(ConflictHook, Own).Install().Install("block", "--no-conflict-hook").Install();
        Assert.That(Repo.Read(ConflictHook), Is.EqualTo(Own));
        Repo.Choose(Repo.Tool("doctor"), "eolhooks install --conflict-hook");
        Assert.That(new Shim(Repo.PathOf(ConflictHook)).IsOurs);
    }

    [Test]
    public void The_driver_can_be_removed_alone()
    {
        var before = Installs.Snapshot(Repo.Install().PathOf(".git"));
        Repo.Install("block", "--merge-driver").Tool("uninstall", "--merge-driver");
        Assert.That(Installs.Snapshot(Repo.PathOf(".git")), Is.EqualTo(before));
        Assert.That(Repo.Tool("uninstall", "--merge-driver").Out, Does.Contain("nothing to remove"));
    }

    [TestCase("#!C:/Program\\ Files/Git/usr/bin/sh.exe\n")]
    [TestCase("#!C:\\Tools\\sh.exe -e\r\n")]
    public void On_Windows_an_interpreter_is_found_by_its_base_name(string line)
    {
        Repo.Script("../bin/sh.exe", "#!/bin/sh\nexec /bin/sh \"$@\"\n").WithOnPath(At("bin").Dir).Env["OS"] = "Windows_NT";
        Repo.Script(Hook, line + "basename \"$0\" >seen\n").Install().Stage("f.cs", Clean).Commit();
        Assert.That(Repo.Read("seen"), Is.EqualTo("pre-commit\n"));
    }

    [Test]
    public void On_Windows_an_exe_still_runs_first_and_elsewhere_it_still_does_not()
    {
        Repo.Script(Hook + ".exe", "#!/bin/sh\necho veto\nexit 3\n").Install().Stage("f.cs", Clean).Commit();
        Repo.Env["OS"] = "Windows_NT";
        Assert.That(Repo.Stage("g.cs", Clean).Commit(Fails).Said, Is.EqualTo("veto\n"));
    }

    [Test]
    public void A_name_with_a_backslash_still_leads_to_the_saved_hook()
    {
        Repo.Script(Hook, "#!/bin/sh\necho ran\n").Install();
        Assert.That(Repo.Run("sh", ["-c", ". " + Hook, ".git/hooks\\pre-commit.legacy"]).Said, Is.EqualTo("ran\n"));
    }

    [Test]
    public void The_shim_and_doctor_both_follow_an_upgrade_by_dotnet_tool()
    {
        const string Store = "../tools/.store/eolhooks/{0}/eolhooks.win-x64/{0}/tools/any/win-x64/eolhooks.exe";
        Repo.Install().Script(Store.Replace("{0}", "2.0.0"), $"#!/bin/sh\nexec '{Repo.Exe}' \"$@\"\n");
        foreach (var hook in HookNames.Default)
            Repo.PointAt(".git/hooks/" + hook, Repo.PathOf(Store.Replace("{0}", "1.0.0")));
        Repo.Env["PATH"] = Path.GetDirectoryName(Git.Processes.ProgramSearch.Find("git"));

        Repo.Tool("doctor");
        Assert.That(Repo.Stage("f.cs", Mixed).Commit(Refused).Said, Does.Contain("f.cs:3"));
    }

    [TestCase("group", "770 2770 660")]
    [TestCase("all", "775 2775 664")]
    [TestCase("0640", "750 2750 640")]
    [TestCase("umask", "700 700 600")]
    [Platform("Linux")]
    public void What_install_writes_follows_sharedRepository(string setting, string modes)
    {
        Directory.Delete(Repo.PathOf(".git/hooks"), recursive: true);
        Repo.Git("config", "core.sharedRepository", setting);
        var said = Repo.Shell(
            "umask 077; \"$0\" install --mode fix --merge-driver >/dev/null; cd .git; "
                + "echo $(stat -c %a hooks/pre-commit hooks eolhooks/install.json eolhooks/merge-driver eolhooks)"
        );
        Assert.That(said.Out, Is.EqualTo($"{modes} {modes[..modes.LastIndexOf(' ')]}\n"));
    }

    [Test]
    public void On_Windows_a_saved_hook_that_names_env_runs_in_a_folder_with_an_equals_sign()
    {
        var repo = At("k=v").Init().Script(Hook, "#!/usr/bin/env perl\nprint 'veto'; exit 3;\n").Install();
        repo.Env["OS"] = "Windows_NT";
        Assert.That(repo.Run(repo.PathOf(Hook), []).Said, Is.EqualTo("veto"));
    }

    [Test]
    public void The_driver_keeps_Git_Bash_from_rewriting_its_arguments()
    {
        Repo.Fork(Week, Week.Replace("mon", "MON"), Week.Replace("sun", "SUN")).Install("block", "--merge-driver");
        CallInstead(".git/eolhooks/merge-driver", "#!/bin/sh\necho \"$MSYS_NO_PATHCONV $MSYS2_ARG_CONV_EXCL\" >.git/seen\n");
        Repo.Git("merge", "-q", "side");
        Assert.That(Repo.Read(".git/seen"), Is.EqualTo("1 *\n"));
    }

    private void CallInstead(string hook, string script) => Repo.Script("../stand-in", script).PointAt(hook, At("stand-in").Dir);
}
