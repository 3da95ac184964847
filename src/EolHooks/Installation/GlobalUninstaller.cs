using EolHooks.Core;
using EolHooks.Engine.Remedies;
using EolHooks.Git.Configuration;
using EolHooks.Wording;

namespace EolHooks.Installation;

/// <summary>Reverses install --global.</summary>
/// <param name="say">Told of each thing as it is done.</param>
internal sealed class GlobalUninstaller(UserConfig git, Action<string> say)
{
    private readonly string _home = GlobalScripts.Home(git);

    /// <summary>
    /// Stray keys are those of ours that no record accounts for. They come with a config from another machine, or stay when
    /// our folder is deleted.
    /// </summary>
    public static byte[] WithoutStrayKeys(UserConfig git, byte[] content) =>
        git.Entries(content)
            .Where(entry => IsStray(entry.Key, entry.Value))
            .Aggregate(content, (text, entry) => git.Edit(text, entry.Key, null));

    public void Uninstall()
    {
        if (GlobalRecord.Read(_home) is { } record)
            Uninstall(record);
        // This reads the config afresh, since the part that was restored may have had stray keys too.
        new GlobalUninstaller(new(), say).RemoveStrayKeys();
    }

    /// <summary>Also from the files that the global config includes.</summary>
    public void RemoveStrayKeys(string? except = null)
    {
        var paths = git
            .Values.All.Where(value => value.Scope == "global" && IsStray(value.Key, value.Value))
            .Select(value => Path.GetFullPath(value.Source["file:".Length..]));
        foreach (var path in paths.Distinct().Where(path => path != except))
        {
            using var file = new ConfigFile(path);
            var cleared = WithoutStrayKeys(git, file.Content ?? []);
            file.Lock();
            file.Commit(cleared);
            say($"removed the settings of an earlier global install from {Quoting.Name(path)}");
        }
    }

    public void RemoveFiles(GlobalRecord record)
    {
        ClearTemplate(record);
        foreach (var hook in HookNames.All)
            new Shim(Path.Join(GlobalScripts.FolderIn(_home), hook)).Remove(say);
        Disk.Delete(GlobalRecord.PathIn(_home));
        Disk.RemoveEmptyFolders(_home);
        foreach (var folder in record.Made.OrderByDescending(path => path.Length))
            Disk.RemoveIfEmpty(folder);
    }

    public void ClearTemplate(GlobalRecord record)
    {
        if (record.Template is not { } template)
            return;
        var templates = new TemplateFolder(git, _home);
        var tell = template == templates.Ours ? _ => { } : say;
        new HookFolder(TemplateFolder.HooksIn(template), SharedPermissions.None, tell).Clear();
        if (record.Seeded is { } seeded)
            templates.Unseed(seeded);
    }

    private static bool IsStray(string key, string? value) =>
        GlobalScripts.IsOurKey(key) || TemplateFolder.IsDangling(key, value);

    private void Uninstall(GlobalRecord record)
    {
        RestoreConfig(record);
        RemoveFiles(record);
        say($"removed the global install, and restored {Quoting.Name(record.ConfigFile)}");
        var uninstall = CommandText.Of(Remedy.EolHooks("uninstall"));
        if (record.Template is not null)
            say($"the shims that git copied into clones now do nothing. To remove them from a clone, run {uninstall} there.");
        if (Directory.Exists(_home))
            say($"files that you added or changed are left in {Quoting.Name(_home)}");
    }

    private void RestoreConfig(GlobalRecord record)
    {
        using var file = new ConfigFile(record.ConfigFile);
        if (file.Content is null)
            return;
        var restored = record.Changes.Revert(git, file.Content);
        file.Lock();
        file.Commit(restored.Length == 0 && record.Made.Contains(record.ConfigFile) ? null : restored);
    }
}
