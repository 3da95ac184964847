using System.CommandLine;
using EolHooks.Core;
using EolHooks.Engine.Selections;
using EolHooks.Explanations;
using EolHooks.Git;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Commands;

internal sealed class ExplainCommand : Subcommand
{
    private readonly Argument<string> _path;

    public ExplainCommand()
        : base(
            "explain",
            "Show one file's endings, what git does to them, and what is expected and why.",
            "explain src/App.cs"
        ) => _path = Operand("path", "The file.");

    protected override ExitCode Run(ParseResult parsed)
    {
        var name = parsed.GetRequiredValue(_path);
        using var repository = Repository.Open();
        var path = Pathspecs.Resolve(repository, name);
        return path.Text.Length > 0
            ? new Explanation(repository, new(repository, path, StatusLine.Progress)).Print()
            : throw new FailureException($"explain takes one file. For the whole repository, run {CommandText.Typed("doctor")}.");
    }
}
