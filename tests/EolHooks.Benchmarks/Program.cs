using System.CommandLine;
using EolHooks.Benchmarks;

var tool = new Option<FileInfo>("--tool") { Description = "The installed eolhooks to time.", Required = true };
var prek = new Option<FileInfo>("--prek") { Description = "The native binary of prek, the first peer." };
var preCommit = new Option<FileInfo>("--pre-commit")
{
    Description = "pre-commit, the second peer. It needs mixed-line-ending on PATH.",
};
var clone = new Option<DirectoryInfo>("--clone") { Description = "Time a copy of this repository instead of generated ones." };
var sizes = new Option<int[]>("--files")
{
    Description = "The sizes of the generated repositories.",
    DefaultValueFactory = _ => [10_000, 100_000],
    AllowMultipleArgumentsPerToken = true,
};
var runs = new Option<int>("--runs") { Description = "Timed runs of each command.", DefaultValueFactory = _ => 11 };
var beside = new Option<bool>("--beside-git")
{
    Description = "Time the scanner, merges, the conflict hook and a large repair instead.",
};
var root = new RootCommand("Times eolhooks and its peers in turn, and prints medians, ratios and peak memory.")
{
    tool.AcceptExistingOnly(),
    prek.AcceptExistingOnly(),
    preCommit.AcceptExistingOnly(),
    clone.AcceptExistingOnly(),
    sizes,
    runs,
    beside,
};

root.SetAction(parsed =>
{
    var contenders = new Contenders(
        parsed.GetRequiredValue(tool).FullName,
        parsed.GetValue(prek)?.FullName,
        parsed.GetValue(preCommit)?.FullName
    );
    if (parsed.GetValue(beside))
    {
        ScannerSpeed.Print();
        new GitCases(contenders.Tool, parsed.GetValue(runs)).Print();
        return;
    }
    Func<Workbench>[] benches = parsed.GetValue(clone) is { } source
        ? [() => Workbench.CopyOf(source.FullName)]
        : [.. parsed.GetRequiredValue(sizes).Select(size => (Func<Workbench>)(() => Workbench.Generate(size)))];
    foreach (var make in benches)
    {
        using var bench = make();
        new Cases(bench, contenders, parsed.GetValue(runs)).Print();
    }
});
return root.Parse(args).Invoke();
