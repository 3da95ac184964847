using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Locations;

namespace EolHooks.Installation;

/// <summary>
/// A folder of hooks, in a repository or a template. Puts shims in and takes them out, and loses no hook of the user's.
/// </summary>
/// <param name="say">Told of each thing as it is done.</param>
internal sealed class HookFolder(string folder, SharedPermissions sharing, Action<string> say)
{
    private readonly HookLinkFolder _links = new(folder);

    /// <param name="globalScripts">For a template: the folder of the scripts that its shims hand over to.</param>
    /// <returns>Whether anything changed.</returns>
    public bool Place(IReadOnlyList<string> hooks, string? globalScripts = null)
    {
        sharing.CreateFolder(folder);
        var changed = hooks.Select(hook => Place(hook, globalScripts)).ToList().Contains(true);
        LinkSavedHooks(hooks);
        return changed;
    }

    public void Clear()
    {
        foreach (var hook in HookNames.All)
            Remove(hook);
        _links.Remove();
    }

    public void Remove(string hook)
    {
        var (shim, saved) = (Shim.For(folder, hook), Saved(hook));
        RemoveLeftovers(hook, shim, saved);
        if (shim.Remove(say))
            say($"removed {hook}.");
        if (!saved.Exists)
            return;
        if (shim.IsOccupied)
        {
            say($"another program has replaced {hook}, so the hook that was saved stays as {Quoting.Name(saved.Path)}");
            return;
        }
        Disk.Rename(saved.Path, shim.Path);
        say($"put your own {hook} hook back.");
    }

    private SavedHook Saved(string hook) => new(Path.Join(folder, hook));

    private bool Place(string hook, string? globalScripts)
    {
        var (shim, saved) = (Shim.For(folder, hook), Saved(hook));
        RemoveLeftovers(hook, shim, saved);
        var saves = shim.IsOccupied && !shim.IsOurs;
        if (saves)
            Save(hook, shim, saved);
        else if (!shim.IsOccupied && OperatingSystem.IsWindows() && File.Exists(shim.Path + ".exe"))
            say($"your {hook}.exe stays where it is, and runs first.");

        List<(string, string)> values = [("HOOK", hook), ("SHELL", saved.Shell), ("MIRROR", _links.Name)];
        values.Add(("SAVED_MANAGER", saved.IsFromPreCommit ? "yes" : ""));
        if (globalScripts is not null)
            values.Add(("GLOBAL", ToolLocation.ForShell(Path.Join(globalScripts, hook))));
        try
        {
            var changed = shim.Write(new("shim", values), say);
            sharing.Apply(shim.Path);
            return changed;
        }
        catch when (saves && !shim.IsOccupied)
        {
            Disk.Rename(saved.Path, shim.Path);
            throw;
        }
    }

    private void Save(string hook, Shim shim, SavedHook saved)
    {
        if (saved.Exists)
            Retire(hook, saved);
        Disk.Rename(shim.Path, saved.Path);
        say($"your {hook} hook is kept as {Path.GetFileName(saved.Path)}, and runs first.");
    }

    private void Retire(string hook, SavedHook saved)
    {
        var kept = Path.GetFileName(Disk.MoveToNumberedName(saved.Path, saved.Path));
        say($"the {hook} hook that was saved before had been replaced. It is kept, but not run, as {kept}");
    }

    /// <summary>What is left after a hook manager has installed itself again, over a shim.</summary>
    private void RemoveLeftovers(string hook, Shim shim, SavedHook saved)
    {
        // pre-commit fails if its own script is started as the legacy hook.
        if (shim.Name != hook && saved.IsFromPreCommit)
            Retire(hook, saved);
        // lefthook moves a shim here, and fails the next time if the name is taken.
        if (new Shim(Path.Join(folder, hook + ".old")) is { IsUnedited: true } moved)
            Disk.Delete(moved.Path);
    }

    private void LinkSavedHooks(IReadOnlyList<string> hooks)
    {
        if (!hooks.Select(Saved).Any(saved => saved is { Exists: true, Shell: "" }))
            return;
        if (_links.Build())
            sharing.Apply(_links.Folder);
        else
            say($"links cannot be made here, so a saved hook that is no shell script sees its name end in {SavedHook.Suffix}.");
    }
}
