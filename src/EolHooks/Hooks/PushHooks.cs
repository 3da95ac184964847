using EolHooks.Core;
using EolHooks.Git;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;
using EolHooks.Installation;
using EolHooks.Reports;

namespace EolHooks.Hooks;

/// <summary>What each end of a push knows of the destination.</summary>
internal static class PushHooks
{
    public static ExitCode PreReceive(Repository repository, byte[] input) =>
        new PushGate(repository, repository.Revisions.Tips("refs/"), null).Run(RefUpdate.FromPreReceive(input));

    public static ExitCode PrePush(Repository repository, string[] arguments, byte[] input)
    {
        var updates = RefUpdate.FromPrePush(input);
        if (updates.Count == 0 && Variable("PRE_COMMIT_TO_REF") is { } pushed)
        {
            // pre-commit and prek read git's input themselves, and pass on one ref.
            updates =
            [
                new(Variable("PRE_COMMIT_REMOTE_BRANCH") ?? pushed, Variable("PRE_COMMIT_FROM_REF"), pushed)
                {
                    Source = Variable("PRE_COMMIT_LOCAL_BRANCH"),
                },
            ];
            arguments = [Variable("PRE_COMMIT_REMOTE_NAME") ?? "origin", Variable("PRE_COMMIT_REMOTE_URL") ?? "origin"];
        }
        if (arguments is not [var remote, var url])
        {
            return updates.Count == 0
                ? ExitCode.Clean
                : throw new FailureException("the pre-push hook takes git's two arguments: the remote's name and its URL.");
        }

        var tracked = repository.Config[$"remote.{remote}.url"] is null
            ? []
            : repository.Revisions.Tips($"refs/remotes/{remote}/");
        string[] known = [.. tracked, .. updates.Select(update => update.Old).OfType<string>()];
        var exit = new PushGate(repository, known, () => repository.Revisions.RemoteTips(url)).Run(updates);
        if (exit != ExitCode.Clean || !MustUploadForLfs(repository))
            return exit;

        if (Lfs.IsInstalled(repository))
        {
            Lfs.Upload(repository, arguments, input);
        }
        else if (Lfs.HasPointers(repository, repository.Blobs, updates.Select(update => update.New).OfType<string>(), known))
        {
            throw new FailureException(
                "this push has Git LFS pointers, and git-lfs is not installed to upload their files. Install it, and push again."
            );
        }

        return exit;
    }

    /// <summary>
    /// Git LFS will not install its hook over our shim, so we make its upload, unless the saved hook has made it.
    /// </summary>
    private static bool MustUploadForLfs(Repository repository) =>
        Variable("EOLHOOKS_SAVED") is { } saved
        && saved.EndsWith(HookNames.PrePush + SavedHook.Suffix, StringComparison.Ordinal)
        && Lfs.HasObjects(repository)
        && !(
            ProgramSearch.IsExecutable(saved)
            && File.ReadLines(saved).Any(line => line.Trim() is "git lfs pre-push \"$@\"")
        );

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
