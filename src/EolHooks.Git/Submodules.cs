using EolHooks.Core;
using EolHooks.Git.Files;

namespace EolHooks.Git;

public static class Submodules
{
    // They describe the superproject.
    private static readonly string[] Redirections = ["GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE"];

    /// <returns>Null if it is not checked out, lies behind a symbolic link, or cannot be opened by git.</returns>
    public static Repository? OpenSubmodule(this Repository repository, RepoPath path)
    {
        if (repository.WorkTree.Stat(new(path.Text + "/.git")).Kind is not (FileKind.File or FileKind.Folder))
            return null;
        var git = Redirections.Aggregate(repository.AtRoot, (command, name) => command.WithVariable(name, null));
        var submodule = new Repository(git with { Folder = Path.GetFullPath(path.Text, repository.Layout.WorkRoot) });
        try
        {
            // Git passes over a broken .git, and finds the superproject again.
            var isOwn =
                submodule.Layout is { Root: not null, Prefix: "" } layout
                && Path.GetFullPath(layout.IndexFile) == Path.GetFullPath("index", layout.GitDir);
            return isOwn ? submodule : null;
        }
        catch (FailureException)
        {
            return null;
        }
    }
}
