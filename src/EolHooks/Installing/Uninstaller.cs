using EolHooks.Core;
using EolHooks.Core.Judging;
using EolHooks.Git;
using EolHooks.Git.Blobs;
using EolHooks.Git.Locating;

namespace EolHooks.Installing;

/// <summary>Reverses an install. The journal stays, so that a repair can still be undone.</summary>
internal sealed class Uninstaller(Repository repository)
{
    private readonly Layout _layout = repository.Layout;

    /// <returns>What was done, each line as it happens.</returns>
    public IEnumerable<string> Uninstall()
    {
        var record = InstallRecord.Read(_layout);
        // A folder that other repositories share is cleared only by the one that installed there.
        string?[] folders =
        [
            InstallRecord.DefaultHooksDir(_layout),
            record.HooksDir,
            Installer.WhyShared(repository) is null ? Path.GetFullPath(_layout.HooksDir) : null,
        ];
        foreach (var folder in folders.OfType<string>().Select(Path.TrimEndingDirectorySeparator).Distinct())
        {
            foreach (var line in HookNames.All.SelectMany(hook => Remove(folder, hook)))
                yield return line;
            new Mirror(folder).Remove();
        }
        if (record.MadeHooksDir)
            Folders.RemoveIfEmpty(record.HooksDir ?? InstallRecord.DefaultHooksDir(_layout));

        foreach (var line in new DriverSetup(repository).Uninstall())
            yield return line;
        if (record.Mode is not null && record.Mode == repository.Config.Local(Settings.ModeKey))
        {
            GitConfig.WriteLocal(repository, Settings.ModeKey, record.ModeBefore);
            yield return record.ModeBefore is null
                ? "removed eolhooks.mode."
                : $"set eolhooks.mode back to {Quoting.Argument(record.ModeBefore)}.";
        }
        InstallRecord.Delete(_layout);
    }

    private IEnumerable<string> Remove(string folder, string hook)
    {
        var shim = Shim.For(folder, hook);
        var saved = new SavedHook(Path.Join(folder, hook));
        if (shim.IsOurs)
        {
            if (shim.IsEdited)
                yield return $"the {hook} shim had been edited. That version is kept as {Quoting.Name(SavedHook.Shelve(shim.Path, shim.Path + ".edited"))}";
            File.Delete(shim.Path);
            yield return $"removed {hook}.";
            if (hook == HookNames.PrePush && !saved.Exists && Lfs.HasObjects(repository))
                yield return "that hook also uploaded your Git LFS objects. Run git lfs install now, so that pushes still do.";
        }
        if (!saved.Exists)
            yield break;
        if (shim.IsOccupied)
        {
            yield return $"another program has replaced {hook}, so the hook that was saved stays as {Quoting.Name(saved.Path)}";
            yield break;
        }
        saved.Restore(shim.Path);
        yield return $"put your own {hook} hook back.";
    }
}
