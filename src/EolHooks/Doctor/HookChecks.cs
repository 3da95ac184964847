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

    private InstallOptions Plain => new(Server: _layout.Root is null);

    private bool OwnsHooks => new Installer(repository, _ => { }).OwnsHooks(Plain);

    /// <summary>A check that failed, and that an install makes pass.</summary>
    public static DoctorCheck FixedBy(InstallOptions install, string name, string finding) =>
        new(name, finding)
        {
            Failed = true,
            Advice = Advice.Run(install.Command()),
            Install = install,
        };

    public IEnumerable<DoctorCheck> Run()
    {
        var installed = Installed();
        DoctorCheck?[] forClones = _layout.Root is null
            ? []
            :
            [
                installed.Failed ? null : Manager(),
                installed.Failed ? null : ConflictHook(),
                Team(),
                new HookSubmoduleCheck(repository, git).Run(),
            ];
        var scripts = new HookScriptChecks(repository, _callers, Plain).Run();
        return [installed, HooksPath(installed), .. scripts, .. forClones.OfType<DoctorCheck>()];
    }

    private DoctorCheck Installed()
    {
        const string Name = "hooks-installed";
        var absent = Array.FindAll(
            HookNames.All,
            hook => (Plain.RequiredHooks().Contains(hook) || WasReplaced(hook)) && !_callers.Calls(hook)
        );
        if (absent.Length == 0)
            return new(Name, InPlace());
        // A team may have chosen to check commits alone.
        if (_callers.ManagerFile(HookNames.PreCommit) is { } file)
            return new(Name, $"a hook manager runs eolhooks, by {Quoting.Name(file)}; not for {string.Join(", ", absent)}");

        var problems = absent
            .GroupBy(hook => Shim.For(_layout.HooksDir, hook) is { IsOccupied: true, IsOurs: false })
            .Select(hooks => (hooks.Key ? "another program's hook is in the place of " : "missing: ") + string.Join(", ", hooks))
            .ToList();
        if (_callers.IsSkippedByGlobal)
            problems.Add("the global install skips a repository that has no .eolhooks");
        if (_callers.HasIgnoredConfigHook)
            problems.Add($"git {git} ignores the hooks in its config, which need {GitVersion.WithConfigHooks}");
        return Lacking(Plain with { PrePush = absent.Contains(HookNames.PrePush) }, Name, string.Join("; ", problems));
    }

    private string InPlace()
    {
        // The global install has a pre-push hook everywhere, and it checks only where that is asked for.
        var hooks = HookNames.All.Where(hook => hook == HookNames.PrePush && !Asked.PrePush ? IsOwn(hook) : _callers.Calls(hook));
        var by = _callers.ManagerFile(HookNames.PreCommit) is { } file ? $", by {Quoting.Name(file)}"
            : _layout.Root is null || _callers.FolderCalls(HookNames.PreCommit) ? ""
            : _callers.ConfigCalls(HookNames.PreCommit) ? ", by git's config"
            : ", by the global install";
        return $"{string.Join(", ", hooks)} in place{by}";
    }

    /// <summary>The way out is that of hooks-installed, which fails too.</summary>
    private DoctorCheck HooksPath(DoctorCheck installed)
    {
        const string Name = "hooks-path";
        if (repository.Config["core.hookspath"] is not { } moved)
            return new(Name, "core.hooksPath is not set");
        var folder = Quoting.Name(_layout.HooksDir);
        var hasShims = HookNames.All.Any(hook => Shim.For(InstallRecord.DefaultHooksDir(_layout), hook).IsOurs);
        if (!hasShims || HookNames.All.Any(_callers.Calls))
            return new(Name, $"core.hooksPath is {folder}");
        return installed with
        {
            Name = Name,
            Finding = $"core.hooksPath ({moved.Origin}) sends git to {folder}, so the installed shims do not run",
        };
    }

    /// <summary>Fails where hooks work today, and the manager that is installed here will overwrite them.</summary>
    private DoctorCheck? Manager()
    {
        var wanted = Plain with { PrePush = Asked.PrePush || _callers.FolderCalls(HookNames.PrePush) };
        if (InstallProblem.WithManager(_callers, wanted) is not { } problem)
            return null;
        var willBreak = wanted.RequiredHooks().Where(_callers.IsLostToManager).Any(_callers.Calls);
        return new("hook-manager", problem.Reason.TrimEnd('.'))
        {
            Failed = willBreak && _callers.Manager is { IsInstalled: true },
            Advice = problem.Advice,
        };
    }

    private DoctorCheck? ConflictHook()
    {
        var declined = InstallRecord.Read(_layout).NoConflictHook;
        if (IsOwn(HookNames.PostIndexChange) || (!declined && _callers.GlobalCalls(HookNames.PostIndexChange)))
            return null;
        var install = (Plain with { ConflictHook = declined ? true : null }).Command();
        var (condition, command) = OwnsHooks
            ? ("you want the hook that reports conflicts", install)
            : ("git stops on a conflict", Remedy.EolHooks("resolve"));
        return new("conflict-hook", "post-index-change is not installed, so no hook reports a conflict of line endings")
        {
            Advice = OwnsHooks && !declined ? Advice.Run(install) : new([]) { Choices = [new(condition, command)] },
        };
    }

    private DoctorCheck? Team()
    {
        const string Name = "team-setup";
        if (Asked == RequiredSetup.None)
            return null;
        List<string> lacks = [];
        if (Asked.PrePush && !_callers.Calls(HookNames.PrePush))
            lacks.Add("pre-push (eolhooks.prePush)");
        if (Asked.MergeDriver && !new DriverSetup(repository).IsConfigured)
            lacks.Add("the merge driver (eolhooks.mergeDriver)");
        return lacks.Count == 0
            ? new(Name, "this clone has what the settings ask for")
            : Lacking(Plain, Name, $"this clone lacks what the settings ask for: {string.Join(" and ", lacks)}");
    }

    /// <summary>A failure that an install corrects, unless the hooks belong to a manager or to other repositories too.</summary>
    private DoctorCheck Lacking(InstallOptions install, string name, string finding)
    {
        var needed = install with { PrePush = install.PrePush || Asked.PrePush };
        var problem = !OwnsHooks ? InstallProblem.InSharedFolder(repository, _callers, needed)
            : _callers.Manager is { IsInstalled: true } ? InstallProblem.WithManager(_callers, needed)
            : null;
        if (problem is { IsRefusal: true })
            return new(name, $"{finding}; {problem.Reason.TrimEnd('.')}") { Failed = true, Advice = problem.Advice };
        var check = FixedBy(install, name, finding);
        return check with { Advice = problem?.Advice ?? check.Advice };
    }

    private bool IsOwn(string hook) => _callers.FolderCalls(hook) || _callers.ConfigCalls(hook) || _callers.ManagerCalls(hook);

    private bool WasReplaced(string hook) =>
        new SavedHook(Path.Join(_layout.HooksDir, hook)).Exists && !Shim.For(_layout.HooksDir, hook).IsOurs;
}
