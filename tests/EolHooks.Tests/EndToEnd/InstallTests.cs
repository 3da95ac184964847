using EolHooks.Git.Processes;

namespace EolHooks.Tests.EndToEnd;

public class InstallTests : RepoTest
{
    private const string Hook = ".git/hooks/pre-commit";

    [Test]
    public void Uninstall_reverses_install_exactly([Values] bool hadHooks)
    {
        if (hadHooks)
            Repo.Script(Hook, "#!/usr/bin/perl\n").Write(".git/hooks/post-merge", "off").Git("config", "eolhooks.mode", "warn");
        else
            Directory.Delete(Repo.PathOf(".git/hooks"), recursive: true);
        var before = Snapshot();
        var installed = Snapshot(Repo.Install("block").Install("fix", "--merge-driver", "--pre-push"));
        Assert.That(Snapshot(Repo.Install("fix", "--merge-driver", "--pre-push")), Is.EqualTo(installed));
        Repo.Tool("uninstall");
        Assert.That(Snapshot(), Is.EqualTo(before));
    }

    [Test]
    public void Install_takes_a_folder_and_the_shims_outlive_a_move()
    {
        Repo.Fork(Week, Crlf(Week.Replace("mon", "MON")), Week.Replace("sun", "SUN"));
        At("").Tool("install", "repo", "--merge-driver");
        Directory.Move(Repo.Dir, At("it's $moved").Dir);
        var moved = At("it's $moved");
        moved.Git("merge", "-q", "side");
        Assert.That(moved.Stage("g.cs", Mixed).Commit(Refused).Said, Does.Contain("g.cs:3"));
    }

    [TestCase("#!/bin/sh -e\n. \"$(dirname \"$0\")/lib.sh\"\necho \"$0\" >seen\n", ".git/hooks/pre-commit")]
    [TestCase(
        "#!/bin/sh\n[ -n \"$AGAIN\" ] || AGAIN=1 exec sh \"$0\"\n. \"${0%/*}/lib.sh\"\nbasename \"$0\" >seen\n",
        "pre-commit"
    )]
    [TestCase(
        "#!/bin/sh\n[ -n \"$AGAIN\" ] || { AGAIN=1 sh -e \"$0\"; exit; }\n. \"${0%/*}/lib.sh\"\necho \"$0\" >>seen\n",
        ".git/hooks/pre-commit"
    )]
    [TestCase(
        "#!/usr/bin/env bash\n[[ ${BASH_SOURCE[0]} == \"$0\" ]] || exit 0\n"
            + ". \"${BASH_SOURCE%/*}/lib.sh\"\nbasename \"$0\" >seen\n",
        "pre-commit"
    )]
    [TestCase(
        "#!/usr/bin/env perl\n$0 =~ m{(.*)/(.*)}; open F, '>seen'; print F \"$2\\n\"; close F; "
            + "exit(system('sh', \"$1/lib.sh\") >> 8);\n",
        "pre-commit"
    )]
    [Platform(Exclude = "Win")]
    public void An_earlier_hook_runs_first_and_sees_its_name_and_folder(string hook, string name)
    {
        Repo.Write(".git/hooks/lib.sh", "test ! -e veto || exit 3\n").Script(Hook, hook).Install().Stage("f.cs", Clean).Commit();
        Assert.That(Repo.Read("seen"), Is.EqualTo(name + "\n"));
        Assert.That(Repo.Stage("f.cs", Mixed).Commit(Refused).Said.Split("commit blocked"), Has.Length.EqualTo(2));
        Assert.That(Repo.Write("veto", "").Shell(Hook, exit: 3).Said, Is.Empty);
    }

    [Test]
    public void An_earlier_hook_gets_its_arguments_and_input_and_so_do_we()
    {
        At("server").Init("--bare");
        Repo.Script(".git/hooks/pre-push", "#!/bin/sh\n{ echo \"$2\"; cat; } >seen\n")
            .Install("block", "--pre-push")
            .Save("f.cs", Clean)
            .Git("push", "-q", "../server", "main");
        Assert.That(
            Repo.Read("seen"),
            Is.EqualTo($"../server\nrefs/heads/main {Repo.Head} refs/heads/main {new string('0', 40)}\n")
        );
        Assert.That(Repo.Save("f.cs", Mixed).Git(Refused, "push", "../server", "main").Said, Does.Contain("f.cs:3"));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void A_linked_hook_stays_a_link()
    {
        File.CreateSymbolicLink(Repo.Script("tools/check", "#!/bin/sh\necho ran >seen\n").PathOf(Hook), "../../tools/check");
        Repo.Install().Stage("f.cs", Clean).Commit();
        Repo.Tool("uninstall");
        Assert.That((Repo.Read("seen"), new FileInfo(Repo.PathOf(Hook)).LinkTarget), Is.EqualTo(("ran\n", "../../tools/check")));
    }

    [TestCase("--global", "~/shared")]
    [TestCase("--local", ".githooks")]
    public void A_shared_hooks_folder_needs_force(string scope, string folder)
    {
        var path = folder.StartsWith('~') ? At("shared").Dir : Repo.PathOf(folder);
        Repo.Git("config", scope, "core.hooksPath", folder);
        var refused = Repo.Tool(2, "install");
        Assert.That(refused.Errors, Does.Contain("eolhooks hook pre-commit"));
        Assert.That(path, Does.Not.Exist);
        Repo.Choose(refused, "anyway");
        Assert.That(Repo.Stage("f.cs", Mixed).Commit(Refused).Said, Does.Contain("[mixed]"));
        Repo.Tool("uninstall");
        Assert.That(path, Does.Not.Exist);
    }

    [Test]
    public void Help_version_and_completion()
    {
        Assert.That(Repo.Tool("--version").Out, Does.Match(@"^\d+\.\d+\.\d+\s+$"));
        Assert.That(Repo.Tool("explain", "--help").Out, Does.Contain("Examples:").And.Contain("eolhooks explain src/App.cs"));
        Needs("bash");
        var script =
            "eolhooks() { \"$0\" \"$@\"; }; eval \"$(eolhooks completion bash)\"; "
            + "COMP_LINE='eolhooks fix --dr' COMP_POINT=17 COMP_WORDS=(eolhooks fix --dr) COMP_CWORD=2; "
            + "_eolhooks; echo \"${COMPREPLY[@]}\"";
        Assert.That(Repo.Run(ProgramSearch.Find("bash"), ["-c", script, Repo.Exe]).Out, Is.EqualTo("--dry-run\n"));
    }

    private string Snapshot(Repo repo = null) => Installs.Snapshot((repo ?? Repo).PathOf(".git"));
}
