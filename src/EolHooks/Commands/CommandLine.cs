using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using EolHooks.Core;
using EolHooks.Engine.Remedies;
using EolHooks.Wording;

namespace EolHooks.Commands;

internal static class CommandLine
{
    public static int Run(string[] args)
    {
        var root = new RootCommand("Keeps line-ending damage out of a git repository, and repairs what merges bring in.")
        {
            new InstallCommand(),
            new UninstallCommand(),
            new CheckCommand(),
            new FixCommand(),
            new ConvertCommand(),
            new ExemptCommand(),
            new RefreshCommand(),
            new ResolveCommand(),
            new UndoCommand(),
            new ExplainCommand(),
            new DoctorCommand(),
            new InitCommand(),
            new HookCommand(),
            new CompletionCommand(),
        };
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples(new HelpAction());

        // A file's name may start with @.
        var parsed = root.Parse(args.Length > 0 ? args : ["--help"], new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            var problem = parsed.UnmatchedTokens is [var token, ..]
                ? $"unknown command or argument {Quoting.Argument(token)}."
                : string.Join(' ', parsed.Errors[0].Message.Split(['\n', '\r', '\t'], StringSplitOptions.RemoveEmptyEntries));
            throw new FailureException($"{problem} {SeeHelp(parsed.CommandResult.Command)}");
        }
        RejectFlagValues(parsed.CommandResult.Command, args);
        return parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    }

    /// <summary>The parser would take a flag's value for a path, and the command would then pass with nothing checked.</summary>
    private static void RejectFlagValues(Command command, string[] args)
    {
        var flags = command
            .Options.Where(option => option.Arity.MaximumNumberOfValues == 0)
            .Select(option => option.Name)
            .ToHashSet();
        var words = args.TakeWhile(word => word != "--").ToList();
        foreach (var (word, next) in words.Zip([.. words.Skip(1), ""]))
        {
            var name = word.Split('=', ':')[0];
            if (flags.Contains(name) && (name != word || (bool.TryParse(next, out _) && !Path.Exists(next))))
                throw new FailureException($"{name} takes no value. Give it or leave it out. {SeeHelp(command)}");
        }
    }

    private static string SeeHelp(Command command) =>
        $"See {(command is Subcommand ? Remedy.EolHooks(command.Name, "--help") : Remedy.EolHooks("--help")).AsTyped()}.";

    private sealed class HelpWithExamples(HelpAction help) : SynchronousCommandLineAction
    {
        private static readonly string[] FirstSteps = ["install", "check --all", "fix", "resolve", "-C ../other-clone doctor"];

        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var exit = help.Invoke(parseResult);
            var output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Examples:");
            foreach (var example in (parseResult.CommandResult.Command as Subcommand)?.Examples ?? FirstSteps)
                output.WriteLine($"  eolhooks {example}");
            return exit;
        }
    }
}
