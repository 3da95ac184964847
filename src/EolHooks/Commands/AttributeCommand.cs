using System.CommandLine;
using EolHooks.Core;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Commands;

/// <summary>What convert and exempt share: they add lines to .gitattributes, and can be undone.</summary>
internal abstract class AttributeCommand : Subcommand
{
    private readonly Option<bool> _dryRun;

    protected AttributeCommand(string name, string description, params string[] examples)
        : base(name, description, examples) => _dryRun = Flag("--dry-run", "Say what would change, and write nothing.");

    /// <param name="state">What the files are afterwards, as in "a.cs is ...".</param>
    protected ExitCode Declare(
        ParseResult parsed,
        string[] pathspecs,
        string state,
        Func<Repository, Transaction?, AttributeEditResult> declare
    )
    {
        if (pathspecs.Length == 0)
        {
            var help = CommandText.Typed(Name, "--help");
            throw new FailureException($"{Name} needs a file, a folder or a pathspec. See {help}");
        }
        var dryRun = parsed.GetValue(_dryRun);
        using var repository = Repository.Open();
        repository.RequireWorkTree();
        using var workTreeLock = dryRun ? null : WorkTreeLock.Acquire(repository, StatusLine.Progress);
        using var transaction = workTreeLock is null ? null : new Transaction(repository, workTreeLock, Name);
        var declared = declare(repository, transaction);

        List(declared.Lines, line =>
            [new($"{line.File}: ", TextStyle.Bold), new(dryRun ? "would add" : "added", TextStyle.Success), $": {line.Text}"]
        );
        List(declared.Converted, path =>
            [new($"{path}: ", TextStyle.Bold), new(dryRun ? "would be converted" : "converted", TextStyle.Success)]
        );
        List(declared.Skipped, file =>
            [new($"{file.Path}: ", TextStyle.Bold), new("left", TextStyle.Warning), $": {ConversionFailureText.Of(file.Why)}"]
        );

        var files = declared.Files is [var only] ? $"{only} is" : $"{Words.Number(declared.Files.Count)} files are";
        Terminal.Out.Say(
            declared.Busy.Count > 0
                ? $"left {PathList.Of(declared.Busy)}, which another program was using. Close it, and run this again."
            : declared.Lines.Count + declared.Converted.Count == 0 ? $"nothing to do: {files} {state} already."
            : dryRun ? "a dry run. Nothing was written."
            : $"{files} {state} now, and that is staged for your next commit. {CommandText.Undo}"
        );
        return declared.Busy.Count > 0 ? ExitCode.Problems : ExitCode.Clean;
    }

    private static void List<T>(IReadOnlyList<T> items, Func<T, StyledText[]> line)
    {
        foreach (var item in items.Take(ReportLimits.InCommand))
            Terminal.Out.Line(line(item));
        if (items.Count > ReportLimits.InCommand)
            Terminal.Out.Line($"... and {Words.Number(items.Count - ReportLimits.InCommand)} more.");
    }
}
