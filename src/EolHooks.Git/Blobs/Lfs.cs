using EolHooks.Core;
using EolHooks.Git.Locating;

namespace EolHooks.Git.Blobs;

public static class Lfs
{
    /// <summary>Whether this clone holds any LFS object.</summary>
    public static bool HasObjects(Site repository)
    {
        var storage = Path.Combine(repository.Layout.CommonDir, repository.Config["lfs.storage"]?.Value ?? "lfs", "objects");
        return Directory.Exists(storage) && Directory.EnumerateFiles(storage, "*", SearchOption.AllDirectories).Any();
    }

    /// <summary>Does the work of Git LFS's own pre-push hook.</summary>
    public static void Upload(Site repository, IReadOnlyList<string> arguments, byte[] input)
    {
        var result = repository.Here.WithVariable("GIT_FLUSH", null).Run(["lfs", "pre-push", .. arguments], input);
        if (!result.Succeeded)
        {
            throw new FailureException(
                $"this clone has Git LFS objects, and uploading them failed: {Quoting.Visible(result.Text)} {result.Reason}"
            );
        }
    }
}
