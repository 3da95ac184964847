using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Files;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Diagnostics;

/// <summary>Everything that explain shows about one path, gathered through the same code that check uses.</summary>
public sealed class FileDiagnostics
{
    private readonly Repository _repository;
    private readonly Progress _progress;
    private readonly ScopeSelector _selector;
    private readonly TreeEntry? _committed;

    public FileDiagnostics(Repository repository, RepoPath path, Progress progress)
    {
        (_repository, Path, _progress) = (repository, path, progress);
        string[] literal = [RawText.IsUtf8(path.Text) ? ":(top,literal)" + path.Text : ":/" + path.Text];
        _selector = new(repository, literal);
        var forGit = new Pathspecs(repository, literal).ForGit;
        Stages = repository.Index.Entries(forGit).Value.FindAll(entry => entry.Path == path);
        _committed = repository.Revisions.Find("HEAD") is { } head
            ? repository.Diffs.InTree(head, forGit).Value.Find(entry => entry.Path == path)?.Entry
            : null;
        var onDisk = repository.WorkTree.Stat(path);
        if (Stages.Count == 0 && _committed is null && onDisk.Kind is FileKind.Missing or FileKind.Folder)
            throw new FailureException(new SelectionFailure.NotAFile(path, onDisk.Kind == FileKind.Folder));

        StagedPolicy = PolicyOf(PolicyFiles.InIndex(repository));
        DiskFiles = PolicyFiles.OnDisk(repository);
        DiskPolicy = PolicyOf(DiskFiles);
        InHead = Read(_committed);
        InIndex = Read(Stages is [{ Stage: 0 } staged] ? staged.Entry : null);
        using var content = repository.WorkTree.Open(path);
        OnDisk = content is null ? null : FileVersion.Read(content, onDisk.Length, DiskPolicy.WorkingScan);
        IsExecutable = Stages.Count > 0 ? Stages[^1].Entry.IsExecutable : onDisk.IsExecutable;
    }

    public RepoPath Path { get; }

    public List<IndexEntry> Stages { get; }

    public PolicyFiles DiskFiles { get; }

    /// <summary>What a check goes by.</summary>
    public PathPolicy StagedPolicy { get; }

    /// <summary>What git add goes by.</summary>
    public PathPolicy DiskPolicy { get; }

    public FileVersion? InHead { get; }

    public FileVersion? InIndex { get; }

    public FileVersion? OnDisk { get; }

    public bool InConflict => Stages.Exists(entry => entry.Stage > 0);

    /// <summary>The file as the next commit would be checked. Null for a link or a submodule.</summary>
    public FileToCheck? NextCommit =>
        (InIndex ?? OnDisk ?? InHead) is { } version
            ? new(
                CheckBasis.Change,
                StagedPolicy,
                IsExecutable,
                version.Scan,
                InHead is { Scan: Scan committed } ? [committed] : []
            )
            {
                Config = _repository.Config.Conversion,
            }
            : null;

    /// <summary>Null where either ending will do on disk.</summary>
    public DiskEnding? NeededOnDisk =>
        NextCommit is { } file ? DiskEnding.For(file with { Policy = DiskPolicy }) : null;

    public LastFlip? LastFlip =>
        InHead?.Scan.Uniform is { } ending && NextCommit is { } file ? new FlipHistory(_repository).Last(file, ending) : null;

    private bool IsExecutable { get; }

    public FileVersion? Read(TreeEntry? entry)
    {
        FileVersion? version = null;
        if (entry is { IsFile: true, Id: var id })
        {
            _repository.Blobs.ReadAll([new(id)], (_, content, size) =>
                version = FileVersion.Read(content, size, StagedPolicy.StoredScan)
            );
        }

        return version;
    }

    /// <summary>The first of these that has findings: the staged change, the stored file, the file on disk.</summary>
    public CheckResult? Damage()
    {
        if (Check(_selector.Staged()) is { } staged)
            return staged;
        if (Check(_selector.All()) is { } stored)
        {
            return _committed is null
                ? stored
                : stored with { FilesWithFindings = [new FindingBlame(_repository).AddCommits(stored.FilesWithFindings[0])] };
        }
        return Check(_selector.Working());
    }

    private CheckResult? Check(Selection selection)
    {
        // The scope does not name the file, since that would ask for the repair of an excluded one.
        var alone = selection with
        {
            Files = [.. selection.Files.Where(file => file.Path == Path)],
            Scope = Scope.Of(selection.Scope.Kind),
        };
        var result = new SelectionChecker(_repository, alone, _progress).Run();
        return result.FilesWithFindings.Count > 0 ? result : null;
    }

    private PathPolicy PolicyOf(PolicyFiles files)
    {
        var attributes = files.Attributes.Of([Path]).Value.Table;
        return files.For(Path, attributes);
    }
}
