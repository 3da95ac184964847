using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Remedies;
using EolHooks.Git.Configuration;
using EolHooks.Locations;
using EolHooks.Wording;

namespace EolHooks.Installation;

/// <summary>
/// Guards every repository of one user. One script for each hook lies in a folder of ours. Git reaches it by a hook in the global
/// config or, before it had those, by a shim that it copies from the template folder.
/// </summary>
/// <param name="say">Told of each thing as it is done.</param>
internal sealed class GlobalInstaller(UserConfig git, Action<string> say)
{
    private const string PrePushKey = "eolhooks.prePush";

    private readonly string _home = GlobalScripts.Home(git);

    public void Install(InstallOptions options)
    {
        var earlier = GlobalRecord.Read(_home);
        var path = ConfigPath(earlier);
        using var file = new ConfigFile(path);
        var templates = new TemplateFolder(git, _home);
        var template = git.Version < GitVersion.WithConfigHooks ? templates.Choose() : null;

        var noConflictHook = !options.ConflictHook ?? earlier?.NoConflictHook ?? false;
        string[] hooks = [.. noConflictHook ? HookNames.Essential : HookNames.Default, HookNames.PrePush];
        var everywhere = options.Mode is not null || earlier is { Everywhere: true };
        var keys = template is null ? GlobalScripts.Keys(_home, hooks, everywhere) : [];
        if (template == templates.Ours)
            keys[TemplateFolder.Key] = ToolLocation.ForShell(template);
        var (content, changes) = Edit(file.Content ?? [], earlier?.Changes, keys, options);

        string[] made =
        [
            .. file.Content is null ? [path] : Array.Empty<string>(),
            .. Disk.MissingFolders(template is null ? null : TemplateFolder.HooksIn(template)),
            .. Disk.MissingFolders(_home),
        ];
        var record = new GlobalRecord(
            GlobalRecord.CurrentVersion,
            path,
            changes,
            everywhere,
            noConflictHook,
            [.. made.Union(earlier?.Made ?? [])],
            template,
            earlier?.Seeded
        );

        file.Lock();
        try
        {
            Write(record, earlier, hooks);
            file.Commit(content);
        }
        catch when (earlier is null)
        {
            new GlobalUninstaller(git, _ => { }).RemoveFiles(GlobalRecord.Read(_home) ?? record);
            throw;
        }
        new GlobalUninstaller(git, say).RemoveStrayKeys(except: path);
        Report(record, options);
    }

    private string ConfigPath(GlobalRecord? earlier) =>
        earlier is null ? git.FileToWrite
        : git.Files.Contains(earlier.ConfigFile) ? earlier.ConfigFile
        : throw new FailureException(
            $"the global install is in {Quoting.Name(earlier.ConfigFile)}, which git no longer reads. "
                + $"Run {CommandText.Typed("uninstall", "--global")} first."
        );

    private (byte[], ConfigChanges) Edit(
        byte[] content,
        ConfigChanges? earlier,
        Dictionary<string, string> keys,
        InstallOptions options
    )
    {
        var standing = earlier?.StillSet(git, content) ?? [];
        foreach (var setting in standing.Where(change => change.Key is Settings.ModeKey or PrePushKey))
            keys[setting.Key] = setting.Value;
        if (options.Mode is { } mode)
            keys[Settings.ModeKey] = mode;
        if (options.PrePush)
            keys[PrePushKey] = "true";

        var isDone =
            standing.Count == keys.Count && standing.TrueForAll(change => keys.GetValueOrDefault(change.Key) == change.Value);
        return earlier is not null && isDone
            ? (content, earlier)
            : ConfigChanges.Make(git, GlobalUninstaller.WithoutStrayKeys(git, earlier?.Revert(git, content) ?? content), keys);
    }

    private void Write(GlobalRecord record, GlobalRecord? earlier, string[] hooks)
    {
        var (scripts, templates) = (GlobalScripts.FolderIn(_home), new TemplateFolder(git, _home));
        Directory.CreateDirectory(scripts);
        if (earlier is { Template: not null } && earlier.Template != record.Template)
        {
            new GlobalUninstaller(git, say).ClearTemplate(earlier);
            record = record with { Seeded = null };
        }
        if (record.Template == templates.Ours && !Directory.Exists(templates.Ours))
            record = record with { Seeded = templates.Seed() };
        record.Write(_home);

        var everywhere = record.Everywhere ? "yes" : "";
        foreach (var hook in hooks)
            new Shim(Path.Join(scripts, hook)).Write(new("global", ("HOOK", hook), ("EVERYWHERE", everywhere)), say);
        if (record.NoConflictHook)
            new Shim(Path.Join(scripts, HookNames.PostIndexChange)).Remove(say);
        if (record.Template is not { } template)
            return;
        var folder = new HookFolder(TemplateFolder.HooksIn(template), SharedPermissions.None, say);
        if (record.NoConflictHook)
            folder.Remove(HookNames.PostIndexChange);
        folder.Place(hooks, scripts);
    }

    private void Report(GlobalRecord record, InstallOptions options)
    {
        var which = record.Everywhere ? "" : $" that has an {Settings.FileName}";
        if (record.Template is { } template)
        {
            say($"every new clone{which} is guarded, by the template folder {Quoting.Name(template)}");
            var install = CommandText.Of(Remedy.EolHooks("install"));
            say($"git {git.Version} cannot reach the clones that you have already. Run {install} in each.");
        }
        else
        {
            say($"every repository{which} is guarded, by hooks in {Quoting.Name(record.ConfigFile)}");
        }
        if (options.Mode is { } mode)
            say($"the mode is {mode}, whatever a repository's {Settings.FileName} says.");
    }
}
