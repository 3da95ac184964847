using EolHooks.Git.Blobs;
using EolHooks.Git.Files;
using EolHooks.Git.Running;

namespace EolHooks.Git;

/// <summary>The way in to one repository. Its layout and config are asked for together, on first use,
/// so a caller's slower question can start before them.</summary>
public sealed class Repository : IDisposable
{
    private readonly Lazy<Basics> _basics;
    private readonly Lazy<BlobStore> _blobs;
    private readonly Lazy<WorkTree> _workTree;

    internal Repository(GitCommand git)
    {
        Here = git;
        _basics = new(() =>
        {
            var listing = GitConfig.List(git);
            var config = listing.Then(result => GitConfig.Parse(result.Checked()));
            return new(Layout.Find(git, listing.Then(result => result.Succeeded ? config.Value : null)), config);
        });
        _blobs = new(() => new(this));
        _workTree = new(() => new(Layout.WorkRoot));
    }

    public Layout Layout => _basics.Value.Layout.Value;

    public GitConfig Config => _basics.Value.Config.Value;

    public BlobStore Blobs => _blobs.Value;

    public WorkTree WorkTree => _workTree.Value;

    public IndexReader Index => new(this);

    public Differences Differences => new(this);

    public AttributeReader Attributes => new(this);

    public Revisions Revisions => new(this);

    public Operation Operation => new(this);

    /// <summary>Git in the user's folder, for their pathspecs.</summary>
    internal GitCommand Here { get; }

    /// <summary>Git at the root, for our paths.</summary>
    internal GitCommand AtRoot
    {
        get
        {
            if (Layout is not { Root: { } root, Prefix.Length: > 0 })
                return Here;
            // These two may be relative to the folder that we leave.
            var redirected =
                Environment.GetEnvironmentVariable("GIT_DIR") is not null
                || Environment.GetEnvironmentVariable("GIT_WORK_TREE") is not null;
            return (redirected ? Here.WithVariable("GIT_DIR", Layout.GitDir).WithVariable("GIT_WORK_TREE", root) : Here) with
            {
                Folder = root,
            };
        }
    }

    public static Repository Open(string? folder = null)
    {
        var path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder ?? "."));
        return Directory.Exists(path)
            ? new(new(path))
            : throw new Core.FailureException(
                $"there is no folder {Core.Quoting.Name(path)}" + (path.Contains('\uFFFD') ? ", or its name is not UTF-8." : ".")
            );
    }

    /// <summary>Asks for the layout and the config now, without waiting for them.</summary>
    public void Prepare() => _ = _basics.Value;

    /// <summary>Fails with the real cause, before some later question fails with a stranger one.</summary>
    public void RequireWorkTree() => _ = Layout.WorkRoot;

    public void Dispose()
    {
        if (_blobs.IsValueCreated)
            _blobs.Value.Dispose();
    }

    private sealed record Basics(Pending<Layout> Layout, Pending<GitConfig> Config);
}
