using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Remedies;
using EolHooks.Git;
using EolHooks.Git.Configuration;
using EolHooks.Wording;

namespace EolHooks.Installation;

/// <summary>Writes the shims and the config of one repository.</summary>
/// <param name="say">Told of each thing as it is done.</param>
internal sealed class Installer(Repository repository, Action<string> say)
{
    private readonly RepositoryLayout _layout = repository.Layout;
    private readonly string _folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(repository.Layout.HooksDir));
    private readonly SharedPermissions _sharing = SharedPermissions.Of(repository.Config);

    private HookCallers Callers => field ??= new(repository, GitVersion.Require(repository));

    private HookFolder Folder => new(_folder, _sharing, say);

    /// <summary>What <see cref="Install"/> would return. Writes nothing.</summary>
    public InstallProblem? Problem(InstallOptions options) => ProblemWith(Validated(options));

    /// <returns>Null if the repository is guarded now, and stays so.</returns>
    public InstallProblem? Install(InstallOptions asked)
    {
        var options = Validated(asked);
        if (options.Manager)
            SetUpManager(options);
        if (ProblemWith(options) is { IsRefusal: true } refusal)
            return refusal;

        var ownsHooks = OwnsHooks(options);
        var record = Record(options, ownsHooks);
        try
        {
            if (ownsHooks)
                PlaceHooks(options, record);
            else
                say($"the hooks in {Quoting.Name(_folder)} run eolhooks, so no shims are needed.");
            SetMode(options);
            var driver = new DriverSetup(repository);
            if (options.MergeDriver)
                driver.Install(say);
            else if (driver.IsConfigured)
                driver.Refresh(say);
        }
        finally
        {
            _sharing.ApplyWithFiles(InstallRecord.Home(_layout));
        }
        return ProblemWith(options);
    }

    /// <summary>Whether shims may be written into the hooks folder.</summary>
    public bool OwnsHooks(InstallOptions options) =>
        InstallProblem.WhyShared(repository) is null
        || options.Force
        || (InstallRecord.Read(_layout).HooksDir == _folder && HookNames.All.Any(hook => Shim.For(_folder, hook).IsOurs));

    private InstallProblem? ProblemWith(InstallOptions options) =>
        (OwnsHooks(options) ? null : InstallProblem.InSharedFolder(repository, Callers, options))
        ?? InstallProblem.WithManager(Callers, options);

    private InstallOptions Validated(InstallOptions options)
    {
        if (_layout.Root is null && !options.Server)
        {
            throw new FailureException(
                "this repository has no work tree, so no commit is made in it. To check what is pushed to it: "
                    + new InstallOptions(Server: true).Command().AsTyped()
            );
        }
        if (Path.Exists(_folder) && !Directory.Exists(_folder))
            throw new FailureException($"the hooks folder, {Quoting.Name(_folder)}, is not a folder. See core.hooksPath.");
        var team = options.Server ? RequiredSetup.None : RequiredSetup.Read(repository);
        return options with
        {
            PrePush = options.PrePush || team.PrePush,
            MergeDriver = options.MergeDriver || (team.MergeDriver && !new DriverSetup(repository).IsConfigured),
        };
    }

    private void SetUpManager(InstallOptions options)
    {
        var manager = Callers.Manager
            ?? throw new FailureException(
                "found no files of husky, Husky.Net or lefthook here. Leave out --manager: pre-commit and prek do not need it."
            );
        // Shims that --force put into husky's folder would check everything twice.
        if (manager is Husky { IsInstalled: true })
            Folder.Clear();
        var hooks = options.RequiredHooks().Union(HookNames.All.Where(Callers.FolderCalls));
        if (manager.SetUp(hooks, say) is [_, ..] files)
            say($"{manager.Name} now runs eolhooks. Commit {string.Join(", ", files.Select(Quoting.Name))}.");
    }

    private void PlaceHooks(InstallOptions options, InstallRecord record)
    {
        // Shims from an earlier install are brought up to date too, in case the tool has moved.
        bool IsWanted(string hook) =>
            options.RequiredHooks().Contains(hook)
            || (hook == HookNames.PostIndexChange && !options.Server)
            || Shim.For(_folder, hook) is { IsOurs: true, FollowsGlobal: false };
        bool IsLeftOut(string hook) =>
            (hook == HookNames.PostIndexChange && record.NoConflictHook)
            || (Callers.Manager is Lefthook lefthook && lefthook.IsSetUpFor(hook) && Callers.ManagerCalls(hook));

        var leftOut = HookNames.All.Where(IsWanted).ToLookup(IsLeftOut);
        foreach (var hook in leftOut[true].Where(hook => Shim.For(_folder, hook).IsOurs))
            Folder.Remove(hook);
        if (leftOut[false].ToList() is not [_, ..] hooks)
            return;
        var done = Folder.Place(hooks) ? "installed" : "already installed:";
        say($"{done} {string.Join(", ", hooks)} in {Quoting.Name(_folder)}");
    }

    private void SetMode(InstallOptions options)
    {
        if (options.Mode is { } mode)
        {
            if (repository.Config.Local(Settings.ModeKey) != mode)
                GitConfig.WriteLocal(repository, Settings.ModeKey, mode);
            say($"the mode in this clone is {mode}.");
        }
        else if (options.Server && repository.Config[Settings.ModeKey] is null)
        {
            var blocking = new InstallOptions("block", Server: true).Command().AsTyped();
            say($"a pushed .eolhooks decides the mode. To set it here instead: {blocking}");
        }
        else if (repository.Config[Settings.ModeKey] is { Scope: "local" } && repository.Config.Is(Settings.ModeKey, "off"))
        {
            var unset = Remedy.Git("config", "--unset", Settings.ModeKey).AsTyped();
            say($"the mode in this clone is off, so the hooks check nothing. To turn them on: {unset}");
        }
    }

    private InstallRecord Record(InstallOptions options, bool ownsHooks)
    {
        var record = InstallRecord.Read(_layout);
        var local = repository.Config.Local(Settings.ModeKey);
        if (options.Mode is { } mode && mode != local)
        {
            var isOurs = record.Mode is not null && record.Mode == local;
            record = record with { Mode = mode, ModeBefore = isOurs ? record.ModeBefore : local };
        }

        record = record with
        {
            HooksDir = ownsHooks && _folder != InstallRecord.DefaultHooksDir(_layout) ? _folder : record.HooksDir,
            MadeHooksDir = record.MadeHooksDir || (ownsHooks && !Directory.Exists(_folder)),
            NoConflictHook = !options.ConflictHook ?? record.NoConflictHook,
        };
        record.Write(_layout);
        return record;
    }
}
