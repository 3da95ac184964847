using EolHooks.Engine.Remedies;
using EolHooks.Git;
using EolHooks.Git.Processes;
using EolHooks.Installation;
using EolHooks.Reports;

namespace EolHooks.Doctor;

/// <summary>Whether the scripts that we wrote can run, and find the command.</summary>
internal sealed class HookScriptChecks(Repository repository, HookCallers callers)
{
    private readonly string _folder = repository.Layout.HooksDir;
    private readonly string _install = HookChecks.InstallCommand(repository.Layout);

    public IEnumerable<DoctorCheck> Run()
    {
        var shims = HookNames.All.Select(hook => Shim.For(_folder, hook)).Where(shim => shim.IsOurs).ToList();
        yield return DoctorCheck.Over(
            "hooks-executable",
            Named(shims, shim => !ProgramSearch.IsExecutable(shim.Path), "is not executable, so git skips it"),
            "git may run every shim",
            _install
        );
        const string Hiding = "is from a release that does not run the .exe beside it";
        if (OperatingSystem.IsWindows() && Named(shims, HidesExe, Hiding) is [var hidden])
            yield return new("hooks-chained", hidden, _install);

        var driver = new DriverSetup(repository);
        if (driver.IsConfigured)
        {
            yield return driver.Fault is { } fault
                ? new("merge-driver", fault, _install)
                : new("merge-driver", "its script is in place");
            shims.AddRange(driver.Script.IsOurs ? [driver.Script] : []);
        }
        yield return Endings(shims);
        yield return DoctorCheck.Over(
            "hooks-binary",
            Named(shims, shim => !shim.FollowsGlobal && !FindsTool(shim), "points at no binary"),
            "every shim finds the command",
            _install
        );
        if (HookNames.All.SelectMany(callers.ScriptsFor).ToList() is [_, ..] scripts)
            yield return Global(scripts);
    }

    private static DoctorCheck Global(List<Shim> scripts) =>
        DoctorCheck.Over(
            "hooks-global",
            [
                .. Named(scripts, script => !script.IsOurs, "has lost its script"),
                .. Named(scripts, script => script.IsOurs && !FindsTool(script), "points at no binary"),
            ],
            "the global install finds the command",
            CommandText.Of(Remedy.EolHooks("install", "--global"))
        );

    private static bool HidesExe(Shim shim) => File.Exists(shim.Path + ".exe") && !shim.RunsExeBeside;

    private static bool FindsTool(Shim shim) =>
        (shim.ValueOf("tool") is { } tool && new ToolLocation(tool, shim.ValueOf("host") ?? "").IsThere)
        || ProgramSearch.Find("eolhooks") is not null;

    private static List<string> Named(List<Shim> shims, Func<Shim, bool> isBroken, string problem) =>
        shims.Where(isBroken).Select(shim => Path.GetFileName(shim.Path)).ToList() is { Count: > 0 } names
            ? [$"{string.Join(", ", names)}: {(names.Count > 1 ? "each " : "")}{problem}"]
            : [];

    private DoctorCheck Endings(List<Shim> shims)
    {
        const string Name = "hooks-endings";
        if (OperatingSystem.IsWindows())
            return new(Name, "Git for Windows runs a hook with either ending");
        var files = Directory.Exists(_folder) ? Directory.GetFiles(_folder) : [];
        // Files with any other extension are samples, backups and helpers, which git does not start.
        var others = files
            .Where(file => Path.GetExtension(file) is "" or SavedHook.Suffix)
            .Select(file => new Shim(file))
            .Where(hook => hook is { IsOurs: false, IsScriptWithCrlf: true })
            .ToList();
        return DoctorCheck.Over(
            Name,
            Named([.. shims, .. others], hook => hook.IsScriptWithCrlf, "is saved with CRLF, which sh cannot run"),
            "every hook has LF",
            others.Count == 0 ? _install : $"save your own hooks with LF; {_install} mends ours"
        );
    }
}
