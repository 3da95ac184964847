using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Git;
using EolHooks.Git.Configuration;

namespace EolHooks.Installation;

/// <param name="Mode">Null leaves the setting as it is.</param>
/// <param name="ConflictHook">Null keeps the last choice.</param>
internal sealed record InstallOptions(string? Mode, bool MergeDriver, bool PrePush, bool? ConflictHook, bool Server, bool Force);

/// <summary>Writes the shims and the config.</summary>
/// <param name="say">Told of each thing as it is done.</param>
internal sealed class Installer(Repository repository, Action<string> say)
{
    private readonly RepositoryLayout _layout = repository.Layout;
    private readonly string _folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(repository.Layout.HooksDir));

    /// <summary>Why the hooks folder is not this clone's alone, or null.</summary>
    public static string? WhyShared(Repository repository)
    {
        var layout = repository.Layout;
        if (repository.Config["core.hookspath"] is { Scope: "global" or "system" } shared)
            return $"core.hooksPath is set for every repository ({shared.Origin})";
        var inWorkTree =
            layout.Root is { } root
            && Folders.Contains(root, layout.HooksDir)
            && !Folders.Contains(layout.CommonDir, layout.HooksDir);
        return inWorkTree ? "the hooks folder is inside the work tree, where a hook manager keeps it" : null;
    }

    public void Install(InstallOptions options)
    {
        var git = GitVersion.Require(repository);
        var team = options.Server ? RequiredSetup.None : RequiredSetup.Read(repository);
        options = options with { PrePush = options.PrePush || team.PrePush };
        var ownsHooks = Admit(options, new(repository, git));
        var (location, sharing) = (ToolLocation.OfThisProcess(), SharedPermissions.Of(repository.Config));
        var record = Record(options, ownsHooks);
        try
        {
            if (ownsHooks)
                PlaceHooks(new(_folder, sharing, say), options, record, location);
            else
                say($"git reaches eolhooks already, so the hooks in {Quoting.Name(_folder)} are left as they are.");
            SetMode(options);
            var driver = new DriverSetup(repository);
            if (options.MergeDriver || (team.MergeDriver && !driver.IsConfigured))
                driver.Install(location).ToList().ForEach(say);
            else if (driver.IsConfigured)
                driver.Refresh(location);
        }
        finally
        {
            sharing.ApplyWithFiles(InstallRecord.Home(_layout));
        }
    }

    private void PlaceHooks(HookFolder folder, InstallOptions options, InstallRecord record, ToolLocation location)
    {
        HashSet<string> wanted = [.. options.Server ? [HookNames.PreReceive] : HookNames.Default];
        if (options.PrePush)
            wanted.Add(HookNames.PrePush);
        // Shims from an earlier install are brought up to date too, in case the tool has moved.
        wanted.UnionWith(HookNames.All.Where(hook => Shim.For(_folder, hook) is { IsOurs: true, FollowsGlobal: false }));
        if (record.NoConflictHook)
        {
            wanted.Remove(HookNames.PostIndexChange);
            folder.Remove(HookNames.PostIndexChange);
        }

        var hooks = Array.FindAll(HookNames.All, wanted.Contains);
        var done = folder.Place(hooks, location) ? "installed" : "already installed:";
        say($"{done} {string.Join(", ", hooks)} in {Quoting.Name(_folder)}");
    }

    private void SetMode(InstallOptions options)
    {
        if (options.Mode is { } mode)
        {
            if (repository.Config.Local(Settings.ModeKey) != mode)
                GitConfig.WriteLocal(repository, Settings.ModeKey, mode);
            say($"the mode in this clone is {mode}.");
        }
        else if (options.Server && repository.Config[Settings.ModeKey] is null)
        {
            say("a pushed .eolhooks decides the mode. To fix it here instead: eolhooks install --server --mode block");
        }
    }

    /// <returns>
    /// False where the hooks are another's and call us, so that only the mode and the driver are left to set up.
    /// </returns>
    private bool Admit(InstallOptions options, HookCallers callers)
    {
        if (_layout.Root is null && !options.Server)
        {
            throw new FailureException(
                "this repository has no work tree, so no commit is made in it. To check what is pushed to it: eolhooks install --server"
            );
        }
        if (Path.Exists(_folder) && !Directory.Exists(_folder))
            throw new FailureException($"the hooks folder, {Quoting.Name(_folder)}, is not a folder. See core.hooksPath.");
        if (WhyShared(repository) is not { } why || options.Force || WasForced())
            return true;

        var hasEssential = callers.Manager is not null || HookNames.Essential.All(callers.Calls);
        var hasPush = !options.PrePush || callers.Calls(HookNames.PrePush) || callers.ManagerCalls(HookNames.PrePush);
        if (hasEssential && hasPush && !options.Server)
            return false;
        var others = HookNames.Essential[1..].Concat(options.PrePush ? [HookNames.PrePush] : []);
        throw new FailureException(
            $"{why}: {Quoting.Name(_folder)}. Add this line to the pre-commit hook there, and its like to {string.Join(", ", others)}: "
                + "`eolhooks hook pre-commit \"$@\"`. Or install there anyway, with --force."
        );
    }

    private bool WasForced() =>
        InstallRecord.Read(_layout).HooksDir == _folder && HookNames.All.Any(hook => Shim.For(_folder, hook).IsOurs);

    private InstallRecord Record(InstallOptions options, bool ownsHooks)
    {
        var record = InstallRecord.Read(_layout);
        var local = repository.Config.Local(Settings.ModeKey);
        if (options.Mode is { } mode && mode != local)
        {
            record = record with
            {
                Mode = mode,
                ModeBefore = record.Mode is not null && record.Mode == local ? record.ModeBefore : local,
            };
        }

        record = record with
        {
            HooksDir = ownsHooks && _folder != InstallRecord.DefaultHooksDir(_layout) ? _folder : record.HooksDir,
            MadeHooksDir = record.MadeHooksDir || (ownsHooks && !Directory.Exists(_folder)),
            NoConflictHook = !options.ConflictHook ?? record.NoConflictHook,
        };
        record.Write(_layout);
        return record;
    }
}
