using EolHooks.Core;
using EolHooks.Git.Configuration;

namespace EolHooks.Installation;

/// <summary>
/// A folder of hooks, in a repository or a template. Puts shims in and takes them out, and loses no hook of the user's.
/// </summary>
/// <param name="say">Told of each thing as it is done.</param>
internal sealed class HookFolder(string folder, SharedPermissions sharing, Action<string> say)
{
    /// <param name="globalScripts">For a template: the folder of the scripts that its shims hand over to.</param>
    /// <returns>Whether anything changed.</returns>
    public bool Place(IReadOnlyList<string> hooks, ToolLocation location, string? globalScripts = null)
    {
        sharing.CreateFolder(folder);
        var changed = hooks.Select(hook => Place(hook, location, globalScripts)).ToList().Contains(true);
        MirrorSavedHooks(hooks);
        return changed;
    }

    public void Clear()
    {
        foreach (var hook in HookNames.All)
            Remove(hook);
        new HookLinkFolder(folder).Remove();
    }

    public void Remove(string hook)
    {
        var (shim, saved) = (Shim.For(folder, hook), Saved(hook));
        if (shim.IsOurs)
        {
            KeepEdits(shim, hook);
            File.Delete(shim.Path);
            say($"removed {hook}.");
        }
        if (!saved.Exists)
            return;
        if (shim.IsOccupied)
        {
            say($"another program has replaced {hook}, so the hook that was saved stays as {Quoting.Name(saved.Path)}");
            return;
        }
        saved.Restore(shim.Path);
        say($"put your own {hook} hook back.");
    }

    private SavedHook Saved(string hook) => new(Path.Join(folder, hook));

    private bool Place(string hook, ToolLocation location, string? globalScripts)
    {
        var (shim, saved) = (Shim.For(folder, hook), Saved(hook));
        var saves = shim.IsOccupied && !shim.IsOurs;
        if (saves)
            Save(saved, hook);
        else if (shim.IsOurs)
            KeepEdits(shim, hook);
        else if (OperatingSystem.IsWindows() && File.Exists(shim.Path + ".exe"))
            say($"your {hook}.exe stays where it is, and runs first.");

        List<(string, string)> values = [("HOOK", hook), ("SHELL", saved.Shell), ("MIRROR", new HookLinkFolder(folder).Name)];
        if (globalScripts is not null)
            values.Add(("GLOBAL", ToolLocation.ForShell(Path.Join(globalScripts, hook))));
        try
        {
            var changed = shim.Write(new ShimScript("shim", location, values));
            sharing.Apply(shim.Path);
            return changed;
        }
        catch when (saves && !shim.IsOccupied)
        {
            saved.Restore(shim.Path);
            throw;
        }
    }

    private void Save(SavedHook saved, string hook)
    {
        if (saved.Save() is { } shelved)
        {
            say(
                $"the {hook} hook that was saved before had been replaced. It is kept, but not run, as {Path.GetFileName(shelved)}"
            );
        }

        say($"your {hook} hook is kept as {Path.GetFileName(saved.Path)}, and runs first.");
    }

    private void KeepEdits(Shim shim, string hook)
    {
        if (!shim.IsEdited)
            return;
        var kept = SavedHook.MoveToNumberedName(shim.Path, shim.Path + ".edited");
        say($"the {hook} shim had been edited. That version is kept as {Quoting.Name(kept)}");
    }

    private void MirrorSavedHooks(IReadOnlyList<string> hooks)
    {
        if (!hooks.Select(Saved).Any(saved => saved is { Exists: true, Shell: "" }))
            return;
        var mirror = new HookLinkFolder(folder);
        if (mirror.Build())
        {
            sharing.Apply(mirror.Folder);
        }
        else
        {
            say(
                $"links cannot be made here, so a saved hook that is not a shell script will see its name end in {SavedHook.Suffix}."
            );
        }
    }
}
