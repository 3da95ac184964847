using EolHooks.Git.Files;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Configuration;

/// <summary>
/// Where a repository is, and how git is run in it. Its layout and config are asked for together, on first use,
/// so that a caller can start a slower git before them.
/// </summary>
public class RepositoryContext
{
    private readonly Lazy<LayoutAndConfig> _started;
    private readonly Lazy<WorkTree> _workTree;

    internal RepositoryContext(GitCommand git)
    {
        InCurrentFolder = git;
        _started = new(() =>
        {
            var listing = GitConfig.List(git);
            var config = listing.Then(result => GitConfig.Parse(result.Checked()));
            return new(RepositoryLayout.Find(git, listing.Then(result => result.Succeeded ? config.Value : null)), config);
        });
        _workTree = new(() => new(Layout.WorkRoot));
    }

    public RepositoryLayout Layout => _started.Value.Layout.Value;

    public GitConfig Config => _started.Value.Config.Value;

    public WorkTree WorkTree => _workTree.Value;

    /// <summary>Git in the user's folder, for their pathspecs.</summary>
    internal GitCommand InCurrentFolder { get; }

    /// <summary>Git at the root, for our paths.</summary>
    internal GitCommand AtRoot
    {
        get
        {
            if (Layout is not { Root: { } root, Prefix.Length: > 0 })
                return InCurrentFolder;
            // These two may be relative to the folder that we leave.
            var redirected =
                Environment.GetEnvironmentVariable("GIT_DIR") is not null
                || Environment.GetEnvironmentVariable("GIT_WORK_TREE") is not null;
            var git = redirected
                ? InCurrentFolder.WithVariable("GIT_DIR", Layout.GitDir).WithVariable("GIT_WORK_TREE", root)
                : InCurrentFolder;
            return git with { Folder = root };
        }
    }

    /// <summary>Asks for the layout and the config now, without waiting for them.</summary>
    public void Prepare() => _ = _started.Value;

    /// <summary>Fails with the real cause, before a later git command fails with a confusing one.</summary>
    public void RequireWorkTree() => _ = Layout.WorkRoot;

    private sealed record LayoutAndConfig(Pending<RepositoryLayout> Layout, Pending<GitConfig> Config);
}
