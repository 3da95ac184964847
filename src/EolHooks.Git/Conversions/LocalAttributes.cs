using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Files;

namespace EolHooks.Git.Conversions;

/// <summary>info/attributes in the common git directory. It holds for one clone, and overrules every .gitattributes.</summary>
public static class LocalAttributes
{
    /// <summary>Its name in messages and in the journal. Git tracks no path under .git, so no other file has this name.</summary>
    public static readonly RepoPath Path = new(".git/info/attributes");

    private static readonly RepoPath InGitDir = new("info/attributes");

    /// <summary>Null where there is no regular file.</summary>
    public static byte[]? Read(RepositoryContext repository) => new WorkTree(repository.Layout.CommonDir).Read(InGitDir);

    /// <inheritdoc cref="WorkTree.Replace"/>
    public static bool Replace(RepositoryContext repository, string? draft, string? expected)
    {
        if (draft is not null && expected is null)
            SharedPermissions.Of(repository.Config).Apply(draft);
        return new WorkTree(repository.Layout.CommonDir).Replace(InGitDir, draft, expected);
    }
}
