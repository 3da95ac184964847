using EolHooks.Core;
using EolHooks.Git;
using EolHooks.Reports;

namespace EolHooks.Installation;

/// <summary>Why shims alone do not guard a repository, and what does.</summary>
/// <param name="IsRefusal">Whether nothing is installed. Otherwise the shims work until a hook manager replaces them.</param>
internal sealed record InstallProblem(bool IsRefusal, string Reason, Advice Advice)
{
    /// <summary>Why the hooks folder is not this clone's alone, or null.</summary>
    public static string? WhyShared(Repository repository)
    {
        var layout = repository.Layout;
        if (repository.Config["core.hookspath"] is { Scope: "global" or "system" } shared)
            return $"core.hooksPath is set for every repository ({shared.Origin})";
        var inWorkTree =
            layout.Root is { } root && Disk.Contains(root, layout.HooksDir) && !Disk.Contains(layout.CommonDir, layout.HooksDir);
        return inWorkTree ? "the hooks folder is inside the work tree" : null;
    }

    /// <summary>For a hooks folder that is not ours to write to. Null if its hooks call us already.</summary>
    public static InstallProblem? InSharedFolder(Repository repository, HookCallers callers, InstallOptions options)
    {
        var absent = Array.FindAll(options.RequiredHooks(), hook => !callers.Calls(hook));
        // A team may have chosen to check commits alone.
        if (absent.Length == 0 || (callers.ManagerCalls(HookNames.PreCommit) && absent.All(HookNames.Essential.Contains)))
            return null;
        var folder = Quoting.Name(repository.Layout.HooksDir);
        if (callers.Manager is not Husky { IsInstalled: true } husky || options.Server)
        {
            var advice = new Advice([])
            {
                Instructions =
                    $"Add the line `eolhooks hook {absent[0]} \"$@\"` to the {absent[0]} hook there."
                    + (absent.Length > 1 ? $" Do the same for {string.Join(", ", absent[1..])}, each with its own name." : ""),
                Choices = [new($"you want our shims in {folder} anyway", (options with { Force = true }).Command())],
            };
            return new(true, $"{WhyShared(repository)}: {folder}", advice);
        }
        return absent.All(husky.IsSetUpFor)
            ? new(
                true,
                $"{husky.Name} is set up to run eolhooks, but git finds no hooks that it can run in {folder}",
                new([]) { Instructions = "Install the hooks of husky in this work tree, usually with `npm install`." }
            )
            : new(true, $"{husky.Name} manages the hooks here, and its scripts do not run eolhooks.", SetUpManager(options));
    }

    /// <summary>Null unless a hook manager will run some of these hooks without us.</summary>
    public static InstallProblem? WithManager(HookCallers callers, InstallOptions options)
    {
        var lost = options.RequiredHooks().Where(callers.IsLostToManager).ToList();
        if (lost.Count == 0 || callers.Manager is not { } manager)
            return null;
        var when = !manager.IsInstalled ? $"when {manager.Name} installs its hooks in this clone, it will"
            : lost.Exists(callers.Calls) ? $"the next time that {manager.Name} installs its hooks, it will"
            : $"{manager.Name} does";
        return new(false, $"{when} not run eolhooks for {string.Join(", ", lost)}.", SetUpManager(options));
    }

    private static Advice SetUpManager(InstallOptions options) =>
        Advice.Run((options with { Manager = true, Force = false }).Command(), "commit the files that it names");
}
