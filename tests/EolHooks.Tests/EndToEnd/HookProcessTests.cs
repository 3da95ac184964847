namespace EolHooks.Tests.EndToEnd;

/// <summary>
/// How many processes the hook scripts start, besides the shell that git starts for each. One costs far more on Windows.
/// The command is replaced by a program that starts none.
/// </summary>
[Platform("Linux")]
public class HookProcessTests : RepoTest
{
    private const string Add = "git add f.cs";
    private const string Commit = "git commit -qm change";

    [SetUp]
    public void NeedsStrace() => Needs("strace");

    // Git writes the index once for an add, and once or twice for a commit.
    [TestCase("install", true, Add, 0, 0)]
    [TestCase("install", true, Commit, 0, 1)]
    [TestCase("install", true, Commit + " --amend", 0, 1)]
    [TestCase("install --global", true, Add, 0, 0)]
    [TestCase("install --global", true, Commit, 0, 1)]
    [TestCase("install --global", false, Add, 0, 0)]
    [TestCase("install --global", false, Commit, 0, 0)]
    [TestCase("install --global", false, "git merge -q side", 0, 0)]
    public void A_hook_forks_nothing(string install, bool hasSettings, string command, int forks, int commands)
    {
        var (global, asked) = (install != "install", install.Split(' '));
        (global ? At("") : Repo).Tool(asked);
        Repo.Fork(Week, Week.Replace("mon", "MON"), Week.Replace("sun", "SUN"), "week.cs");
        if (hasSettings)
            Repo.Save(".eolhooks", Installs.Asking);
        Repo.Stage("f.cs", Clean);
        if (command.Contains("merge"))
            Repo.SaveStaged();
        Assert.That(Count(global ? "../.config/eolhooks/hooks" : ".git/hooks", command), Is.EqualTo((forks, commands)));
    }

    [Test]
    public void An_earlier_hook_costs_one_process()
    {
        Repo.Script(".git/hooks/pre-commit", "#!/bin/sh\n").Install().Stage("f.cs", Clean);
        Assert.That(Count(".git/hooks", Commit), Is.EqualTo((1, 1)));
    }

    [Test]
    public void The_question_about_a_conflict_is_asked_once_for_each_write_of_the_index()
    {
        Repo.Fork(Week, Crlf(Week), Week.Replace("sun", "SUN")).Git(1, "merge", "side");
        Repo.Install().Write(".git/AUTO_MERGE", "");
        Assert.That(Count(".git/hooks", "git hook run post-index-change -- 1 0"), Is.EqualTo((1, 1)));
    }

    /// <returns>The forks of every process but git, and how often the command was started.</returns>
    private (int Forks, int Commands) Count(string scripts, string command)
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
        var forks = processes
            .SelectMany(lines => lines.TakeWhile(line => !Starts(line, "/git")).SkipWhile(line => !Starts(line, "")))
            .Count(line => line.StartsWith("clone") || line.StartsWith("vfork") || line.StartsWith("fork"));
        return (forks, processes.Count(lines => lines.Any(line => Starts(line, standIn))));
    }
}
