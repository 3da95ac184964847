using EolHooks.Core;
using EolHooks.Git.Blobs;
using EolHooks.Installing;
using EolHooks.Reports;
using EolHooks.Verbs;

namespace EolHooks;

internal static class Program
{
    private static int Main(string[] decoded)
    {
        try
        {
            if (decoded is ["check" or "fix", ..] or ["hook", not HookNames.MergeDriver, ..])
                BlobStore.Preload();
            StatusLine.Start(mayPrompt: decoded is ["hook", HookNames.PrePush, ..]);
            var args = RawArguments.Recover(decoded);
            // A hook's arguments are git's, and may look like options.
            return args is ["hook", [not '-', ..] name, .. var rest] ? (int)HookVerb.Run(name, rest) : CommandLine.Run(args);
        }
        catch (Exception failure)
        {
            Terminal.Error.Say(Describe(failure));
            return (int)Exit.Failed;
        }
        finally
        {
            StatusLine.Stop();
        }
    }

    private static string Describe(Exception failure) =>
        failure switch
        {
            FailureException or IOException or UnauthorizedAccessException => failure.Message,
            OutOfMemoryException => "out of memory.",
            _ => $"internal error: {failure.GetType().Name}: {failure.Message}",
        };
}
