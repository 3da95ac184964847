using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Files;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Engine.Selections;

/// <summary>Selects files. Each scope starts all the git processes that it can before it waits for one.</summary>
public sealed class ScopeSelector(Repository repository, IReadOnlyList<string> given)
{
    private readonly Pathspecs _pathspecs = new(repository, given);

    public ScopeSelector(Repository repository)
        : this(repository, []) { }

    /// <param name="otherParents">Null to look for a merge that is under way.</param>
    public Selection Staged(IReadOnlyList<string>? otherParents = null)
    {
        var fromHead = repository.Diffs.Staged();
        var policy = PolicyFiles.Above(repository, fromHead);
        var matching = _pathspecs.IsEmpty ? null : repository.Index.Entries(_pathspecs.ForGit);
        repository.Prepare();
        policy.Attributes.Prepare();
        repository.Index.PrepareToInfer();
        repository.RequireWorkTree();
        otherParents ??= repository.Operation.OtherParents;
        List<Pending<List<FileChange>>> diffs = [fromHead, .. otherParents.Select(repository.Diffs.Staged)];

        var admit = Matcher(matching);
        return new(CheckBasis.Change, ChangedFiles.From(diffs, admit), policy, new(ScopeKind.Staged, given))
        {
            Conflicts = [.. fromHead.Value.Where(change => change.Unmerged).Select(change => change.Path).Where(admit)],
            Ancestors = ["HEAD", .. otherParents],
            TouchesPolicy = fromHead.Value.Exists(ChangesPathPolicy),
        };
    }

    /// <summary>For a repository from <see cref="Repository.AsIfAllAdded"/>.</summary>
    public Selection Changed() => Staged() with { Scope = new(ScopeKind.Changed, given) };

    public Selection All()
    {
        var listing = repository.Index.Entries(_pathspecs.ForGit);
        var policy = _pathspecs.IsEmpty ? PolicyFiles.Among(repository, listing) : PolicyFiles.InIndex(repository);
        repository.Prepare();
        policy.Attributes.Prepare();
        var entries = Listed(listing);
        var files = entries
            .Where(entry => entry is { Stage: 0, Entry.IsFile: true })
            .Select(entry => new SelectedFile(entry.Path, entry.Entry, [], entry.Entry.IsExecutable));
        return new(CheckBasis.Stored, [.. files], policy, new(ScopeKind.All, given)) { Conflicts = Unmerged(entries) };
    }

    public Selection Working()
    {
        var listing = repository.Index.Entries(_pathspecs.ForGit);
        var untracked = repository.Index.FindUntracked(_pathspecs.ForGit);
        var policy = PolicyFiles.OnDisk(repository);
        var entries = Listed(listing);
        var unread = new Dictionary<RepoPath, WorkingFileFailure>();
        var files = entries
            .Where(entry => entry is { Stage: 0, Entry.IsFile: true })
            .Select(entry => new SelectedFile(entry.Path, null, [entry.Entry], entry.Entry.IsExecutable))
            .Where(file => Stat(file.Path, unread).Kind == FileKind.File)
            .Concat(
                untracked
                    .Value.Paths.Where(_pathspecs.Admit)
                    .Select(path => (Path: path, Status: Stat(path, unread)))
                    .Where(file => file.Status.Kind == FileKind.File)
                    .Select(file => new SelectedFile(file.Path, null, [], file.Status.IsExecutable))
            );
        return new(CheckBasis.Working, [.. files], policy, new(ScopeKind.Worktree, given))
        {
            Ancestors = ["HEAD"],
            UnreadFolders = [.. unread.Values],
            UnlistedFolders = untracked.Value.UnreadFolders.FindAll(folder => !unread.ContainsKey(new(folder.Text[..^1]))),
            Conflicts = Unmerged(entries),
        };
    }

    /// <param name="policy">Null for that of the range's tip.</param>
    public Selection Range(CommitRange range, PolicyFiles? policy = null)
    {
        var scope = Scope.Between(range.From, range.To) with { Pathspecs = given };
        return Commit(range.Tip, range.Bases, scope, policy);
    }

    /// <summary>
    /// The files that a range changed, as the index has them now, so that staged work is repaired and not replaced.
    /// </summary>
    public Selection RangeInIndex(CommitRange range)
    {
        var diffs = range.Bases.Select(repository.Diffs.Staged).ToList();
        var committed = Range(range, PolicyFiles.InIndex(repository));
        var paths = committed.Files.Select(file => file.Path).ToHashSet();
        return committed with { Files = ChangedFiles.From(diffs, paths.Contains) };
    }

    /// <summary>What a commit changed since each of its bases. With none, everything in it is new.</summary>
    /// <param name="policy">Null for the commit's own.</param>
    public Selection Commit(string tip, IReadOnlyList<string> bases, Scope scope, PolicyFiles? policy = null)
    {
        var diffs = bases.DefaultIfEmpty().Select(since => repository.Diffs.Between(since, tip)).ToList();
        policy ??= PolicyFiles.InCommit(repository, tip);
        var admit = Matcher(_pathspecs.IsEmpty ? null : repository.Diffs.InTree(tip, _pathspecs.ForGit));
        return new(CheckBasis.Change, ChangedFiles.From(diffs, admit), policy, scope)
        {
            Ancestors = bases,
            TouchesPolicy = diffs[0].Value.Exists(ChangesPathPolicy),
        };
    }

    private static bool ChangesPathPolicy(FileChange change) =>
        PolicyFiles.IsPathPolicy(change.Path) || PolicyFiles.IsPathPolicy(change.OldPath);

    /// <summary>A file that cannot be looked at counts as missing. The outermost such folder is recorded, once.</summary>
    private FileStatus Stat(RepoPath path, Dictionary<RepoPath, WorkingFileFailure> unread)
    {
        try
        {
            return repository.WorkTree.Stat(path);
        }
        catch (WorkingFileException failure)
        {
            var folder = new RepoPath(path.Folder.TrimEnd('/'));
            if (folder.Text.Length == 0)
                unread.TryAdd(path, failure.FileFailure);
            else if (Stat(folder, unread).Kind == FileKind.Folder)
                unread.TryAdd(folder, failure.FileFailure with { Path = new(path.Folder) });
            return default;
        }
    }

    private Func<RepoPath, bool> Matcher(Pending<List<IndexEntry>>? matching) =>
        matching is null ? _ => true : matching.Value.Select(entry => entry.Path).Where(_pathspecs.Admit).ToHashSet().Contains;

    private List<IndexEntry> Listed(Pending<List<IndexEntry>> listing)
    {
        repository.RequireWorkTree();
        return listing.Value.FindAll(entry => _pathspecs.Admit(entry.Path));
    }

    private static List<RepoPath> Unmerged(List<IndexEntry> entries) =>
        [.. entries.Where(entry => entry.Stage > 0).Select(entry => entry.Path).Distinct()];
}
