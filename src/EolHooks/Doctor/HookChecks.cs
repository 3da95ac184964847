using EolHooks.Core;
using EolHooks.Engine.Remedies;
using EolHooks.Git;
using EolHooks.Git.Configuration;
using EolHooks.Installation;
using EolHooks.Reports;

namespace EolHooks.Doctor;

/// <summary>Whether git will really run us, for every hook that this clone should have.</summary>
internal sealed class HookChecks(Repository repository, Version git)
{
    private readonly RepositoryLayout _layout = repository.Layout;
    private readonly HookCallers _callers = new(repository, git);

    private RequiredSetup Asked => field ??= RequiredSetup.ReadIfValid(repository);

    private bool IsManaged => _callers.Manager is not null && !_callers.FolderCalls(HookNames.PreCommit);

    public static string InstallCommand(RepositoryLayout layout, params string[] options) =>
        CommandText.Of(Remedy.EolHooks(["install", .. layout.Root is null ? ["--server"] : Array.Empty<string>(), .. options]));

    public IEnumerable<DoctorCheck> Run()
    {
        var installed = Installed();
        DoctorCheck?[] forClones = _layout.Root is null
            ? []
            : [installed.Remedy is null ? ConflictHook() : null, Team(), new HookSubmoduleCheck(repository, git).Run()];
        return [installed, Reached(), .. new HookScriptChecks(repository, _callers).Run(), .. forClones.OfType<DoctorCheck>()];
    }

    private DoctorCheck Installed()
    {
        const string Name = "hooks-installed";
        string[] wanted = _layout.Root is null ? [HookNames.PreReceive] : HookNames.Essential;
        var absent = Array.FindAll(HookNames.All, hook => (wanted.Contains(hook) || WasReplaced(hook)) && !_callers.Calls(hook));
        if (absent.Length == 0)
            return new(Name, InPlace());
        if (_callers.Manager is { } manager)
            return new(Name, $"a hook manager runs eolhooks, by {manager}");

        var problems = absent
            .GroupBy(IsAnothers)
            .Select(group =>
                $"{(group.Key ? "overwritten by, or left to, another hook" : "missing")}: {string.Join(", ", group)}"
            )
            .Append(_callers.WhyIdle)
            .OfType<string>();
        return new(Name, string.Join("; ", problems), HowToAdd(absent.Contains(HookNames.PrePush) ? ["--pre-push"] : []));
    }

    private string InPlace()
    {
        // The global install has a pre-push hook everywhere, and it checks only where that is asked for.
        var hooks = HookNames.All.Where(hook => hook == HookNames.PrePush && !Asked.PrePush ? IsOwn(hook) : _callers.Calls(hook));
        var by = _layout.Root is null || _callers.FolderCalls(HookNames.PreCommit) ? ""
            : _callers.ConfigCalls(HookNames.PreCommit) ? ", by git's config"
            : ", by the global install";
        return $"{string.Join(", ", hooks)} in place{by}";
    }

    private DoctorCheck Reached()
    {
        const string Name = "hooks-path";
        if (repository.Config["core.hookspath"] is not { } moved)
            return new(Name, "core.hooksPath is not set");
        var stranded = HookNames.All.Any(hook => new Shim(Path.Join(InstallRecord.DefaultHooksDir(_layout), hook)).IsOurs);
        return stranded && !HookNames.All.Any(_callers.Calls) && _callers.Manager is null
            ? new(
                Name,
                $"core.hooksPath ({moved.Origin}) sends git to {Quoting.Name(_layout.HooksDir)}, past the installed shims",
                "unset core.hooksPath, or call eolhooks from the hooks there"
            )
            : new(Name, $"core.hooksPath is {Quoting.Name(_layout.HooksDir)}");
    }

    private DoctorCheck? ConflictHook()
    {
        var declined = InstallRecord.Read(_layout).NoConflictHook;
        if (IsOwn(HookNames.PostIndexChange) || (!declined && _callers.GlobalCalls(HookNames.PostIndexChange)))
            return null;
        return new(
            "conflict-hook",
            $"{HookNames.PostIndexChange} is not installed, so nothing is said when git stops on a conflict"
        )
        {
            Hint = IsManaged
                ? "lefthook and Husky.Net can run it. Under other hook managers, run eolhooks resolve at a conflict"
                : "to add it: " + HowToAdd(declined ? ["--conflict-hook"] : []),
        };
    }

    private DoctorCheck? Team()
    {
        const string Name = "team-setup";
        if (Asked == RequiredSetup.None)
            return null;
        var lacksPush = Asked.PrePush && !_callers.Calls(HookNames.PrePush) && !_callers.ManagerCalls(HookNames.PrePush);
        var lacksDriver = Asked.MergeDriver && !new DriverSetup(repository).IsConfigured;
        string?[] lacks =
        [
            lacksPush ? "pre-push (eolhooks.prePush)" : null,
            lacksDriver ? "the merge driver (eolhooks.mergeDriver)" : null,
        ];
        return lacksPush || lacksDriver
            ? new(
                Name,
                $"this clone lacks what the settings ask for: {string.Join(" and ", lacks.OfType<string>())}",
                !lacksPush ? InstallCommand(_layout)
                    : IsManaged
                        ? $"have the hook manager of {_callers.Manager} run `eolhooks hook pre-push`, and install that hook"
                    : HowToAdd([])
            )
            : new(Name, "this clone has what the settings ask for");
    }

    private bool IsOwn(string hook) => _callers.FolderCalls(hook) || _callers.ConfigCalls(hook) || _callers.ManagerCalls(hook);

    private bool WasReplaced(string hook) =>
        new SavedHook(Path.Join(_layout.HooksDir, hook)).Exists && !Shim.For(_layout.HooksDir, hook).IsOurs;

    private bool IsAnothers(string hook) => Shim.For(_layout.HooksDir, hook) is { IsOccupied: true, IsOurs: false };

    private string HowToAdd(string[] options) =>
        Installer.WhyShared(repository) is null
            ? InstallCommand(_layout, options)
            : $"add `eolhooks hook NAME \"$@\"` to each such hook in {Quoting.Name(_layout.HooksDir)}, or run {InstallCommand(_layout, [.. options, "--force"])}";
}
