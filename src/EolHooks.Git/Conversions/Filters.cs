using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Conversions;

/// <summary>
/// Git's whole conversion of one file, for the attributes that change more than endings: ident and working-tree-encoding.
/// </summary>
public static class Filters
{
    public static byte[] ToStored(RepositoryContext repository, RepoPath path, byte[] working)
    {
        using var temporary = new TemporaryIndex(repository);
        var id = temporary.Git.Run(["hash-object", "-w", "--stdin", "--path=" + Argument(path)], working).OrFail().Text;
        return temporary.Git.Read(["cat-file", "blob", id]);
    }

    public static byte[] ToWorking(RepositoryContext repository, RepoPath path, byte[] stored)
    {
        using var temporary = new TemporaryIndex(repository);
        return temporary.Git.Read(["cat-file", "--filters", "--path=" + Argument(path), temporary.Store([stored])[0]]);
    }

    private static string Argument(RepoPath path) =>
        RawText.IsUtf8(path.Text) ? path.Text : throw new FailureException(new GitFailure.PathNotUtf8(path));
}
