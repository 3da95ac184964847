using System.CommandLine;
using EolHooks.Advisors;
using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Git;
using EolHooks.Installation;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Commands;

internal sealed class InstallCommand : Subcommand
{
    private readonly Option<string> _mode;
    private readonly Option<bool> _global,
        _mergeDriver,
        _prePush,
        _noConflictHook,
        _conflictHook,
        _server,
        _force,
        _manager;
    private readonly Argument<string> _folder;

    public InstallCommand()
        : base(
            "install",
            "Write the hooks into a repository, with what its .eolhooks asks for.",
            "install",
            "install --global",
            "install --manager",
            "install --mode fix --merge-driver",
            "install --server --mode block /srv/git/app.git"
        )
    {
        _folder = Operand("dir", "The repository. The default is the current folder.", optional: true);
        _global = Flag("--global", "Guard every repository of yours that has an .eolhooks. With --mode, every repository.");
        _mode = AddOption(new Option<string>("--mode"));
        _mode.Description = "What the hooks do about damage, whatever .eolhooks says.";
        _mode.AcceptOnlyFromAmong([.. Settings.Modes.Select(mode => mode.Name)]);
        _mergeDriver = Flag("--merge-driver", "Settle line-ending conflicts inside git. Git's -X options then have no effect.");
        _prePush = Flag("--pre-push", "Also check what is pushed.");
        _noConflictHook = Flag("--no-conflict-hook", "Leave out post-index-change, the hook that reports conflicts.");
        _conflictHook = Flag("--conflict-hook", "Take back an earlier --no-conflict-hook.");
        _server = Flag("--server", "Install pre-receive alone, for a repository that others push to.");
        _force = Flag("--force", "Install even into a hooks folder that is shared or inside the work tree.");
        _manager = Flag("--manager", "Add eolhooks to the files of husky, Husky.Net or lefthook, for you to commit.");
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var options = new InstallOptions(
            parsed.GetValue(_mode),
            parsed.GetValue(_mergeDriver),
            parsed.GetValue(_prePush),
            ConflictHook(parsed),
            parsed.GetValue(_server),
            parsed.GetValue(_force),
            parsed.GetValue(_manager)
        );
        if (parsed.GetValue(_global))
        {
            RejectWhatNeedsARepository(parsed);
            new GlobalInstaller(new(), Terminal.Out.Say).Install(options);
            return ExitCode.Clean;
        }
        if (options.Manager && (options.Server || options.Force))
            throw new FailureException($"choose one: --manager or {(options.Server ? "--server" : "--force")}.");

        var folder = parsed.GetValue(_folder);
        using var repository = Repository.Open(folder);
        // The commands in the messages must reach the same repository.
        if (folder is not null)
            CommandText.Folder = Path.Combine(CommandText.Folder ?? "", folder);
        var problem = new Installer(repository, Terminal.Out.Say).Install(options);
        if (problem is not null)
        {
            Terminal.Error.Say(problem.Reason);
            Terminal.Error.Advise(problem.Advice);
        }
        if (problem is { IsRefusal: true })
            return ExitCode.Failed;
        if (!options.Server)
            AdviseRefresh(repository);
        return ExitCode.Clean;
    }

    /// <summary>A clone may have pulled a change of attributes before it had the hooks that would have reported it.</summary>
    private static void AdviseRefresh(Repository repository)
    {
        try
        {
            Terminal.Out.Advise(new InitAdvisor(repository).ToRefresh());
        }
        catch (FailureException failure)
        {
            Terminal.Error.Say($"the hooks are installed, but the files on disk were not examined: {FailureText.Of(failure)}");
        }
    }

    private bool? ConflictHook(ParseResult parsed) =>
        (parsed.GetValue(_conflictHook), parsed.GetValue(_noConflictHook)) switch
        {
            (true, true) => throw new FailureException("choose one: --conflict-hook or --no-conflict-hook."),
            (false, false) => null,
            var (wanted, _) => wanted,
        };

    private void RejectWhatNeedsARepository(ParseResult parsed)
    {
        var local = Array.Find([_mergeDriver, _server, _force, _manager], option => parsed.GetValue(option))?.Name;
        if (local is not null || parsed.GetValue(_folder) is not null)
            throw new FailureException($"{local ?? "a folder"} is for one repository, and does not go with --global.");
    }
}
