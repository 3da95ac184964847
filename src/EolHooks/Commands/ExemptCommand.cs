using System.CommandLine;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Reports;

namespace EolHooks.Commands;

internal sealed class ExemptCommand : AttributeCommand
{
    private readonly Argument<string[]> _pathspecs;

    public ExemptCommand()
        : base(
            "exempt",
            "Keep files from being checked or repaired: add -eolhooks for them to .gitattributes, and stage that.",
            "exempt docs/MERGING.md",
            "exempt lib/parser"
        ) => _pathspecs = Operands("pathspec", "Files, folders or git pathspecs.");

    protected override ExitCode Run(ParseResult parsed)
    {
        var pathspecs = parsed.GetValue(_pathspecs) ?? [];
        return Declare(parsed, pathspecs, "exempt", (repository, transaction) =>
            new Exempter(repository).Run(pathspecs, transaction)
        );
    }
}
