using EolHooks.Git.Blobs;
using EolHooks.Git.Files;
using EolHooks.Git.Running;

namespace EolHooks.Git;

/// <summary>The way in to one repository. Opening it starts git's first answers, and does not wait for them.</summary>
public sealed class Repository : IDisposable
{
    private readonly Pending<Layout> _layout;
    private readonly Pending<GitConfig> _config;
    private readonly Lazy<BlobStore> _blobs;
    private readonly Lazy<WorkTree> _workTree;

    internal Repository(GitCommand git)
    {
        Here = git;
        _layout = Layout.Ask(git);
        _config = GitConfig.Ask(git);
        _blobs = new(() => new(this));
        _workTree = new(() => new(Layout.WorkRoot));
    }

    public Layout Layout => _layout.Value;

    public GitConfig Config => _config.Value;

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
            var redirected = Environment.GetEnvironmentVariable("GIT_DIR") is not null || Environment.GetEnvironmentVariable("GIT_WORK_TREE") is not null;
            return (redirected ? Here.WithVariable("GIT_DIR", Layout.GitDir).WithVariable("GIT_WORK_TREE", root) : Here) with { Folder = root };
        }
    }

    public static Repository Open(string? folder = null)
    {
        var path = Path.GetFullPath(folder ?? ".");
        return Directory.Exists(path)
            ? new(new(path))
            : throw new Core.FailureException($"there is no folder {Core.Quoting.Name(path)}" + (path.Contains('\uFFFD') ? ", or its name is not UTF-8." : "."));
    }

    public void Dispose()
    {
        if (_blobs.IsValueCreated)
            _blobs.Value.Dispose();
    }
}
