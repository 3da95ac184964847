using EolHooks.Core;
using EolHooks.Core.Scans;
using EolHooks.Git.Configuration;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Objects;

public static class Lfs
{
    /// <summary>Whether this clone holds any LFS object.</summary>
    public static bool HasObjects(RepositoryContext repository)
    {
        var storage = Path.Combine(repository.Layout.CommonDir, repository.Config["lfs.storage"]?.Value ?? "lfs", "objects");
        return Directory.Exists(storage) && Directory.EnumerateFiles(storage, "*", SearchOption.AllDirectories).Any();
    }

    public static bool IsInstalled(RepositoryContext repository) => repository.InCurrentFolder.Run(["lfs", "version"]).Succeeded;

    /// <summary>
    /// Whether the commits that <paramref name="tips"/> reach, and <paramref name="known"/> do not, bring a pointer.
    /// </summary>
    public static bool HasPointers(
        RepositoryContext repository,
        BlobStore blobs,
        IEnumerable<string> tips,
        IEnumerable<string> known
    )
    {
        string[] small = ["--objects", "--no-object-names", "--filter=blob:limit=1024", "--missing=allow-any"];
        var git = repository.InCurrentFolder;
        var range = NulRecords.Lines(tips.Concat(known.Select(id => "^" + id)));
        var objects = git.Read(["rev-list", .. small, "--ignore-missing", "--stdin"], range);
        var kinds = git.Run(["cat-file", "--batch-check=%(objectname) %(objecttype)"], objects).OrFail().Lines;
        var found = false;
        var files = kinds.Select(line => line.Split(' ')).Where(words => words is [_, "blob"]);
        blobs.ReadAll([.. files.Select(words => new StoredFile(words[0]))], (_, content, _) =>
        {
            if (Scanner.Of(content, new(new(""))).Header.IsLfsPointer)
                found = true;
        });
        return found;
    }

    /// <summary>Does the work of Git LFS's own pre-push hook.</summary>
    public static void Upload(RepositoryContext repository, IReadOnlyList<string> arguments, byte[] input)
    {
        var result = repository.InCurrentFolder.WithVariable("GIT_FLUSH", null).Run(["lfs", "pre-push", .. arguments], input);
        if (!result.Succeeded)
            throw new FailureException(new GitFailure.LfsUploadFailed(result.Text, result.Error));
    }
}
