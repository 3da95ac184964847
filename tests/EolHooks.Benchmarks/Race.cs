using System.Diagnostics;
using System.Globalization;

namespace EolHooks.Benchmarks;

/// <summary>One contender's work in one case.</summary>
/// <param name="Commands">Run in order, and timed together.</param>
internal sealed record Lap(params string[][] Commands)
{
    /// <summary>Runs, untimed, before each run of a case that changes the repository.</summary>
    public Action? Prepare { get; init; }

    /// <summary>What must be in the output of a command that exits 1, since a peer also does so when it cannot run.</summary>
    public string Verdict { get; init; } = "";
}

/// <summary>Times contenders in turn, so that a busy moment hits them alike.</summary>
internal sealed class Race(Workbench bench, int runs)
{
    private const string GnuTime = "/usr/bin/time";
    private const int MostPreparedRuns = 5;

    /// <summary>Medians in milliseconds. A contender that is null has NaN.</summary>
    public List<double> Run(params Lap?[] laps)
    {
        var count = laps.Any(lap => lap?.Prepare is not null) ? Math.Min(runs, MostPreparedRuns) : runs;
        // The first round warms the caches.
        var rounds = Enumerable.Range(0, 1 + count).Select(_ => laps.Select(Time).ToList()).ToList()[1..];
        return [.. laps.Select((_, at) => Median.Of(rounds.Select(round => round[at])))];
    }

    /// <summary>Of the largest single process, git's included.</summary>
    public string PeakMemory(Lap lap)
    {
        if (!OperatingSystem.IsLinux() || !File.Exists(GnuTime))
            return "needs GNU time";
        lap.Prepare?.Invoke();
        var report = Path.Join(bench.Home, "peak");
        bench.Run([GnuTime, "-f", "%M", "-o", report, .. lap.Commands[0]]);
        return $"{long.Parse(File.ReadLines(report).Last(), CultureInfo.InvariantCulture) / 1024} MiB";
    }

    private double Time(Lap? lap)
    {
        if (lap is null)
            return double.NaN;
        lap.Prepare?.Invoke();
        var watch = Stopwatch.StartNew();
        foreach (var command in lap.Commands)
        {
            var (exitCode, output) = bench.Run(command);
            if (exitCode != 0 && !(exitCode == 1 && output.Contains(lap.Verdict, StringComparison.OrdinalIgnoreCase)))
                throw new InvalidOperationException($"{command[0]} exited {exitCode}: {output}");
        }
        return watch.Elapsed.TotalMilliseconds;
    }
}
