using System.CommandLine;
using EolHooks.Core;
using EolHooks.Engine.Remedies;
using EolHooks.Git;
using EolHooks.Git.Configuration;
using EolHooks.Installation;
using EolHooks.Reports;

namespace EolHooks.Commands;

internal sealed class UninstallCommand : Subcommand
{
    private readonly Argument<string> _folder;
    private readonly Option<bool> _global,
        _mergeDriver;
    private bool _acted;

    public UninstallCommand()
        : base(
            "uninstall",
            "Reverse install, and put earlier hooks back.",
            "uninstall",
            "uninstall --merge-driver",
            "uninstall --global"
        )
    {
        _folder = Operand("dir", "The repository. The default is the current folder.", optional: true);
        _global = Flag("--global", "Reverse install --global, and restore your git config.");
        _mergeDriver = Flag("--merge-driver", "Remove the merge driver alone.");
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var (folder, driverAlone) = (parsed.GetValue(_folder), parsed.GetValue(_mergeDriver));
        if (parsed.GetValue(_global))
        {
            if ((driverAlone ? _mergeDriver.Name : folder is null ? null : "a folder") is { } local)
                throw new FailureException($"{local} is for one repository, and does not go with --global.");
            new GlobalUninstaller(new(), Say).Uninstall();
            SayIfIdle("there is no global install");
            return ExitCode.Clean;
        }

        using var repository = Repository.Open(folder);
        if (driverAlone)
            RemoveDriver(repository, folder);
        else
            RemoveAll(repository, folder);
        return ExitCode.Clean;
    }

    private void RemoveDriver(Repository repository, string? folder)
    {
        new Uninstaller(repository, Say).RemoveDriver();
        SayIfIdle("this repository has no merge driver");
        if (RequiredSetup.ReadIfValid(repository).MergeDriver)
        {
            Terminal.Out.Say("the settings ask for the driver, so the next install brings it back.");
            Offer("this clone is to stay without it", Remedy.Git("config", "eolhooks.mergeDriver", "false").In(folder));
        }
    }

    private void RemoveAll(Repository repository, string? folder)
    {
        new Uninstaller(repository, Say).Uninstall();
        SayIfIdle("this repository has no install of its own");
        var callers = new HookCallers(repository, GitVersion.Require(repository));
        if (callers.ManagerFile(HookNames.PreCommit) is { } file)
            Terminal.Out.Say($"a hook manager still runs eolhooks. To end that for everyone, edit {Quoting.Name(file)}.");
        else if (callers.GlobalCalls(HookNames.PreCommit))
            Terminal.Out.Say("the global install still guards this repository.");
        else
            return;
        Offer("nothing should be checked in this clone", Remedy.Git("config", "eolhooks.mode", "off").In(folder));
    }

    private static void Offer(string condition, Remedy remedy) =>
        Terminal.Out.Advise(Advice.None with { Choices = [new(condition, remedy)] });

    private void Say(string line)
    {
        _acted = true;
        Terminal.Out.Say(line);
    }

    private void SayIfIdle(string why)
    {
        if (!_acted)
            Terminal.Out.Say($"nothing to remove: {why}.");
    }
}
