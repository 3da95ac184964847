using EolHooks.Core.Rules;
using EolHooks.Git;
using EolHooks.Git.Configuration;
using EolHooks.Git.Processes;

namespace EolHooks.Installation;

/// <summary>
/// The ways by which git may reach us in one repository: the hooks folder, its config, the global install, a hook manager.
/// </summary>
internal sealed class HookCallers(Repository repository, Version git)
{
    private readonly RepositoryLayout _layout = repository.Layout;

    public HookManager? Manager { get; } = HookManager.Find(repository.Layout);

    /// <summary>Whether the global install is there, but leaves this repository out because it has no .eolhooks.</summary>
    public bool IsSkippedByGlobal => GlobalScriptsFor(HookNames.PreCommit).Any(script => script.IsOurs && !Reaches(script));

    /// <summary>Whether git's config has a hook for us that this git is too old to run.</summary>
    public bool HasIgnoredConfigHook =>
        git < GitVersion.WithConfigHooks
        && Commands(HookNames.PreCommit).Any(command => command.Contains("eolhooks", StringComparison.Ordinal));

    public bool Calls(string hook) => FolderCalls(hook) || ConfigCalls(hook) || GlobalCalls(hook) || ManagerCalls(hook);

    public bool FolderCalls(string hook) =>
        Shim.For(_layout.HooksDir, hook) is { IsOurs: true } shim
            ? !shim.FollowsGlobal
            : HookCalls.HasAnyCall(Disk.ReadText(InFolder(hook)));

    public bool ConfigCalls(string hook) => RunCommands(hook).Any(HookCalls.HasAnyCall);

    public bool GlobalCalls(string hook) => GlobalScriptsFor(hook).Any(script => script.IsOurs && Reaches(script));

    public bool ManagerCalls(string hook) => ManagerFile(hook) is not null;

    /// <summary>The team's file that calls us when git starts a hook manager for this hook, or null.</summary>
    public string? ManagerFile(string hook)
    {
        if (_layout.Root is not { } root || !ProgramSearch.IsExecutable(InFolder(hook)))
            return null;
        if (Manager is Husky { IsInstalled: true } husky)
            return new Shim(Path.Join(root, husky.ScriptFor(hook))).IsOurs ? null : Through(husky.ScriptFor(hook));
        var script = new Shim(InFolder(hook)).IsOurs ? new SavedHook(InFolder(hook)).Path : InFolder(hook);
        return Through(script) is { } file && file != script ? file : null;

        string? Through(string file) => HookCalls.FileWithCall(root, [file], hook);
    }

    /// <summary>Whether nothing will call us for this hook after the hook manager's next install.</summary>
    public bool IsLostToManager(string hook) =>
        Manager is { } manager
        && manager.Takes(hook)
        && !manager.IsSetUpFor(hook)
        && !ConfigCalls(hook)
        && !ScriptsInConfig(hook).Any(script => script.IsOurs && Reaches(script));

    /// <summary>The scripts of the global install that a hook reads here. One that git's config names may be missing.</summary>
    public IEnumerable<Shim> GlobalScriptsFor(string hook) =>
        Shim.For(_layout.HooksDir, hook) is { IsOurs: true } shim && shim.ValueOf("global") is { } path && File.Exists(path)
            ? ScriptsInConfig(hook).Append(new(path)).DistinctBy(script => script.Path)
            : ScriptsInConfig(hook);

    /// <summary>The commands of the hooks in git's config that this git runs.</summary>
    public IEnumerable<string> RunCommands(string hook) =>
        git >= GitVersion.WithConfigHooks && IsEnabled(hook) ? Commands(hook) : [];

    private IEnumerable<Shim> ScriptsInConfig(string hook) =>
        RunCommands(hook).Select(GlobalScripts.ScriptOf).OfType<string>().Select(path => new Shim(path));

    private string InFolder(string hook) => Path.Join(_layout.HooksDir, hook);

    private bool Reaches(Shim script) =>
        script.ValueOf("everywhere") is { Length: > 0 }
        || (_layout.Root is { } root && File.Exists(Path.Join(root, Settings.FileName)));

    private IEnumerable<string> Commands(string hook) =>
        from value in repository.Config.All
        where value.Key.StartsWith("hook.", StringComparison.Ordinal) && value.Key.EndsWith(".event", StringComparison.Ordinal)
        group value.Value by value.Key["hook.".Length..^"event".Length].TrimEnd('.') into events
        // An empty event clears those before it.
        where events.Reverse().TakeWhile(name => name is not "").Contains(hook) && IsEnabled(events.Key)
        select repository.Config[$"hook.{events.Key}.command"]?.Value ?? "";

    private bool IsEnabled(string name) =>
        repository.Config[$"hook.{name}.enabled"] is null || repository.Config.IsTrue($"hook.{name}.enabled");
}
