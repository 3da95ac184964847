using EolHooks.Core;
using EolHooks.Git;
using EolHooks.Git.Locating;
using EolHooks.Git.Running;
using EolHooks.Installing;

namespace EolHooks.Diagnosing;

/// <summary>Whether git will really run us.</summary>
internal sealed class HookChecks(Repository repository)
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

    private readonly Layout _layout = repository.Layout;
    private readonly DriverSetup _driver = new(repository);

    private string Install => _layout.Root is null ? "eolhooks install --server" : "eolhooks install";

    public IEnumerable<Check> Run()
    {
        var shims = HookNames.All.Select(hook => Shim.For(_layout.HooksDir, hook)).Where(shim => shim.IsOurs).ToList();
        yield return Installed();
        yield return Reached(shims);
        yield return Check.Over(
            "hooks-executable",
            Named(shims, shim => !Programs.IsExecutable(shim.Path), "is not executable, so git skips it"),
            "git may run every shim",
            Install
        );

        if (_driver.IsConfigured)
        {
            yield return _driver.Script.IsOurs
                ? new("merge-driver", "its script is in place")
                : new("merge-driver", "its script is missing, so merges stop on every file that both sides changed", Install);
            shims.AddRange(_driver.Script.IsOurs ? [_driver.Script] : []);
        }
        yield return Endings(shims);
        yield return Check.Over(
            "hooks-binary",
            Named(shims, shim => !FindsTool(shim), "points at no binary"),
            "every shim finds the command",
            Install
        );
    }

    private Check Installed()
    {
        const string Name = "hooks-installed";
        string[] wanted = _layout.Root is null ? [HookNames.PreReceive] : HookNames.Default;
        var absent = HookNames
            .All.Where(hook =>
                (wanted.Contains(hook) || new SavedHook(Path.Join(_layout.HooksDir, hook)).Exists) && !CallsUs(hook)
            )
            .ToList();
        if (absent.Count > 0 && Programs.LeadsToFile(Path.Join(_layout.HooksDir, HookNames.PreCommit)) && ManagerFile() is { } manager)
            return new(Name, $"a hook manager runs eolhooks, by {manager}");

        var remedy = Installer.WhyShared(repository) is null
            ? Install + (absent.Contains(HookNames.PrePush) ? " --pre-push" : "")
            : $"add `eolhooks hook NAME \"$@\"` to each of these hooks in {Quoting.Name(_layout.HooksDir)}, or run {Install} --force";
        var problems = absent
            .GroupBy(hook => Shim.IsTaken(Path.Join(_layout.HooksDir, hook)))
            .Select(group =>
                $"{(group.Key ? "overwritten by, or left to, another hook" : "missing")}: {string.Join(", ", group)}"
            );
        return Check.Over(Name, problems, $"{string.Join(", ", HookNames.All.Where(CallsUs))} in place", remedy);
    }

    private Check Endings(List<Shim> shims)
    {
        var files = Directory.Exists(_layout.HooksDir) ? Directory.GetFiles(_layout.HooksDir) : [];
        // Files with any other extension are samples, backups and helpers, which git does not start.
        var others = files
            .Where(file => Path.GetExtension(file) is "" or SavedHook.Suffix)
            .Select(file => new Shim(file))
            .Where(hook => hook is { IsOurs: false, IsScriptWithCrlf: true })
            .ToList();
        var problems = Named([.. shims, .. others], hook => hook.IsScriptWithCrlf, "is saved with CRLF, which sh cannot run");
        return Check.Over(
            "hooks-endings",
            problems,
            "every hook has LF",
            others.Count == 0 ? Install : $"save your own hooks with LF; {Install} mends ours"
        );
    }

    private Check Reached(List<Shim> shims)
    {
        const string Name = "hooks-path";
        if (repository.Config["core.hookspath"] is not { } moved)
            return new(Name, "core.hooksPath is not set");
        var stranded = HookNames.All.Any(hook => new Shim(Path.Join(InstallRecord.DefaultHooksDir(_layout), hook)).IsOurs);
        return stranded && shims.Count == 0 && !HookNames.All.Any(CallsUs) && ManagerFile() is null
            ? new(
                Name,
                $"core.hooksPath ({moved.Origin}) sends git to {Quoting.Name(_layout.HooksDir)}, past the installed shims",
                "unset core.hooksPath, or call eolhooks from the hooks there"
            )
            : new(Name, $"core.hooksPath is {Quoting.Name(_layout.HooksDir)}");
    }

    private bool CallsUs(string hook) =>
        Shim.For(_layout.HooksDir, hook).IsOurs || Mentions(Path.Join(_layout.HooksDir, hook), "eolhooks hook");

    private string? ManagerFile() =>
        _layout.Root is { } root ? Array.Find(ManagerFiles, file => Mentions(Path.Join(root, file), "eolhooks")) : null;

    private static bool Mentions(string file, string text) =>
        Programs.LeadsToFile(file) && RawText.Decode(File.ReadAllBytes(file)).Contains(text, StringComparison.Ordinal);

    private static bool FindsTool(Shim shim) =>
        (
            shim.ValueOf("tool") is { } tool
            && (
                shim.ValueOf("host") is { Length: > 0 } host
                    ? Programs.IsExecutable(host) && File.Exists(tool)
                    : Programs.IsExecutable(tool)
            )
        ) || Programs.Find("eolhooks") is not null;

    private static IEnumerable<string> Named(List<Shim> shims, Func<Shim, bool> isBroken, string problem) =>
        shims.Where(isBroken).Select(shim => Path.GetFileName(shim.Path)).ToList() is { Count: > 0 } names
            ? [$"{string.Join(", ", names)}: {(names.Count > 1 ? "each " : "")}{problem}"]
            : [];
}
