using System.CommandLine;
using EolHooks.Core;
using EolHooks.Git;
using EolHooks.Hooks;
using EolHooks.Installation;
using EolHooks.Reports;

namespace EolHooks.Commands;

internal sealed class HookCommand : Subcommand
{
    private readonly Argument<string> _name;
    private readonly Argument<string[]> _arguments;

    public HookCommand()
        : base("hook", "Run one hook. Shims and other hook managers call this.", "hook pre-commit", "hook post-merge \"$@\"")
    {
        _name = Operand("name", $"One of {string.Join(", ", HookNames.All)}.");
        _name.CompletionSources.Add(HookNames.All);
        _name.HelpName = "name";
        _arguments = Operands("arg", "The arguments that git gave the hook.");
    }

    public static ExitCode Run(string name, string[] arguments)
    {
        if (arguments is [ManagerStages.Mark, .. var files])
            return RunForManager(name, files);
        // An entry from an earlier release has no mark, but the manager names a range in the environment all the same.
        if (name == HookNames.PreCommit && arguments is [] && ManagerStages.Of([]) == ManagerStage.Range)
            return RunForManager(name, []);

        var globalMark = arguments.Take(1).FirstOrDefault(GlobalHook.IsMark);
        arguments = globalMark is null ? arguments : arguments[1..];
        // pre-commit and prek pass git's arguments in the environment.
        var first = arguments.FirstOrDefault()
            ?? Environment.GetEnvironmentVariable(
                name == HookNames.PostMerge ? "PRE_COMMIT_IS_SQUASH_MERGE" : "PRE_COMMIT_REWRITE_COMMAND"
            );
        // An amend has been through pre-commit.
        if (name == HookNames.PostRewrite && first != "rebase")
            return ExitCode.Clean;

        using var repository = Repository.Open();
        if (globalMark is not null && !GlobalHook.IsWanted(repository, name, globalMark))
            return ExitCode.Clean;
        return name switch
        {
            HookNames.PreCommit or HookNames.PreMergeCommit => new CommitGate(repository, name).Run(),
            HookNames.PostMerge => new PostMergeHook(repository, name).Merged(squash: first == "1"),
            HookNames.PostRewrite => new PostMergeHook(repository, name).Rebased(),
            HookNames.PostIndexChange => new ConflictHook(repository).Run(arguments),
            HookNames.PrePush => PushHooks.PrePush(repository, arguments, Input()),
            HookNames.PreReceive => PushHooks.PreReceive(repository, Input()),
            HookNames.MergeDriver => new MergeDriver(repository).Run(arguments),
            _ => throw new FailureException(
                $"unknown hook {Quoting.Argument(name)}. Accepted: {string.Join(", ", HookNames.All)}."
            ),
        };
    }

    protected override ExitCode Run(ParseResult parsed) => Run(parsed.GetRequiredValue(_name), parsed.GetValue(_arguments) ?? []);

    private static ExitCode RunForManager(string name, string[] files)
    {
        using var repository = Repository.Open();
        return (name, ManagerStages.Of(files)) switch
        {
            (HookNames.PreCommit, ManagerStage.Commit) => new CommitGate(repository, name).Run(),
            (HookNames.PreMergeCommit, ManagerStage.MergeCommit) => new CommitGate(repository, name).Run(),
            (HookNames.PrePush, ManagerStage.Push) => PushHooks.PrePush(repository, [], []),
            (HookNames.PreCommit or HookNames.PrePush, ManagerStage.Range) => new ManagerRun(repository).Range(),
            (HookNames.PreCommit, ManagerStage.Files) => new ManagerRun(repository).Files(files),
            _ => ExitCode.Clean,
        };
    }

    private static byte[] Input()
    {
        using var input = new MemoryStream();
        if (Console.IsInputRedirected)
            Console.OpenStandardInput().CopyTo(input);
        return input.ToArray();
    }
}
