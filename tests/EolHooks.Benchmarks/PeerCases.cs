namespace EolHooks.Benchmarks;

/// <summary>The cases that the peers can do too.</summary>
internal sealed class PeerCases(SampleRepository repo, Programs programs, CaseFilter filter, int runs)
{
    private const int Many = 1000;
    private const int MostRepairs = 7;

    private static readonly string[] SourceTypes = [".c", ".h", ".cs", ".cpp", ".py", ".js", ".go", ".tcl", ".sh"];
    private static readonly string[] Commit = ["hook", "pre-commit"];

    private readonly string _start = repo.Git("rev-parse", "HEAD").Trim();
    private int _edits;

    public void Print()
    {
        var listing = repo.Git("ls-files", "--eol", "-z").Split('\0', StringSplitOptions.RemoveEmptyEntries);
        var sources = listing
            .Where(line => line.StartsWith("i/lf ", StringComparison.Ordinal) && !line.Contains("attr/-text"))
            .ToList();
        Console.WriteLine($"\n{repo.Title}, {listing.Length:N0} files\n");
        Console.WriteLine("| Case | eolhooks | Peak memory | prek | Ratio | pre-commit | Ratio |\n|---|---|---|---|---|---|---|");

        if (filter.Has("every-file"))
            Row(repo, "every file", ["check", "--all"], ["--all-files"]);
        if (filter.Has("two-files"))
            StagedRow(repo, "2 staged files", Spread(sources, 2));
        if (filter.Has("alternates"))
        {
            using var borrower = SampleRepository.CopyOf(repo.Root, "--shared");
            StagedRow(borrower, "the same, with alternates", Spread(sources, 2));
        }
        var many = Spread(sources, Many);
        if (filter.Has("many-files"))
            StagedRow(repo, $"{many.Count:N0} staged files", many);
        if (filter.Has("post-merge"))
            PostMergeRow(many);
        // Git would repair the files that it converts as they are staged, and leave no repair to time.
        var unconverted = Spread(sources.Where(line => !line.Contains("attr/text")), Many);
        if (filter.Has("repair"))
            Row(repo, $"repair of {unconverted.Count:N0} files, staged", ["fix"], [], () => Stage(repo, unconverted, "\r\n"));
        if (filter.Has("no-working-copy"))
        {
            using var empty = SampleRepository.CopyOf(repo.Root, "--no-checkout");
            empty.Git("read-tree", "HEAD");
            Row(empty, "every file, with no working copy", ["check", "--all"], scope: null);
        }
    }

    private void StagedRow(SampleRepository where, string name, List<string> paths)
    {
        Stage(where, paths, "\n");
        Row(where, name, Commit, []);
    }

    private void PostMergeRow(List<string> paths)
    {
        Stage(repo, paths, "\n");
        repo.Git("commit", "-qm", "incoming");
        repo.Git("update-ref", "ORIG_HEAD", _start);
        Row(repo, $"post-merge, {paths.Count:N0} files", ["hook", "post-merge", "0"], ["--from-ref", _start, "--to-ref", "HEAD"]);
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

    /// <summary>Each edit is new, so that no program finds its blobs stored already.</summary>
    private void Stage(SampleRepository where, List<string> paths, string ending)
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
    private void Row(SampleRepository where, string name, string[] arguments, string[]? scope, Action? prepare = null)
    {
        var ours = new Job([[programs.Tool, .. arguments]]) { Prepare = prepare, ExpectedOutput = "checked" };
        // A peer leaves its repair unstaged.
        Job? Peer(string[]? command) =>
            command is null || scope is null
                ? null
                : new(prepare is null ? [command] : [command, ["git", "add", "-u"]])
                {
                    Prepare = prepare,
                    ExpectedOutput = "mixed line ending",
                };

        var measurement = new Measurement(where, prepare is null ? runs : Math.Min(runs, MostRepairs));
        var medians = measurement.Medians([ours, .. programs.Peers(where, fix: prepare is not null, scope ?? []).Select(Peer)]);
        var cells = medians.Skip(1).Select(peer => double.IsNaN(peer) ? "- | -" : $"{peer:N0} ms | {medians[0] / peer:F2}");
        Console.WriteLine($"| {name} | {medians[0]:N0} ms | {measurement.Once(ours).Memory} | {string.Join(" | ", cells)} |");
    }
}
