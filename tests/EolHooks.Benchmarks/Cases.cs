using System.Diagnostics;
using System.Globalization;

namespace EolHooks.Benchmarks;

/// <summary>Sets each case up, and times the contenders in turn so that a busy moment hits them alike.</summary>
internal sealed class Cases(Workbench bench, Contenders contenders, int runs)
{
    private const int Many = 1000;
    private const string GnuTime = "/usr/bin/time";

    private readonly string _start = bench.Git("rev-parse", "HEAD").Trim();

    public void Print()
    {
        var listing = bench.Git("ls-files", "--eol", "-z").Split('\0', StringSplitOptions.RemoveEmptyEntries);
        var sources = listing
            .Where(line =>
                line.StartsWith("i/lf ", StringComparison.Ordinal) && !line.Contains("attr/text") && !line.Contains("attr/-text")
            )
            .Select(line => line.Split('\t', 2)[1])
            .Where(path => Path.GetExtension(path) is ".c" or ".h" or ".cs" or ".cpp" or ".py" or ".js" or ".go" or ".tcl")
            .ToList();
        List<string> Spread(int count) =>
            [
                .. Enumerable
                    .Range(0, Math.Min(count, sources.Count))
                    .Select(at => sources[(int)((long)at * sources.Count / Math.Min(count, sources.Count))]),
            ];

        Console.WriteLine($"\n{bench.Title}, {listing.Length:N0} files\n");
        Console.WriteLine("| Case | eolhooks | Peak memory | prek | Ratio | pre-commit | Ratio |\n|---|---|---|---|---|---|---|");
        Row("every file", ["check", "--all"], contenders.Peers(bench, fix: false, "--all-files"));

        Stage(Spread(2), "// edit\n");
        Row("2 staged files", ["hook", "pre-commit"], contenders.Peers(bench, fix: false));

        var many = Spread(Many);
        Stage(many, "// edit\n");
        Row($"{many.Count:N0} staged files", ["hook", "pre-commit"], contenders.Peers(bench, fix: false));

        bench.Git("commit", "-qm", "incoming");
        bench.Git("update-ref", "ORIG_HEAD", _start);
        Row(
            $"post-merge, {many.Count:N0} files",
            ["hook", "post-merge", "0"],
            contenders.Peers(bench, fix: false, "--from-ref", _start, "--to-ref", "HEAD")
        );

        Row($"repair of {many.Count:N0} files", ["fix"], contenders.Peers(bench, fix: true), () => Stage(many, "// edit\r\n"));
    }

    private void Stage(List<string> paths, string addition)
    {
        bench.Git("reset", "-q", "--hard", _start);
        foreach (var path in paths)
        {
            var file = Path.Join(bench.Root, path);
            File.AppendAllText(file, addition);
            // Git reads a file again and again while it is as new as the index.
            File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddMinutes(-1));
        }
        bench.Git("add", "-u");
    }

    /// <param name="prepare">Runs, untimed, before each run of a case that changes the repository.</param>
    private void Row(string name, string[] arguments, string[]?[] peers, Action? prepare = null)
    {
        string[] ours = [contenders.Tool, .. arguments];
        string[]?[] commands = [ours, .. peers];
        // The first round warms the caches.
        var rounds = Enumerable
            .Range(0, 1 + (prepare is null ? runs : Math.Min(runs, 3)))
            .Select(_ => commands.Select(command => Time(command, prepare)).ToList())
            .ToList()[1..];
        var medians = commands.Select((_, at) => Median.Of(rounds.Select(round => round[at]))).ToList();

        var cells = medians.Skip(1).Select(peer => double.IsNaN(peer) ? "- | -" : $"{peer:N0} ms | {medians[0] / peer:F2}");
        Console.WriteLine($"| {name} | {medians[0]:N0} ms | {PeakMemory(ours, prepare)} | {string.Join(" | ", cells)} |");
    }

    private double Time(string[]? command, Action? prepare)
    {
        if (command is null)
            return double.NaN;
        prepare?.Invoke();
        var watch = Stopwatch.StartNew();
        var (exitCode, output) = bench.Run(command);
        var elapsed = watch.Elapsed.TotalMilliseconds;
        // Exit 1 is a verdict. A peer's shows in a line of its own, since a peer also exits 1 when it cannot run.
        var ran =
            exitCode == 0
            || (
                exitCode == 1
                && (command[0] == contenders.Tool || output.Contains("mixed line ending", StringComparison.OrdinalIgnoreCase))
            );
        return ran ? elapsed : throw new InvalidOperationException($"{command[0]} exited {exitCode}: {output}");
    }

    /// <summary>Of the largest single process, git's included.</summary>
    private string PeakMemory(string[] command, Action? prepare)
    {
        if (!OperatingSystem.IsLinux() || !File.Exists(GnuTime))
            return "needs GNU time";
        prepare?.Invoke();
        var report = Path.Join(bench.Home, "peak");
        bench.Run([GnuTime, "-f", "%M", "-o", report, .. command]);
        return $"{long.Parse(File.ReadLines(report).Last(), CultureInfo.InvariantCulture) / 1024} MiB";
    }
}
