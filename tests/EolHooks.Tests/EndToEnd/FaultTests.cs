using System.Diagnostics;
using System.Globalization;
using EolHooks.Git.Processes;

namespace EolHooks.Tests.EndToEnd;

public class FaultTests : RepoTest
{
    /// <summary>EOLHOOKS_KILLS=200 makes it the full run.</summary>
    private static readonly int Kills = int.Parse(
        Environment.GetEnvironmentVariable("EOLHOOKS_KILLS") ?? "6",
        CultureInfo.InvariantCulture
    );

    private List<string> _names;

    [Test]
    public void A_kill_at_any_moment_leaves_each_file_whole_and_the_job_can_be_finished([Values("fix", "resolve")] string verb)
    {
        if (verb == "fix")
            StageMany(150);
        else
            ConflictMany(12);
        var before = State();
        var watch = Stopwatch.StartNew();
        Repo.Tool(verb);
        var (duration, after) = (watch.Elapsed, State());
        Repo.Tool("undo");

        var random = new Random(7);
        for (var kill = 0; kill < Kills; kill++)
        {
            using (var process = Repo.Start(Repo.Exe, [verb]))
            {
                // Every other kill waits for the journal entry, since the writes that follow it are a small part of the run.
                if (kill % 2 == 1)
                {
                    SpinWait.SpinUntil(() =>
                        process.HasExited || Directory.EnumerateDirectories(Repo.PathOf(".git/eolhooks/journal")).Any()
                    );
                }

                process.WaitForExit(duration * random.NextDouble() * (kill % 2 == 1 ? 0.3 : 1));
                process.Kill(entireProcessTree: kill % 4 < 2);
                process.WaitForExit();
            }

            var now = State();
            Assert.That(now.Files.Where((content, at) => content != before.Files[at] && content != after.Files[at]), Is.Empty);
            Assert.That(now.Index, Is.AnyOf(before.Index, after.Index));
            Assert.That(Repo.Status, Does.Not.Contain("??"));

            if (random.Next(2) == 0)
            {
                Repo.Tool(verb);
                AssertState(after);
            }
            while (!Repo.Tool("undo").Out.Contains("nothing to undo"))
                Assert.That(Repo.PathOf(".git/index.lock"), Does.Not.Exist);
            AssertState(before);
        }
        Repo.Git("fsck");
    }

    /// <summary>Git is asked to refresh the index after the last file is written, and this git kills its caller then.</summary>
    [Test]
    [Platform("Linux")]
    public void A_kill_between_the_files_and_the_index_can_be_undone_or_finished([Values] bool finish)
    {
        StageMany(5);
        var before = State();
        var killer = $"""
            #!/bin/sh
            case "$*" in *--refresh*) kill -9 $PPID; exit 1;; esac
            exec '{ProgramSearch.Find("git")}' "$@"
            """;
        Repo.Script("../bin/git", killer).Shell("PATH=\"$HOME/bin:$PATH\" \"$0\" fix", exit: 137);
        Assert.That((State().Index, Repo.Read(_names[1])), Is.EqualTo((before.Index, $"{_names[1]}\r\n{Repaired}")));
        Assert.That(Repo.Tool("undo", "--list").Out, Does.Contain("(interrupted)"));
        if (finish)
        {
            Repo.Tool("fix");
            Assert.That(Repo.Findings(), Is.Empty);
            Repo.Tool("undo");
        }
        Repo.Tool("undo");
        AssertState(before);
    }

    [Test]
    public void A_lock_that_a_killed_repair_left_is_released()
    {
        var draft = Damaged()
            .Write(".git/eolhooks/work/old/index-x", Repo.Read(".git/index"))
            .PathOf(".git/eolhooks/work/old/index-x");
        File.Copy(draft, Repo.PathOf(".git/index.lock"));
        Repo.Tool("fix");
        Assert.That(Repo.Blob(":f.cs"), Is.EqualTo(Repaired));
    }

    [Test]
    public void A_lock_of_another_program_stays_also_after_a_kill()
    {
        Damaged().Write(".git/eolhooks/work/old/index-x", Repo.Read(".git/index")).Write(".git/index.lock", "theirs");
        Assert.That(Repo.Tool(2, "fix").Errors, Does.Contain("index.lock"));
        Assert.That((Repo.Read(".git/index.lock"), Repo.Read("f.cs")), Is.EqualTo(("theirs", Mixed)));
    }

    [Test]
    public void Two_fixes_at_once_make_one_repair()
    {
        StageMany(100);
        var before = State();
        var results = Task.WhenAll(Enumerable.Range(0, 2).Select(_ => Task.Run(() => Repo.Run(Repo.Exe, ["fix"])))).Result;
        Assert.That(results.Select(result => result.ExitCode), Is.All.Zero);
        Assert.That(Repo.Findings(), Is.Empty);
        Repo.Tool("undo");
        AssertState(before);
    }

    [Test]
    public void No_save_during_a_repair_is_lost([Values] bool byRename)
    {
        StageMany(40);
        var saves = new int[_names.Count];
        using var fix = Repo.Start(Repo.Exe, ["fix"]);
        for (var at = 0; !fix.HasExited; at = (at + 2) % _names.Count)
        {
            var (path, line) = (Repo.PathOf(_names[at]), $"save {saves[at]++}\r\n");
            if (byRename)
                File.WriteAllText(path + "~", File.ReadAllText(path) + line);
            try
            {
                if (byRename)
                    File.Move(path + "~", path, overwrite: true);
                else
                    File.AppendAllText(path, line);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException && OperatingSystem.IsWindows())
            {
                saves[at]--;
            }
        }

        Repo.Tool("fix");
        Assert.That(_names.Select(name => Repo.Read(name).Split("save ").Length - 1), Is.EqualTo(saves));
        Assert.That(Repo.Findings(), Is.Empty);
    }

    [Test]
    [Platform("Linux")]
    public void A_file_that_is_open_for_writing_is_left()
    {
        using (var editor = new FileStream(Damaged().PathOf("f.cs"), FileMode.Append, FileAccess.Write, FileShare.ReadWrite))
        {
            Assert.That(Repo.Tool(1, "fix").Out, Does.Contain("another program was changing it"));
            editor.Write("late\r\n"u8);
        }
        Assert.That((Repo.Read("f.cs"), Repo.Blob(":f.cs")), Is.EqualTo((Mixed + "late\r\n", Mixed)));
    }

    [TestCase("chmod a-w 3", "cannot replace 3/")]
    [TestCase("chmod a-r 3/3.cs", "cannot read 3/3.cs")]
    [TestCase("chmod -R a-w .git/objects", "permission")]
    [TestCase("chmod a-w .git", "denied")]
    [Platform("Linux")]
    public void Missing_permission_changes_nothing(string command, string said)
    {
        StageMany(10);
        var before = State();
        // Root is made to obey permissions.
        var obey = Environment.IsPrivilegedProcess ? "setpriv --bounding-set=-dac_override,-dac_read_search" : "";
        Assert.That(Repo.Shell($"{command}; {obey} \"$0\" fix", exit: 2).Errors, Does.Contain(said));
        Repo.Shell("chmod -R u+rw .");
        AssertState(before);
    }

    [Test]
    [Platform("Linux")]
    public void A_full_disk_changes_nothing_whenever_it_fills()
    {
        WithSmallDisk(Repo.Dir, () =>
        {
            Repo.Init();
            StageMany(12);
            var (before, failures) = (State(), 0);
            for (
                var free = 0;
                Repo.Run("sh", ["-c", $"cat /dev/zero >.git/filler; truncate -s -{free}K .git/filler; \"$0\" fix", Repo.Exe])
                    is { ExitCode: not 0 } result;
                free += 8, failures++
            )
            {
                Assert.That(result.ExitCode, Is.EqualTo(2), result.Said);
                Assert.That(result.Errors, Does.Contain("space").IgnoreCase);
                AssertState(before);
            }
            File.Delete(Repo.PathOf(".git/filler"));
            Assert.That((failures > 3, Repo.Findings().Count), Is.EqualTo((true, 0)));
            Repo.Tool("undo");
            AssertState(before);
        });
    }

    [Test]
    [Platform("Linux")]
    public void A_work_tree_on_another_file_system_is_repaired()
    {
        var other = At("other");
        WithSmallDisk(other.Dir, () =>
        {
            other.Init("--separate-git-dir=" + At("store").Dir).Stage("f.cs", Mixed).Tool("fix");
            Assert.That((other.Read("f.cs"), other.Status), Is.EqualTo((Repaired, "A  f.cs\n")));
        });
    }

    private void WithSmallDisk(string folder, Action test)
    {
        Directory.CreateDirectory(folder);
        if (At("").Run("mount", ["-t", "tmpfs", "-o", "size=2m", "tmpfs", folder]).ExitCode != 0)
            Assert.Ignore("Mounting a small file system needs root.");
        try
        {
            test();
        }
        finally
        {
            At("").Run("umount", ["--lazy", folder]);
        }
    }

    private void WriteAll(Func<string, string> content)
    {
        _names.ForEach(name => Repo.Write(name, content(name)));
        Repo.Git("add", ".");
    }

    /// <summary>Every third file has an unstaged edit as well.</summary>
    private void StageMany(int files)
    {
        _names = [.. Enumerable.Range(0, files).Select(file => $"{file % 7}/{file}.cs")];
        WriteAll(name => $"{name}\r\n{Mixed}");
        _names.Where((_, at) => at % 3 == 0).ToList().ForEach(name => Repo.Write(name, Repo.Read(name) + "draft\r\n"));
    }

    private void ConflictMany(int files)
    {
        _names = [.. Enumerable.Range(0, files).Select(file => $"{file}.cs")];
        WriteAll(name => name + Week);
        Repo.SaveStaged().Git("checkout", "-qb", "side");
        WriteAll(name => name + Week + "theirs\n");
        Repo.SaveStaged().Git("checkout", "-q", "main");
        WriteAll(name => Crlf("ours\n" + name + Week));
        Repo.SaveStaged().Git(Fails, "merge", "side");
    }

    private (string Index, List<string> Files) State() => (Repo.Git("ls-files", "-s").Out, _names.ConvertAll(Repo.Read));

    private void AssertState((string Index, List<string> Files) expected)
    {
        var (index, files) = State();
        Assert.That(index, Is.EqualTo(expected.Index));
        Assert.That(files, Is.EqualTo(expected.Files));
    }
}
