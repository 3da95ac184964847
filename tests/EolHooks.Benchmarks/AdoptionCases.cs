namespace EolHooks.Benchmarks;

/// <summary>doctor and init in a clone that has never used eolhooks, at one size and at a tenth of it.</summary>
internal sealed class AdoptionCases(string tool, CaseFilter filter, int files)
{
    private const int Runs = 3;

    private static readonly string[][] Commands = [["doctor"], ["init"], ["doctor", "--fix"], ["init", "--apply"]];

    public void Print()
    {
        Console.WriteLine(
            $"\n| Command | {files / 10:N0} files | {files:N0} files | Ratio | Peak memory |\n|---|---|---|---|---|"
        );
        using var small = Generate(files / 10);
        using var large = Generate(files);
        foreach (var command in Commands.Where(command => filter.Has(string.Concat(command).Replace("--", "-"))))
        {
            var (few, (many, memory)) = (Median(small, command).Milliseconds, Median(large, command));
            Console.WriteLine($"| `{string.Join(' ', command)}` | {few:N0} ms | {many:N0} ms | {many / few:F1} | {memory} |");
        }
    }

    private (double Milliseconds, string Memory) Median(SampleRepository repo, string[] command)
    {
        var job = new Job([[tool, .. command]]) { Prepare = () => repo.Run([tool, "undo"]), ExpectedOutput = "" };
        return Enumerable.Range(0, Runs).Select(_ => new Measurement(repo, runs: 1).Once(job)).Order().ElementAt(Runs / 2);
    }

    /// <summary>Small files stored with CRLF. Every tenth is a script stored with LF, which the checkout gives CRLF.</summary>
    private static SampleRepository Generate(int files) =>
        SampleRepository.Generate(
            Enumerable
                .Range(0, files)
                .Select(number =>
                    number % 10 == 0 ? (".sh", $"#!/bin/sh\necho {number}\n") : (".cs", $"// {number}\r\nx();\r\n")
                ),
            autoCrlf: true
        );
}
