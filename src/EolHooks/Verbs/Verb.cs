using System.CommandLine;
using EolHooks.Core;

namespace EolHooks.Verbs;

/// <summary>A command, with the examples that end its help.</summary>
internal abstract class Verb : Command
{
    protected Verb(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        SetAction(parsed => (int)Run(parsed));
    }

    public IReadOnlyList<string> Examples { get; }

    protected abstract Exit Run(ParseResult parsed);

    protected Option<bool> Flag(string name, string description) => Adopt(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    protected T Adopt<T>(T option)
        where T : Option
    {
        Options.Add(option);
        return option;
    }

    protected Argument<string[]> Operands(string name, string description, ArgumentArity arity)
    {
        var argument = new Argument<string[]>(name) { Description = description, Arity = arity };
        Arguments.Add(argument);
        return argument;
    }

    /// <summary>The parser would take a mistyped option for an operand, and the command would then pass with nothing checked.</summary>
    protected static string[] Values(ParseResult parsed, Argument<string[]> operands)
    {
        var values = parsed.GetValue(operands) ?? [];
        var unescaped = parsed.Tokens.TakeWhile(token => token.Type != System.CommandLine.Parsing.TokenType.DoubleDash)
            .Where(token => token.Type == System.CommandLine.Parsing.TokenType.Argument).Select(token => token.Value);
        return unescaped.FirstOrDefault(value => value.StartsWith('-') && values.Contains(value)) is { } unknown
            ? throw new FailureException($"unknown option {Quoting.Argument(unknown)}. See eolhooks {parsed.CommandResult.Command.Name} --help. A path that starts with a dash goes after --.")
            : values;
    }
}
