using EolHooks.Core;
using EolHooks.Engine.Remedies;
using EolHooks.Git;
using EolHooks.Git.Processes;
using EolHooks.Installation;
using EolHooks.Locations;
using EolHooks.Reports;

namespace EolHooks.Doctor;

/// <summary>Whether the scripts that we wrote can run, and find the command.</summary>
/// <param name="install">The install that writes them again.</param>
internal sealed class HookScriptChecks(Repository repository, HookCallers callers, InstallOptions install)
{
    private readonly string _folder = repository.Layout.HooksDir;

    private static bool IsOnPath => ProgramSearch.Find(ToolLocation.Name) is not null;

    public IEnumerable<DoctorCheck> Run()
    {
        var shims = HookNames.All.Select(hook => Shim.For(_folder, hook)).Where(shim => shim.IsOurs).ToList();
        var notExecutable = Named(shims, shim => !ProgramSearch.IsExecutable(shim.Path), "is not executable, so git skips it");
        yield return Check("hooks-executable", notExecutable, "git may run every shim");
        if (Outdated(shims) is { } outdated)
            yield return HookChecks.FixedBy(install, "hooks-chained", outdated);

        var driver = new DriverSetup(repository);
        if (driver.IsConfigured)
        {
            yield return Check("merge-driver", driver.Fault, "its script is in place");
            shims.AddRange(driver.Script.IsOurs ? [driver.Script] : []);
        }
        yield return Endings(shims);
        yield return Binary(shims);
        if (Global() is { } global)
            yield return global;
    }

    private static bool FindsTool(Shim shim) =>
        (shim.ValueOf("tool") is { } tool && new ToolLocation(tool, shim.ValueOf("host") ?? "").Exists) || IsOnPath;

    private static bool IsScriptWithCrlf(Shim hook) =>
        hook.Text is ['#', '!', ..] text && text.Contains("\r\n", StringComparison.Ordinal);

    private static string? Named(IEnumerable<Shim> shims, Func<Shim, bool> isBroken, string problem) =>
        shims.Where(isBroken).Select(shim => shim.Name).ToList() is [_, ..] names
            ? $"{string.Join(", ", names)}: {(names.Count > 1 ? "each " : "")}{problem}"
            : null;

    private DoctorCheck Check(string name, string? problem, string passed) =>
        problem is null ? new(name, passed) : HookChecks.FixedBy(install, name, problem);

    /// <summary>Shims of earlier releases, in the places where they are known to fail.</summary>
    private string? Outdated(List<Shim> shims)
    {
        bool HidesExe(Shim shim) => File.Exists(shim.Path + ".exe") && !shim.Text.Contains("$hook.exe", StringComparison.Ordinal);
        bool StartsEnv(Shim shim) =>
            shim.Path.Contains('=') && shim.Text.StartsWith("#!/usr/bin/env sh", StringComparison.Ordinal);
        bool RunsManagerAgain(Shim shim) =>
            Path.GetExtension(shim.Path) == Shim.LegacySuffix
            && new SavedHook(shim.Path[..^Shim.LegacySuffix.Length]).IsFromPreCommit
            && shim.ValueOf("saved_manager") is null;

        var onWindows = OperatingSystem.IsWindows() ? shims : [];
        return Named(onWindows, HidesExe, "is from a release that does not run the .exe beside it")
            ?? Named(onWindows, StartsEnv, "is from a release whose shims check nothing in a folder with = in its path")
            ?? Named(shims, RunsManagerAgain, "is from a release that starts pre-commit a second time, which fails");
    }

    private DoctorCheck Binary(List<Shim> shims)
    {
        const string Name = "hooks-binary";
        var lost = Named(shims, shim => !shim.FollowsGlobal && !FindsTool(shim), "points at no binary");
        var managerFindsTool = IsOnPath || ToolLocation.Current.ToolFolder is not null || ToolLocation.Current.IsLocalToolIn(".");
        if (lost is not null || managerFindsTool || callers.ManagerFile(HookNames.PreCommit) is not { } file)
            return Check(Name, lost, "every shim finds the command");
        var folder = Quoting.Name(Path.GetDirectoryName(ToolLocation.Current.ForShims().Tool) ?? "");
        return new(Name, $"{Quoting.Name(file)} runs eolhooks, which is not on PATH")
        {
            Advice = new([]) { Instructions = $"Add {folder} to your PATH." },
        };
    }

    private DoctorCheck? Global()
    {
        const string Name = "hooks-global";
        var scripts = HookNames.All.SelectMany(callers.GlobalScriptsFor).ToList();
        var reinstall = Advice.Run(Remedy.EolHooks("install", "--global"));
        var either = reinstall with
        {
            Choices = [new("you want no global install on this machine", Remedy.EolHooks("uninstall", "--global"))],
        };
        if (scripts.Find(script => !script.IsOurs) is { } missing)
        {
            var finding = $"git's config names a script that is not on this machine: {Quoting.Name(missing.Path)}";
            return new(Name, finding) { Failed = true, Advice = either };
        }
        if (Named(scripts, script => !FindsTool(script), "points at no binary") is { } lost)
            return new(Name, lost) { Failed = true, Advice = reinstall };
        if (repository.Config["init.templatedir"] is { Value: { } path } setting && TemplateFolder.IsDangling(setting.Key, path))
        {
            var finding = $"init.templateDir names a folder that is not on this machine: {Quoting.Name(path)}";
            return new(Name, finding) { Advice = either };
        }
        if (callers.RunCommands(HookNames.PreCommit).Any(GlobalScripts.NeedsScript))
            return new(Name, "your git config would block commits if it were copied to another machine") { Advice = reinstall };
        return scripts.Count == 0 ? null : new(Name, "the global install finds the command");
    }

    private DoctorCheck Endings(List<Shim> shims)
    {
        const string Name = "hooks-endings";
        if (OperatingSystem.IsWindows())
            return new(Name, "Git for Windows runs a hook with either ending");
        // Files with any other extension are samples, backups and helpers, which git does not start.
        var others = (Directory.Exists(_folder) ? Directory.GetFiles(_folder) : [])
            .Where(file => Path.GetExtension(file) is "" or SavedHook.Suffix)
            .Select(file => new Shim(file))
            .Where(hook => !hook.IsOurs && IsScriptWithCrlf(hook))
            .ToList();
        var problem = Named([.. shims, .. others], IsScriptWithCrlf, "is saved with CRLF, which sh cannot run");
        var check = Check(Name, problem, "every hook has LF");
        if (others.Count == 0)
            return check;
        var byHand = new Advice([]) { Instructions = $"Save your own hooks in {Quoting.Name(_folder)} with LF line endings." };
        return shims.Exists(IsScriptWithCrlf)
            ? check with { Advice = byHand with { Steps = [install.Command()] } }
            : check with { Advice = byHand, Install = null };
    }
}
