namespace EolHooks.Benchmarks;

/// <summary>What eolhooks adds to git's own work, and its repair of one large file.</summary>
internal sealed class GitCases(string tool, int runs)
{
    private const int Files = 500;
    private const int Commits = 100;

    public void Print()
    {
        Console.WriteLine("\n| Case | With eolhooks | Git alone |\n|---|---|---|");
        Conflicts();
        ConflictHook();
        LargeRepair();
    }

    private void Conflicts()
    {
        using var bench = Workbench.Generate(Files);
        bench.Git("branch", "side");
        Commit(bench, text => text.Replace("\n", "\r\n"));
        bench.Git("checkout", "-q", "side");
        Commit(bench, text => text + "// edit\n");
        bench.Git("checkout", "-q", "main");

        void Reset() => bench.Git("reset", "-q", "--hard");
        // Git renormalises only what attributes call text.
        var attributes = Path.Join(bench.Home, "attributes");
        File.WriteAllText(attributes, "* text=auto\n");
        string[] merge = ["merge", "-q", "--no-commit", "side"];
        Row(
            bench,
            $"a merge with {Files} conflicts from endings: `git merge` and `resolve`, beside `-Xrenormalize`",
            new(["git", .. merge], [tool, "resolve"]) { Prepare = Reset, Verdict = "CONFLICT" },
            new([
                ["git", "-c", $"core.attributesFile={attributes}", .. merge, "-Xrenormalize"],
            ])
            {
                Prepare = Reset,
                Verdict = "no conflict is expected",
            }
        );
    }

    private void ConflictHook()
    {
        using var bench = Workbench.Generate(Files);
        var (first, edits) = (Path.Join(bench.Root, "first.txt"), 0);
        void Edit() => File.AppendAllText(first, $"{edits++}\n");
        bench.Git("checkout", "-qb", "topic");
        for (var commit = 0; commit < Commits; commit++)
        {
            Edit();
            bench.Git("add", "first.txt");
            bench.Git("commit", "-qm", "edit");
        }
        bench.Git("checkout", "-q", "main");
        Commit(bench, text => text + "// edit\n");

        // The other hooks have rows of their own.
        var hooks = Path.Join(bench.Home, "hooks");
        bench.Run([tool, "install"]);
        Directory.CreateDirectory(hooks);
        File.Copy(Path.Join(bench.Root, ".git/hooks/post-index-change"), Path.Join(hooks, "post-index-change"));
        Lap Git(bool hooked, Action prepare, params string[] arguments) =>
            new([
                ["git", "-c", $"core.hooksPath={(hooked ? hooks : "none")}", .. arguments],
            ])
            {
                Prepare = prepare,
                Verdict = "no failure is expected",
            };

        void Detach() => bench.Git("checkout", "-q", "--detach", "topic");
        Row(
            bench,
            $"a clean rebase of {Commits} commits, with post-index-change",
            Git(true, Detach, "rebase", "-q", "main"),
            Git(false, Detach, "rebase", "-q", "main")
        );
        Row(
            bench,
            "`git add`, with post-index-change",
            Git(true, Edit, "add", "first.txt"),
            Git(false, Edit, "add", "first.txt")
        );
    }

    private void LargeRepair()
    {
        using var bench = Workbench.Generate(1);
        var lines = SourceText.Files(seed: 2).Take(16_000).SelectMany(text => text.Split('\n')).ToList();
        var file = Path.Join(bench.Root, "large.txt");
        void Stage(string prefix, int strayEvery)
        {
            File.WriteAllText(
                file,
                string.Concat(lines.Select((line, at) => $"{prefix}{line}{(at % strayEvery == 0 ? "\n" : "\r\n")}"))
            );
            bench.Git("add", "large.txt");
        }
        Stage("", strayEvery: 1000);
        bench.Git("commit", "-qm", "old damage");

        var (race, lap) = (new Race(bench, runs: 1), new Lap([[tool, "fix"]]) { Prepare = () => Stage("x", strayEvery: 100) });
        Console.WriteLine(
            $"\nfix of one file with old damage and every line changed: {race.Run(lap)[0]:N0} ms and {race.PeakMemory(lap)}, for {new FileInfo(file).Length >> 20} MiB."
        );
    }

    private static void Commit(Workbench bench, Func<string, string> change)
    {
        foreach (var file in Directory.EnumerateFiles(Path.Join(bench.Root, "src"), "*", SearchOption.AllDirectories))
            File.WriteAllText(file, change(File.ReadAllText(file)));
        bench.Git("commit", "-qam", "change");
    }

    private void Row(Workbench bench, string name, Lap ours, Lap alone) =>
        Console.WriteLine(
            $"| {name} | {string.Join(" | ", new Race(bench, runs).Run(ours, alone).Select(median => $"{median:N1} ms"))} |"
        );
}
