using EolHooks.Core;
using EolHooks.Git.Configuration;

namespace EolHooks.Installation;

/// <summary>Reverses install --global.</summary>
/// <param name="say">Told of each thing as it is done.</param>
internal sealed class GlobalUninstaller(UserConfig git, Action<string> say)
{
    private readonly string _home = GlobalScripts.Home(git);

    public void Uninstall()
    {
        if (GlobalRecord.Read(_home) is not { } record)
        {
            RemoveStrayKeys();
            return;
        }
        RestoreConfig(record);
        RemoveFiles(record);
        say($"removed the global install, and restored {Quoting.Name(record.ConfigFile)}");
        if (record.Template is not null)
            say("the shims that git copied into clones now do nothing. eolhooks uninstall removes them from a clone.");
        if (Directory.Exists(_home))
            say($"files that you added or changed are left in {Quoting.Name(_home)}");
    }

    public void RemoveFiles(GlobalRecord record)
    {
        ClearTemplate(record);
        var files = HookNames
            .All.Select(hook => Path.Join(GlobalScripts.FolderIn(_home), hook))
            .Append(GlobalRecord.PathIn(_home));
        foreach (var file in files.Where(File.Exists))
            File.Delete(file);
        Folders.Prune(_home);
        foreach (var folder in record.Made.OrderByDescending(path => path.Length))
            Folders.RemoveIfEmpty(folder);
    }

    public void ClearTemplate(GlobalRecord record)
    {
        if (record.Template is not { } template)
            return;
        var templates = new TemplateFolder(git, _home);
        new HookFolder(TemplateFolder.HooksIn(template), SharedPermissions.None, template == templates.Ours ? _ => { } : say).Clear();
        if (record.Seeded is { } seeded)
            templates.Unseed(seeded);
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

    /// <summary>
    /// The config may have come from another machine, or have outlived our folder. Its hooks then fail every commit.
    /// </summary>
    private void RemoveStrayKeys()
    {
        if (!git.Values.All.Any(value => GlobalScripts.IsOurKey(value.Key)))
            return;
        foreach (var path in git.Files)
        {
            using var file = new ConfigFile(path);
            if (file.Content is not { } content)
                continue;
            var keys = git.Entries(content).Keys.Where(GlobalScripts.IsOurKey).ToList();
            if (keys.Count == 0)
                continue;
            var cleared = keys.Aggregate(content, (text, key) => git.Edit(text, key, null));
            file.Lock();
            file.Commit(cleared);
            say($"removed the global hooks from {Quoting.Name(path)}");
        }
    }
}
