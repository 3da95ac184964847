using EolHooks.Core;
using EolHooks.Git.Commits;
using EolHooks.Git.Configuration;
using EolHooks.Git.Conversions;
using EolHooks.Git.Indexes;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Git;

/// <summary>One repository: its objects, index, commits and attributes.</summary>
public sealed class Repository : RepositoryContext, IDisposable
{
    private readonly Lazy<BlobStore> _blobs;
    private TemporaryIndex? _temporary;

    internal Repository(GitCommand git)
        : base(git) => _blobs = new(() => new(this));

    public BlobStore Blobs => _blobs.Value;

    public IndexReader Index => new(this, _blobs);

    public Diffs Diffs => new(this);

    public AttributeReader Attributes => new(this);

    public Revisions Revisions => new(this);

    public OperationState Operation => new(this);

    public static Repository Open(string? folder = null)
    {
        var path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder ?? "."));
        return Directory.Exists(path)
            ? new(GitFolder.WithItsWorkTree(new(path)))
            : throw new FailureException(new GitFailure.NoSuchFolder(path));
    }

    /// <summary>This repository as git commit -a would leave its index. That index and its new blobs are temporary.</summary>
    public Repository AsIfAllAdded()
    {
        RequireWorkTree();
        var temporary = new TemporaryIndex(this);
        var git = temporary.Git.WithVariable(
            "GIT_ALTERNATE_OBJECT_DIRECTORIES",
            Quoting.CStyle(Path.Join(Layout.CommonDir, "objects"))
        );
        var afterAdd = new Repository(git with { Folder = InCurrentFolder.Folder }) { _temporary = temporary };
        try
        {
            if (File.Exists(Layout.IndexFile))
            {
                IndexCopy.Copy(Layout.IndexFile, git.Run(["rev-parse", "--git-path", "index"]).OrFail().Text);
                git.Read(["add", "--update"]);
            }
            return afterAdd;
        }
        catch
        {
            afterAdd.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        if (_blobs.IsValueCreated)
            _blobs.Value.Dispose();
        _temporary?.Dispose();
    }
}
