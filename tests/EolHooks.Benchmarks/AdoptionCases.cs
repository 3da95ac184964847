namespace EolHooks.Benchmarks;

/// <summary>doctor and init in a clone that has never used eolhooks, at one size and at a tenth of it.</summary>
internal sealed class AdoptionCases(string tool, CaseFilter filter, int files)
{
    private const int RunsOfSmall = 3;

    private static readonly string[][] Commands = [["doctor"], ["init"], ["doctor", "--fix"], ["init", "--apply"]];

    public void Print()
    {
        Console.WriteLine(
            $"\n| Command | {files / 10:N0} files | {files:N0} files | Ratio | Peak memory |\n|---|---|---|---|---|"
        );
        using var small = Generate(files / 10);
        using var large = Generate(files);
        var mustUndo = false;
        foreach (var command in Commands.Where(command => filter.Has(string.Concat(command).Replace("--", "-"))))
        {
            var writes = command.Length > 1;
            (double Milliseconds, string Memory) Run(SampleRepository repo, bool undoFirst) =>
                new Measurement(repo, runs: 1).Once(
                    new([[tool, .. command]]) { Prepare = undoFirst ? () => repo.Run([tool, "undo"]) : null, ExpectedOutput = "" }
                );

            var few = Measurement.Median(Enumerable.Range(0, RunsOfSmall).Select(_ => Run(small, writes).Milliseconds));
            var (many, memory) = Run(large, mustUndo);
            mustUndo = writes;
            Console.WriteLine($"| `{string.Join(' ', command)}` | {few:N0} ms | {many:N0} ms | {many / few:F1} | {memory} |");
        }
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
