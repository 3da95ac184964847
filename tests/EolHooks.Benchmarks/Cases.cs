namespace EolHooks.Benchmarks;

/// <summary>The cases that the peers can do too.</summary>
internal sealed class Cases(Workbench bench, Contenders contenders, int runs)
{
    private const int Many = 1000;

    private static readonly string[] SourceTypes = [".c", ".h", ".cs", ".cpp", ".py", ".js", ".go", ".tcl", ".sh"];

    private readonly string _start = bench.Git("rev-parse", "HEAD").Trim();
    private int _edits;

    public void Print()
    {
        var listing = bench.Git("ls-files", "--eol", "-z").Split('\0', StringSplitOptions.RemoveEmptyEntries);
        var sources = listing
            .Where(line => line.StartsWith("i/lf ", StringComparison.Ordinal) && !line.Contains("attr/-text"))
            .ToList();
        string[] commit = ["hook", "pre-commit"];

        Console.WriteLine($"\n{bench.Title}, {listing.Length:N0} files\n");
        Console.WriteLine("| Case | eolhooks | Peak memory | prek | Ratio | pre-commit | Ratio |\n|---|---|---|---|---|---|---|");
        Row(bench, "every file", ["check", "--all"], ["--all-files"]);

        Stage(bench, Spread(sources, 2), "\n");
        Row(bench, "2 staged files", commit, []);
        using (var borrower = Workbench.CopyOf(bench.Root, "--shared"))
        {
            Stage(borrower, Spread(sources, 2), "\n");
            Row(borrower, "the same, with alternates", commit, []);
        }

        var many = Spread(sources, Many);
        Stage(bench, many, "\n");
        Row(bench, $"{many.Count:N0} staged files", commit, []);

        bench.Git("commit", "-qm", "incoming");
        bench.Git("update-ref", "ORIG_HEAD", _start);
        Row(bench, $"post-merge, {many.Count:N0} files", ["hook", "post-merge", "0"], ["--from-ref", _start, "--to-ref", "HEAD"]);

        // Git would cure the files that it converts as they are staged, and leave no repair to time.
        var unconverted = Spread(sources.Where(line => !line.Contains("attr/text")), Many);
        Row(bench, $"repair of {unconverted.Count:N0} files, staged", ["fix"], [], () => Stage(bench, unconverted, "\r\n"));

        using var empty = Workbench.CopyOf(bench.Root, "--no-checkout");
        empty.Git("read-tree", "HEAD");
        Row(empty, "every file, with no working copy", ["check", "--all"], scope: null);
    }

    private static List<string> Spread(IEnumerable<string> listing, int most)
    {
        var paths = listing
            .Select(line => line.Split('\t', 2)[1])
            .Where(path => SourceTypes.Contains(Path.GetExtension(path)))
            .ToList();
        var count = Math.Min(most, paths.Count);
        return [.. Enumerable.Range(0, count).Select(at => paths[(int)((long)at * paths.Count / count)])];
    }

    /// <summary>Each edit is new, so that no contender finds its blobs stored already.</summary>
    private void Stage(Workbench where, List<string> paths, string ending)
    {
        where.Git("reset", "-q", "--hard", _start);
        _edits++;
        foreach (var path in paths)
        {
            var file = Path.Join(where.Root, path);
            File.AppendAllText(file, $"// edit {_edits}{ending}");
            // Git reads a file again and again while it is as new as the index.
            File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddMinutes(-1));
        }
        where.Git("add", "-u");
    }

    /// <param name="scope">The peers' options. Null where they cannot do it.</param>
    /// <param name="prepare">Makes it a repair.</param>
    private void Row(Workbench where, string name, string[] arguments, string[]? scope, Action? prepare = null)
    {
        var ours = new Lap([[contenders.Tool, .. arguments]]) { Prepare = prepare };
        // A peer leaves its repair unstaged.
        Lap? Peer(string[]? command) =>
            command is null || scope is null
                ? null
                : new(prepare is null ? [command] : [command, ["git", "add", "-u"]])
                {
                    Prepare = prepare,
                    Verdict = "mixed line ending",
                };

        var race = new Race(where, runs);
        var medians = race.Run([ours, .. contenders.Peers(where, fix: prepare is not null, scope ?? []).Select(Peer)]);
        var cells = medians.Skip(1).Select(peer => double.IsNaN(peer) ? "- | -" : $"{peer:N0} ms | {medians[0] / peer:F2}");
        Console.WriteLine($"| {name} | {medians[0]:N0} ms | {race.PeakMemory(ours)} | {string.Join(" | ", cells)} |");
    }
}
