using System.Text.RegularExpressions;
using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Git;
using EolHooks.Git.Configuration;
using EolHooks.Git.Processes;

namespace EolHooks.Installation;

/// <summary>
/// The ways by which git may reach us in one repository: the hooks folder, its config, the global install, a manager.
/// </summary>
internal sealed partial class HookCallers(Repository repository, Version git)
{
    private static readonly string[] ManagerFiles =
    [
        ".pre-commit-config.yaml",
        "prek.toml",
        "lefthook.yml",
        "lefthook.yaml",
        ".lefthook.yml",
        ".husky/task-runner.json",
        ".husky/pre-commit",
    ];

    private readonly RepositoryLayout _layout = repository.Layout;

    /// <summary>The file by which a hook manager that is installed here runs us.</summary>
    public string? Manager =>
        _layout.Root is { } root && ProgramSearch.LeadsToFile(InFolder(HookNames.PreCommit))
            ? Array.Find(ManagerFiles, file => Read(Path.Join(root, file)).Contains("eolhooks", StringComparison.Ordinal))
            : null;

    /// <summary>Why a hook in git's config, or the global install, does not reach this repository.</summary>
    public string? WhyIdle =>
        ScriptsFor(HookNames.PreCommit).Any(script => script.IsOurs && !Reaches(script))
            ? $"the global install passes over a repository without an {Settings.FileName}"
        : git < GitVersion.WithConfigHooks
        && Commands(HookNames.PreCommit).Any(command => command.Contains("eolhooks", StringComparison.Ordinal))
            ? $"git {git} ignores the hooks in its config, which need {GitVersion.WithConfigHooks}"
        : null;

    public bool Calls(string hook) => FolderCalls(hook) || ConfigCalls(hook) || GlobalCalls(hook);

    public bool FolderCalls(string hook) =>
        Shim.For(_layout.HooksDir, hook) is { IsOurs: true } shim
            ? !shim.FollowsGlobal
            : HookCall().IsMatch(Read(InFolder(hook)));

    public bool ConfigCalls(string hook) => RunCommands(hook).Any(HookCall().IsMatch);

    public bool GlobalCalls(string hook) => ScriptsFor(hook).Any(script => script.IsOurs && Reaches(script));

    /// <summary>Whether the manager is set up for this hook too, and git starts it there.</summary>
    public bool ManagerCalls(string hook) =>
        Manager is { } file
        && ProgramSearch.LeadsToFile(InFolder(hook))
        && new[] { file, ".husky/" + hook }.Any(name => CallsFor(hook, Read(Path.Join(_layout.Root, name))));

    /// <summary>
    /// The global install's scripts that a shell would read for a hook here. One that a config hook names may be missing.
    /// </summary>
    public IEnumerable<Shim> ScriptsFor(string hook)
    {
        var fromConfig = RunCommands(hook).Where(IsGlobal).Select(GlobalScripts.ScriptOf);
        var fromTemplate = Shim.For(_layout.HooksDir, hook) is { FollowsGlobal: true } shim ? shim.ValueOf("global") : null;
        return fromConfig
            .Append(File.Exists(fromTemplate) ? fromTemplate : null)
            .OfType<string>()
            .Distinct()
            .Select(path => new Shim(path));

        bool IsGlobal(string command) => command.EndsWith($"/eolhooks/hooks/{hook}'", StringComparison.Ordinal);
    }

    private static bool CallsFor(string hook, string text) =>
        text.Contains("eolhooks-" + hook, StringComparison.Ordinal)
        || text.Contains("eolhooks hook " + hook, StringComparison.Ordinal);

    private static string Read(string file) => ProgramSearch.LeadsToFile(file) ? RawText.Decode(File.ReadAllBytes(file)) : "";

    private string InFolder(string hook) => Path.Join(_layout.HooksDir, hook);

    private bool Reaches(Shim script) =>
        script.ValueOf("everywhere") is { Length: > 0 }
        || (_layout.Root is { } root && File.Exists(Path.Join(root, Settings.FileName)));

    private IEnumerable<string> RunCommands(string hook) =>
        git >= GitVersion.WithConfigHooks && IsEnabled(hook) ? Commands(hook) : [];

    private IEnumerable<string> Commands(string hook) =>
        from value in repository.Config.All
        where value.Key.StartsWith("hook.", StringComparison.Ordinal) && value.Key.EndsWith(".event", StringComparison.Ordinal)
        group value.Value by value.Key["hook.".Length..^"event".Length].TrimEnd('.') into events
        // An empty event clears those before it.
        where events.Reverse().TakeWhile(name => name is not "").Contains(hook) && IsEnabled(events.Key)
        select repository.Config[$"hook.{events.Key}.command"]?.Value ?? "";

    private bool IsEnabled(string name) =>
        repository.Config[$"hook.{name}.enabled"] is null || repository.Config.IsTrue($"hook.{name}.enabled");

    [GeneratedRegex("""eolhooks(?:\.exe|\.cmd|\.dll)?['"]?[ \t]+hook\b""")]
    private static partial Regex HookCall();
}
