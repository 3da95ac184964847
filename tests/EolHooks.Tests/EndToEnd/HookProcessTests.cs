namespace EolHooks.Tests.EndToEnd;

/// <summary>
/// Counts processes, since each costs far more on Windows: the shell that git starts for each hook, and what that shell forks.
/// The command takes the place of its shell. Here a program that starts nothing stands in for it.
/// </summary>
[Platform("Linux")]
public class HookProcessTests : RepoTest
{
    private const string Add = "git add f.cs";
    private const string Commit = "git commit -qm change";

    [SetUp]
    public void NeedsStrace() => Needs("strace");

    [TestCase("install", true, Add, 1, 0)]
    [TestCase("install", true, Commit, 2, 1)]
    [TestCase("install", true, Commit + " --amend", 3, 1)]
    [TestCase("install --global", true, Add, 1, 0)]
    [TestCase("install --global", true, Commit, 2, 1)]
    [TestCase("install --global", false, Add, 1, 0)]
    [TestCase("install --global", false, Commit, 2, 0)]
    [TestCase("install --global", false, "git merge -q --ff-only side", 2, 0)]
    public void A_hook_costs_one_shell_and_no_fork(string install, bool hasSettings, string command, int shells, int commands)
    {
        var (global, asked) = (install != "install", install.Split(' '));
        (global ? At("") : Repo).Tool(asked);
        Repo.Fork(Clean, Clean, Repaired, "other.cs").Stage("f.cs", Clean);
        if (hasSettings)
            Repo.Stage(".eolhooks", Installs.Asking);
        if (command == Add)
            Repo.Write("f.cs", Repaired);
        Assert.That(Count(global ? "../.config/eolhooks/hooks" : ".git/hooks", command), Is.EqualTo((shells, 0, commands)));
    }

    [Test]
    public void An_earlier_hook_costs_one_process()
    {
        Repo.Script(".git/hooks/pre-commit", "#!/bin/sh\n").Install().Stage("f.cs", Clean);
        Assert.That(Count(".git/hooks", Commit), Is.EqualTo((2, 1, 1)));
    }

    [Test]
    public void The_question_about_a_conflict_is_asked_once_for_each_write_of_the_index()
    {
        Repo.Fork(Week, Crlf(Week), Week.Replace("sun", "SUN")).Git(1, "merge", "side");
        Repo.Install().Write(".git/AUTO_MERGE", Repo.Head + "\n");
        Assert.That(Count(".git/hooks", "git hook run post-index-change -- 1 0"), Is.EqualTo((1, 1, 1)));
    }

    /// <returns>The shells that git started, their forks, and how often the command was started.</returns>
    private (int Shells, int Forks, int Commands) Count(string scripts, string command)
    {
        var standIn = Repo.Script("../stand-in", "#!/bin/sh\n").At("stand-in").Dir;
        foreach (var hook in Installation.HookNames.Default)
            Repo.PointAt($"{scripts}/{hook}", standIn);
        Directory.CreateDirectory(At("trace").Dir);
        if (Repo.Run("strace", ["-o", "../probe", "true"]).ExitCode != 0)
            Assert.Ignore("strace may not trace here.");
        Repo.Shell($"strace -qq -ff -z -s 200 -e trace=process -o ../trace/pid {command}");

        var processes = Directory.GetFiles(At("trace").Dir).Select(File.ReadAllLines).ToList();
        static bool Starts(string line, string program) => line.StartsWith("execve(\"") && line.Split('"')[1].EndsWith(program);
        var shells = processes
            .Select(lines => lines.SkipWhile(line => !Starts(line, "")).ToList())
            .Where(lines => lines is [var first, ..] && !Starts(first, "/git"))
            .ToList();
        var forks = shells.Sum(lines => lines.Count(line => line.Split('(')[0] is "clone" or "clone3" or "fork" or "vfork"));
        var commands = shells.Count(lines => lines.Exists(line => Starts(line, standIn)));
        // A shell that another one started is counted as a fork.
        return (shells.Count(lines => !lines[0].Contains("before-eolhooks")), forks, commands);
    }
}
