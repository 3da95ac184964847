using EolHooks.Commands;
using EolHooks.Core;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;
using EolHooks.Installation;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks;

internal static class Program
{
    private static int Main(string[] decoded)
    {
        try
        {
            var args = ChangeFolder(RawArguments.Recover(decoded));
            if (args is ["check" or "fix", ..] or ["hook", not HookNames.MergeDriver, ..])
                PrepareToCheck();
            StatusLine.Start(mayPrompt: args is ["hook", HookNames.PrePush, ..]);
            // A hook's arguments are git's, and may look like options.
            return args is ["hook", [not '-', ..] name, .. var rest] ? (int)HookCommand.Run(name, rest) : CommandLine.Run(args);
        }
        catch (Exception failure)
        {
            Terminal.Error.Say(FailureText.Of(failure));
            return (int)ExitCode.Failed;
        }
        finally
        {
            StatusLine.Stop();
        }
    }

    private static void PrepareToCheck()
    {
        RuntimeThreads.Start();
        BlobStore.Preload();
        // A check of some thousand files then ends before the first collection, which would stop every thread.
        GC.TryStartNoGCRegion(totalSize: 28 << 20, lohSize: 10 << 20);
    }

    /// <summary>-C DIR comes before the command, as it does for git.</summary>
    private static string[] ChangeFolder(string[] args)
    {
        if (args is not ["-C", var folder, .. var rest])
            return args;
        if (!Directory.Exists(folder))
            throw new FailureException(new GitFailure.NoSuchFolder(folder));
        Directory.SetCurrentDirectory(folder);
        CommandText.Folder = folder;
        return rest;
    }
}
