using System.CommandLine;
using EolHooks.Core;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Reports;

namespace EolHooks.Commands;

internal sealed class ConvertCommand : AttributeCommand
{
    private readonly Argument<string> _ending;
    private readonly Argument<string[]> _pathspecs;

    public ConvertCommand()
        : base(
            "convert",
            "Change files to another ending on purpose: declare it in .gitattributes, convert them, and stage both.",
            "convert lf src/App.cs",
            "convert crlf --dry-run tools"
        )
    {
        _ending = Operand("ending", "The ending to store: lf or crlf.");
        _ending.CompletionSources.Add("lf", "crlf");
        _pathspecs = Operands("pathspec", "Files, folders or git pathspecs.");
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var (name, pathspecs) = (parsed.GetRequiredValue(_ending), parsed.GetValue(_pathspecs) ?? []);
        var ending = Endings.Parse(name.ToLowerInvariant())
            ?? throw new FailureException($"convert takes the ending first, lf or crlf, and not {Quoting.Argument(name)}.");
        return Declare(parsed, pathspecs, $"declared and stored as {ending.Name()}", (repository, transaction) =>
            new Converter(repository, ending, StatusLine.Progress).Run(pathspecs, transaction)
        );
    }
}
