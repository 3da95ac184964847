using System.CommandLine;
using EolHooks.Core;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Reports;

namespace EolHooks.Commands;

/// <summary>What convert and exempt share: they add lines to .gitattributes, and can be undone.</summary>
internal abstract class DeclaringVerb : Verb
{
    private readonly Option<bool> _dryRun;

    protected DeclaringVerb(string name, string description, params string[] examples)
        : base(name, description, examples) => _dryRun = Flag("--dry-run", "Say what would change, and write nothing.");

    /// <param name="state">What the files are afterwards, as in "a.cs is ...".</param>
    protected Exit Declare(ParseResult parsed, string[] pathspecs, string state, Func<Repository, Transaction?, Declared> declare)
    {
        if (pathspecs.Length == 0)
            throw new FailureException($"{Name} needs a file, a folder or a pathspec. See eolhooks {Name} --help.");
        var dryRun = parsed.GetValue(_dryRun);
        using var repository = Repository.Open();
        repository.RequireWorkTree();
        using var workshop = dryRun ? null : Workshop.Enter(repository, StatusLine.Progress);
        using var transaction = workshop is null ? null : new Transaction(repository, workshop, Name);
        var declared = declare(repository, transaction);

        List(declared.Lines, line =>
            [new($"{line.File}: ", Tone.Strong), new(dryRun ? "would add" : "added", Tone.Good), $": {line.Text}"]
        );
        List(declared.Converted, path =>
            [new($"{path}: ", Tone.Strong), new(dryRun ? "would be converted" : "converted", Tone.Good)]
        );
        List(declared.Skipped, file => [new($"{file.Path}: ", Tone.Strong), new("left", Tone.Doubtful), $": {file.Why}"]);

        var files = declared.Files is [var only] ? $"{only} is" : $"{Words.Number(declared.Files.Count)} files are";
        Terminal.Out.Say(
            declared.Busy.Count > 0
                ? $"left {PathList.Of(declared.Busy)}, which another program was using. Close it, and run this again."
            : declared.Lines.Count + declared.Converted.Count == 0 ? $"nothing to do: {files} {state} already."
            : dryRun ? "a dry run. Nothing was written."
            : $"{files} {state} now, and that is staged for your next commit. {AdviceReport.Undo}"
        );
        return declared.Busy.Count > 0 ? Exit.Problems : Exit.Clean;
    }

    private static void List<T>(IReadOnlyList<T> items, Func<T, Ink[]> line)
    {
        foreach (var item in items.Take(Showcase.InCommand))
            Terminal.Out.Line(line(item));
        if (items.Count > Showcase.InCommand)
            Terminal.Out.Line($"... and {Words.Number(items.Count - Showcase.InCommand)} more.");
    }
}
