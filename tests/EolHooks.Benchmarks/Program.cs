using System.CommandLine;
using EolHooks.Benchmarks;

var tool = new Option<FileInfo>("--tool") { Description = "The installed eolhooks to time.", Required = true };
var prek = new Option<FileInfo>("--prek") { Description = "The native binary of prek, the first peer." };
var preCommit = new Option<FileInfo>("--pre-commit")
{
    Description = "pre-commit, the second peer. It needs mixed-line-ending on PATH.",
};
var clone = new Option<DirectoryInfo>("--clone") { Description = "Compare with the peers in a copy of this repository." };
var files = new Option<int>("--files")
{
    Description = "The number of files in the generated repositories.",
    DefaultValueFactory = _ => 100_000,
};
var runs = new Option<int>("--runs") { Description = "Timed runs of each command.", DefaultValueFactory = _ => 11 };
var only = new Option<string[]>("--only")
{
    Description = "The cases, or groups of cases, to run.",
    AllowMultipleArgumentsPerToken = true,
};
only.AcceptOnlyFromAmong(CaseFilter.Names);
var root = new RootCommand("Times eolhooks and its peers in turn, and prints medians, ratios and peak memory.")
{
    tool.AcceptExistingOnly(),
    prek.AcceptExistingOnly(),
    preCommit.AcceptExistingOnly(),
    clone.AcceptExistingOnly(),
    files,
    runs,
    only,
};

root.SetAction(parsed =>
{
    var programs = new Programs(
        parsed.GetRequiredValue(tool).FullName,
        parsed.GetValue(prek)?.FullName,
        parsed.GetValue(preCommit)?.FullName
    );
    var (filter, size, times) = (new CaseFilter(parsed.GetValue(only) ?? []), parsed.GetValue(files), parsed.GetValue(runs));
    if (filter.HasAnyOf("peers"))
    {
        var source = parsed.GetValue(clone)?.FullName;
        using var repo = source is null ? SampleRepository.Generate(size) : SampleRepository.CopyOf(source);
        new PeerCases(repo, programs, filter, times).Print();
    }
    new GitCases(programs.Tool, filter, times).Print();
    new LargeFileCases(programs.Tool, filter, times).Print();
    if (filter.HasAnyOf("adoption"))
        new AdoptionCases(programs.Tool, filter, size).Print();
});
return root.Parse(args).Invoke();
