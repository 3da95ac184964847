using EolHooks.Core;
using EolHooks.Core.Judging;
using EolHooks.Git;
using EolHooks.Git.Locating;

namespace EolHooks.Installing;

/// <param name="Mode">Null leaves the setting as it is.</param>
internal sealed record InstallOptions(string? Mode, bool MergeDriver, bool PrePush, bool Server, bool Force);

/// <summary>Writes the shims and the config.</summary>
/// <param name="say">Told of each thing as it is done.</param>
internal sealed class Installer(Repository repository, Action<string> say)
{
    private readonly Layout _layout = repository.Layout;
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
        Admit(options);
        var location = ToolLocation.OfThisProcess();
        string[] asked =
        [
            .. options.Server ? [HookNames.PreReceive] : HookNames.Default,
            .. options.PrePush ? [HookNames.PrePush] : Array.Empty<string>(),
        ];
        // Shims from an earlier install are brought up to date too, in case the tool has moved.
        var hooks = HookNames.All.Where(hook => asked.Contains(hook) || Shim.For(_folder, hook).IsOurs).ToList();

        Record(options.Mode);
        Directory.CreateDirectory(_folder);
        var changed = hooks.ConvertAll(hook => Place(hook, location)).Contains(true);
        say($"{(changed ? "installed" : "already installed:")} {string.Join(", ", hooks)} in {Quoting.Name(_folder)}");
        MirrorSavedHooks(hooks);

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

        var driver = new DriverSetup(repository);
        if (options.MergeDriver)
            driver.Install(location).ToList().ForEach(say);
        else if (driver.IsConfigured)
            driver.Refresh(location);
    }

    private void Admit(InstallOptions options)
    {
        GitVersion.Require(repository);
        if (_layout.Root is null && !options.Server)
        {
            throw new FailureException(
                "this repository has no work tree, so no commit is made in it. To check what is pushed to it: eolhooks install --server"
            );
        }

        if (WhyShared(repository) is { } why && !options.Force)
        {
            throw new FailureException(
                $"{why}: {Quoting.Name(_folder)}. Add this line to the pre-commit hook there, and its like to pre-merge-commit, post-merge and post-rewrite: "
                    + "`eolhooks hook pre-commit \"$@\"`. Or install there anyway, with --force."
            );
        }
        if (Path.Exists(_folder) && !Directory.Exists(_folder))
            throw new FailureException($"the hooks folder, {Quoting.Name(_folder)}, is not a folder. See core.hooksPath.");
    }

    private void Record(string? mode)
    {
        var record = InstallRecord.Read(_layout);
        var local = repository.Config.Local(Settings.ModeKey);
        if (mode is not null && mode != local)
        {
            record = record with
            {
                Mode = mode,
                ModeBefore = record.Mode is not null && record.Mode == local ? record.ModeBefore : local,
            };
        }

        record = record with { MadeHooksDir = record.MadeHooksDir || !Directory.Exists(_folder) };
        (_folder == InstallRecord.DefaultHooksDir(_layout) ? record : record with { HooksDir = _folder }).Write(_layout);
    }

    private bool Place(string hook, ToolLocation location)
    {
        var shim = Shim.For(_folder, hook);
        var saved = new SavedHook(Path.Join(_folder, hook));
        var saves = shim.IsOccupied && !shim.IsOurs;
        if (saves)
        {
            if (saved.Save() is { } shelved)
            {
                say(
                    $"the {hook} hook that was saved before had been replaced. It is kept, but not run, as {Path.GetFileName(shelved)}"
                );
            }

            say($"your {hook} hook is kept as {Path.GetFileName(saved.Path)}, and runs first.");
        }
        else if (shim is { IsOurs: true, IsEdited: true })
        {
            say(
                $"the {hook} shim had been edited. That version is kept as {Path.GetFileName(SavedHook.Shelve(shim.Path, shim.Path + ".edited"))}"
            );
        }

        try
        {
            return shim.Write("shim", location, ("HOOK", hook), ("SHELL", saved.Shell), ("MIRROR", new Mirror(_folder).Name));
        }
        catch when (saves)
        {
            saved.Restore(shim.Path);
            throw;
        }
    }

    private void MirrorSavedHooks(List<string> hooks)
    {
        var needed = hooks
            .Select(hook => new SavedHook(Path.Join(_folder, hook)))
            .Any(saved => saved is { Exists: true, Shell: "" });
        if (needed && !new Mirror(_folder).Build())
        {
            say(
                $"links cannot be made here, so a saved hook that is not a shell script will see its name end in {SavedHook.Suffix}."
            );
        }
    }
}
