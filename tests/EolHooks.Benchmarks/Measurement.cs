using System.Diagnostics;
using System.Globalization;

namespace EolHooks.Benchmarks;

/// <summary>One program's work in one case.</summary>
/// <param name="Commands">Run in order, and timed together.</param>
internal sealed record Job(params string[][] Commands)
{
    /// <summary>Runs, untimed, before each run of a case that changes the repository.</summary>
    public Action? Prepare { get; init; }

    /// <summary>What must be printed with exit 1, which a peer that cannot run gives too. Null allows only 0.</summary>
    public string? ExpectedOutput { get; init; }
}

/// <summary>Times jobs in turn, so that a busy moment slows them all alike.</summary>
internal sealed class Measurement(SampleRepository repo, int runs)
{
    private const string GnuTime = "/usr/bin/time";

    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }

    /// <summary>In milliseconds. A job that is null has NaN.</summary>
    public List<double> Medians(params Job?[] jobs)
    {
        // The first round warms the caches.
        var rounds = Enumerable.Range(0, 1 + runs).Select(round => Round(jobs, first: round)).ToList()[1..];
        return [.. jobs.Select((_, at) => Median(rounds.Select(round => round[at])))];
    }

    /// <summary>One run of the first command. The memory is the peak of the largest process, git included.</summary>
    public (double Milliseconds, string Memory) Once(Job job)
    {
        if (!OperatingSystem.IsLinux() || !File.Exists(GnuTime))
            return (Time(job), "needs GNU time");
        var report = Path.Join(repo.Home, "peak");
        var time = Time(job with { Commands = [[GnuTime, "-f", "%M", "-o", report, .. job.Commands[0]]] });
        return (time, $"{long.Parse(File.ReadLines(report).Last(), CultureInfo.InvariantCulture) / 1024} MiB");
    }

    /// <summary>Each job takes its turn at going first, since a job finds the disk as the one before has left it.</summary>
    private double[] Round(Job?[] jobs, int first)
    {
        var times = new double[jobs.Length];
        foreach (var at in Enumerable.Range(first, jobs.Length).Select(at => at % jobs.Length))
            times[at] = Time(jobs[at]);
        return times;
    }

    private double Time(Job? job)
    {
        if (job is null)
            return double.NaN;
        job.Prepare?.Invoke();
        var watch = Stopwatch.StartNew();
        foreach (var command in job.Commands)
        {
            var (exitCode, output) = repo.Run(command);
            var isExpected = job.ExpectedOutput is { } text && output.Contains(text, StringComparison.OrdinalIgnoreCase);
            if (exitCode != 0 && !(exitCode == 1 && isExpected))
                throw new InvalidOperationException($"{string.Join(' ', command)} exited {exitCode}: {output}");
        }
        return watch.Elapsed.TotalMilliseconds;
    }
}
