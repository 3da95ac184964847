using EolHooks.Core;
using EolHooks.Git;

namespace EolHooks.Engine.Selections;

internal static class LiteralPath
{
    /// <summary>The path that a pathspec spells, read with no wildcards. Null if it has other magic.</summary>
    public static RepoPath? Of(Repository repository, string pathspec)
    {
        var plain = pathspec.Replace(":(top,literal)", ":/").Replace(":(top)", ":/").Replace(":(literal)", "./");
        if (plain is [':', not '/', ..] or [':', '/', '!' or '^', ..] && plain == pathspec)
            return null;
        return repository.Layout.Root is null ? new(plain.Replace(":/", "")) : Pathspecs.Resolve(repository, plain);
    }
}
