using System.Text;

namespace EolHooks.Benchmarks;

/// <summary>Single large files.</summary>
internal sealed class LargeFileCases(string tool, CaseFilter filter, int runs)
{
    private const int Size = 512 << 20;

    public void Print()
    {
        if (filter.Has("scanner"))
            PrintScanner();
        if (filter.Has("large-repair"))
            PrintRepair();
    }

    /// <summary>An untracked file is neither hashed nor inflated, so nearly all the time goes to reading and scanning.</summary>
    private void PrintScanner()
    {
        Console.WriteLine(
            $"\n| {Size >> 20} MiB of clean text | `check --worktree` | Peak memory | `wc -l` |\n|---|---|---|---|"
        );
        using var repo = SampleRepository.Generate(1);
        var sample = string.Concat(SourceText.Files(seed: 1).Take(200));
        (string Name, string Text)[] kinds =
        [
            ("LF", sample),
            ("CRLF", sample.Replace("\n", "\r\n")),
            ("LF, with a letter outside ASCII in most lines", sample.Replace("var ", "vär ")),
        ];
        foreach (var (name, text) in kinds)
        {
            var bytes = Encoding.UTF8.GetBytes(text);
            using (var file = File.Create(Path.Join(repo.Root, "large.txt")))
            {
                while (file.Length < Size)
                    file.Write(bytes);
            }
            var (measurement, check) = (new Measurement(repo, runs), new Job([[tool, "check", "--worktree"]]));
            var rates = measurement.Medians(check, new([["wc", "-l", "large.txt"]])).ConvertAll(time => Size / 1e6 / time);
            Console.WriteLine($"| {name} | {rates[0]:F1} GB/s | {measurement.Once(check).Memory} | {rates[1]:F1} GB/s |");
        }
    }

    private void PrintRepair()
    {
        using var repo = SampleRepository.Generate(1);
        var lines = SourceText.Files(seed: 2).Take(16_000).SelectMany(text => text.Split('\n')).ToList();
        var file = Path.Join(repo.Root, "large.txt");
        void Stage(string prefix, int lfEvery)
        {
            File.WriteAllText(
                file,
                string.Concat(lines.Select((line, at) => prefix + line + (at % lfEvery == 0 ? "\n" : "\r\n")))
            );
            repo.Git("add", "large.txt");
        }
        Stage("", lfEvery: 1000);
        repo.Git("commit", "-qm", "old damage");
        Stage("x", lfEvery: 100);

        var (time, memory) = new Measurement(repo, runs).Once(new([[tool, "fix"]]));
        var size = new FileInfo(file).Length >> 20;
        Console.WriteLine($"\n`fix` of {size} MiB with old damage and every line changed: {time:N0} ms and {memory}.");
    }
}
