using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Git.Files;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.AttributeEdits;

/// <summary>
/// A .gitattributes, or another policy file, with lines added in the index and on disk. Each version keeps its own other edits.
/// </summary>
internal sealed class AttributeDraft
{
    private readonly TreeEntry? _entry;
    private readonly byte[]? _staged;
    private readonly byte[]? _onDisk;

    public AttributeDraft(Repository repository, RepoPath path)
    {
        Path = path;
        var entries = repository.Index.Entries([path.AsPathspec()]).Value.FindAll(entry => entry.Path == path);
        if (entries.Exists(entry => entry.Stage > 0))
            throw new FailureException(new PolicyFileInConflict(path));
        _entry = entries.FirstOrDefault()?.Entry;
        if (_entry is { IsFile: false } || repository.WorkTree.Stat(path).Kind is FileKind.Folder or FileKind.Other)
            throw new FailureException(new PolicyFileNotRegular(path));

        _onDisk = repository.WorkTree.Read(path);
        if (_onDisk is not null && new FileInfo(System.IO.Path.Join(repository.Layout.WorkRoot, path.Text)).IsReadOnly)
            throw new FailureException(new FilesAreReadOnly([path]));
        if (_entry is { Id: var id })
        {
            _staged = repository.Blobs.Load([id], Limits.InMemory)?[0]
                ?? throw new FailureException(new PolicyFileTooLargeToEdit(path));
        }
        var unread = PolicyNotes.WhyGitIgnores(_staged) ?? PolicyNotes.WhyGitIgnores(_onDisk);
        if (path.Name is AttributeReader.FileName && unread is { } why)
            throw new FailureException(new PolicyFileIgnoredByGit(path, why));
        (Staged, OnDisk) = (_staged ?? [], _onDisk);
    }

    public RepoPath Path { get; }

    public byte[] Staged { get; set; }

    /// <summary>Null where there is no file on disk.</summary>
    public byte[]? OnDisk { get; set; }

    public List<string> Lines { get; } = [];

    public void Add(IReadOnlyCollection<string> patterns, string states) =>
        Add(new(Path, [.. patterns.Select(pattern => $"{pattern} {states}")]));

    public void Add(PolicyFileAddition addition)
    {
        Lines.AddRange([.. addition.First, .. addition.Lines]);
        Change(addition.ApplyTo);
    }

    public void Change(Func<byte[], byte[]> change) =>
        (Staged, OnDisk) = (change(Staged), OnDisk is null ? null : change(OnDisk));

    /// <param name="conversion">What git does to this file.</param>
    public FileEdit Edit(Conversion conversion) =>
        new(Path, [], _entry is { } entry ? [new(0, entry)] : [])
        {
            Staged = StagedEdit.To(_entry?.Mode ?? TreeEntry.FileMode, Staged, _staged is null ? [] : [_staged]),
            Working = (_onDisk, Written(conversion)),
        };

    private byte[]? Written(Conversion conversion) =>
        OnDisk switch
        {
            // A tracked file that the user has deleted on disk stays deleted.
            null => _entry is null ? conversion.ToWorking(Staged) : null,
            _ => _onDisk.AsSpan().Contains((byte)'\n') ? OnDisk : conversion.ToWorking(OnDisk),
        };
}
