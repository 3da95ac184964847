using System.CommandLine;
using System.CommandLine.Parsing;
using EolHooks.Core;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Commands;

/// <summary>A command, with the examples that end its help.</summary>
internal abstract class Subcommand : Command
{
    protected Subcommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        SetAction(parsed =>
        {
            RejectUnknownOptions(parsed);
            return (int)Run(parsed);
        });
    }

    public IReadOnlyList<string> Examples { get; }

    protected abstract ExitCode Run(ParseResult parsed);

    protected Option<bool> Flag(string name, string description) =>
        AddOption(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    protected T AddOption<T>(T option)
        where T : Option
    {
        Options.Add(option);
        return option;
    }

    protected Argument<string> Operand(string name, string description, bool optional = false) =>
        Accept(
            new Argument<string>(name)
            {
                Description = description,
                Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
            }
        );

    protected Argument<string[]> Operands(string name, string description) =>
        Accept(new Argument<string[]>(name) { Description = description, Arity = ArgumentArity.ZeroOrMore });

    private T Accept<T>(T argument)
        where T : Argument
    {
        Arguments.Add(argument);
        return argument;
    }

    /// <summary>
    /// The parser would take a mistyped option for an operand, and the command would then pass with nothing checked.
    /// </summary>
    private void RejectUnknownOptions(ParseResult parsed)
    {
        var operands = Arguments
            .SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value)
            .ToHashSet();
        var unescaped = parsed
            .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument);
        if (unescaped.FirstOrDefault(token => token.Value.StartsWith('-') && operands.Contains(token.Value)) is { } unknown)
        {
            throw new FailureException(
                $"unknown option {Quoting.Argument(unknown.Value)}. See {CommandText.Typed(Name, "--help")}. "
                    + "A path that starts with a dash goes after --."
            );
        }
    }
}
