using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Git;
using EolHooks.Git.Configuration;
using EolHooks.Git.Objects;

namespace EolHooks.Installation;

/// <summary>Reverses an install. The journal stays, so that a repair can still be undone.</summary>
/// <param name="say">Told of each thing as it is done.</param>
internal sealed class Uninstaller(Repository repository, Action<string> say)
{
    private readonly RepositoryLayout _layout = repository.Layout;

    public void Uninstall()
    {
        var record = InstallRecord.Read(_layout);
        // A folder that other repositories share is cleared only by the one that installed there.
        string?[] folders =
        [
            InstallRecord.DefaultHooksDir(_layout),
            record.HooksDir,
            InstallProblem.WhyShared(repository) is null ? Path.GetFullPath(_layout.HooksDir) : null,
        ];
        foreach (var folder in folders.OfType<string>().Select(Path.TrimEndingDirectorySeparator).Distinct())
            Clear(folder);
        if (record.MadeHooksDir)
            Disk.RemoveIfEmpty(record.HooksDir ?? InstallRecord.DefaultHooksDir(_layout));

        RemoveDriver();
        if (record.Mode is not null && record.Mode == repository.Config.Local(Settings.ModeKey))
        {
            GitConfig.WriteLocal(repository, Settings.ModeKey, record.ModeBefore);
            say(record.ModeBefore is { } was ? $"set eolhooks.mode back to {Quoting.Argument(was)}." : "removed eolhooks.mode.");
        }
        InstallRecord.Delete(_layout);
    }

    public void RemoveDriver()
    {
        new DriverSetup(repository).Uninstall(say);
        Disk.RemoveIfEmpty(InstallRecord.Home(_layout));
    }

    private void Clear(string folder)
    {
        var uploadedForLfs =
            Shim.For(folder, HookNames.PrePush).IsOurs && !new SavedHook(Path.Join(folder, HookNames.PrePush)).Exists;
        new HookFolder(folder, SharedPermissions.None, say).Clear();
        if (uploadedForLfs && Lfs.HasObjects(repository))
            say("the pre-push hook also uploaded your Git LFS objects. Run git lfs install now, so that pushes still do.");
    }
}
