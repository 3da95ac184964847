namespace EolHooks.Benchmarks;

/// <summary>What eolhooks adds to git's own work.</summary>
internal sealed class GitCases(string tool, CaseFilter filter, int runs)
{
    private const int Files = 500;
    private const int Commits = 100;
    private const string Hook = "post-index-change";

    public void Print()
    {
        if (filter.Has("conflicts"))
            Conflicts();
        if (filter.Has("rebase") || filter.Has("add"))
            ConflictHook();
    }

    private void Conflicts()
    {
        using var repo = SampleRepository.Generate(Files);
        repo.Git("branch", "side");
        Commit(repo, text => text.Replace("\n", "\r\n"));
        repo.Git("checkout", "-q", "side");
        Commit(repo, text => text + "// edit\n");
        repo.Git("checkout", "-q", "main");

        void Reset() => repo.Git("reset", "-q", "--hard");
        // Git renormalises only what attributes call text.
        var attributes = Path.Join(repo.Home, "attributes");
        File.WriteAllText(attributes, "* text=auto\n");
        string[] merge = ["merge", "-q", "--no-commit", "side"];
        var medians = new Measurement(repo, runs).Medians(
            new(["git", .. merge], [tool, "resolve"]) { Prepare = Reset, ExpectedOutput = "CONFLICT" },
            new([["git", "-c", $"core.attributesFile={attributes}", .. merge, "-Xrenormalize"]]) { Prepare = Reset }
        );
        Console.WriteLine(
            $"\n{Files} conflicts from endings: {medians[0]:N0} ms for `git merge` and `resolve`, "
                + $"{medians[1]:N0} ms for `git merge -Xrenormalize`."
        );
    }

    private void ConflictHook()
    {
        using var repo = SampleRepository.Generate(Files);
        var (first, edits) = (Path.Join(repo.Root, "first.txt"), 0);
        void Edit() => File.AppendAllText(first, $"{edits++}\n");
        repo.Git("checkout", "-qb", "topic");
        for (var commit = 0; commit < Commits; commit++)
        {
            Edit();
            repo.Git("add", "first.txt");
            repo.Git("commit", "-qm", "edit");
        }
        repo.Git("checkout", "-q", "main");
        Commit(repo, text => text + "// edit\n");

        // The other hooks have rows of their own.
        repo.Run([tool, "install"]);
        var (ours, idle) = (Path.Join(repo.Root, ".git", "hooks"), Path.Join(repo.Home, "hooks"));
        foreach (var hook in Directory.GetFiles(ours).Where(hook => Path.GetFileName(hook) != Hook))
            File.Delete(hook);
        // Copied first, so that it is executable.
        File.Copy(Path.Join(ours, Hook), Path.Join(Directory.CreateDirectory(idle).FullName, Hook));
        File.WriteAllText(Path.Join(idle, Hook), "#!/bin/sh\nexit 0\n");

        void Row(string name, int times, Action prepare, params string[] arguments)
        {
            Job With(string hooks) => new([["git", "-c", $"core.hooksPath={hooks}", .. arguments]]) { Prepare = prepare };
            var medians = new Measurement(repo, times).Medians(With(ours), With(idle), With("none"));
            Console.WriteLine(
                $"| {name} | {medians[0]:N1} ms | {medians[1]:N1} ms | {medians[0] / medians[1]:F2} | {medians[2]:N1} ms |"
            );
        }

        Console.WriteLine(
            "\n| Case | With our hook | With a hook that only exits | Ratio | With no hook |\n|---|---|---|---|---|"
        );
        void Detach() => repo.Git("checkout", "-q", "--detach", "topic");
        if (filter.Has("rebase"))
            Row($"a clean rebase of {Commits} commits", runs, Detach, "rebase", "-q", "main");
        // One run is so short that it takes many to get a steady median.
        if (filter.Has("add"))
            Row("`git add`", 10 * runs, Edit, "add", "first.txt");
    }

    private static void Commit(SampleRepository repo, Func<string, string> change)
    {
        foreach (var file in Directory.EnumerateFiles(Path.Join(repo.Root, "src"), "*", SearchOption.AllDirectories))
            File.WriteAllText(file, change(File.ReadAllText(file)));
        repo.Git("commit", "-qam", "change");
    }
}
