using EolHooks.Git;
using EolHooks.Git.Processes;
using EolHooks.Installation;

namespace EolHooks.Hooks;

/// <summary>What hooks/global cannot tell with a shell's built-ins: whether this repository wants the hook from it.</summary>
internal static class GlobalHook
{
    private const string FromConfig = "--global=config";
    private const string FromTemplate = "--global=template";

    /// <summary>Whether a hook's first argument is the global install's, and not git's.</summary>
    public static bool IsMark(string argument) => argument is FromConfig or FromTemplate;

    public static bool IsWanted(Repository repository, string hook, string mark) =>
        !(mark == FromConfig && HasOwnShim(repository, hook))
        && hook switch
        {
            HookNames.PrePush => RequiredSetup.Read(repository).PrePush,
            HookNames.PostIndexChange => !InstallRecord.Read(repository.Layout).NoConflictHook,
            _ => true,
        };

    /// <summary>Git runs the hooks folder's hook after those in its config.</summary>
    private static bool HasOwnShim(Repository repository, string hook) =>
        Shim.For(repository.Layout.HooksDir, hook) is { IsOurs: true } shim
        && ProgramSearch.IsExecutable(shim.Path)
        && (!shim.FollowsGlobal || File.Exists(shim.ValueOf("global")));
}
