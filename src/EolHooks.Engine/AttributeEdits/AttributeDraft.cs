using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Git.Files;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.AttributeEdits;

/// <summary>A .gitattributes with lines added, in the index and on disk alike. Each version keeps its own other edits.</summary>
internal sealed class AttributeDraft
{
    private static readonly string[] OwnStates = ["-eolhooks", "eolhooks=lf", "eolhooks=crlf", "-text eolhooks=crlf"];

    private readonly TreeEntry? _entry;
    private readonly byte[]? _staged;
    private readonly byte[]? _onDisk;

    public AttributeDraft(Repository repository, RepoPath path)
    {
        Path = path;
        var entries = repository.Index.Entries([path.AsPathspec()]).Value.FindAll(entry => entry.Path == path);
        if (entries.Exists(entry => entry.Stage > 0))
            throw Refusal("is in conflict. Settle that first");
        _entry = entries.FirstOrDefault()?.Entry;
        if (_entry is { IsFile: false } || repository.WorkTree.Stat(path).Kind is FileKind.Folder or FileKind.Other)
            throw Refusal("is not a regular file, and git does not read it. Replace it with one");

        _onDisk = repository.WorkTree.Read(path);
        if (_onDisk is not null && new FileInfo(System.IO.Path.Join(repository.Layout.WorkRoot, path.Text)).IsReadOnly)
            throw Refusal("is read-only. Make it writable first");
        _staged = _entry is { Id: var id } ? repository.Blobs.Load([id], Limits.InMemory)?[0] ?? throw Refusal("is too large") : null;
        if ((PolicyNotes.WhyGitIgnores(_staged) ?? PolicyNotes.WhyGitIgnores(_onDisk)) is { } why)
            throw Refusal($"is ignored by git: {why}");
        (Staged, OnDisk) = (_staged ?? [], _onDisk);
    }

    public RepoPath Path { get; }

    public byte[] Staged { get; set; }

    /// <summary>Null where there is no file on disk.</summary>
    public byte[]? OnDisk { get; set; }

    public List<string> Lines { get; } = [];

    public void Add(IReadOnlyCollection<string> patterns, string states)
    {
        var lines = patterns.Select(pattern => $"{pattern} {states}").ToList();
        var outdated = patterns.SelectMany(pattern => OwnStates.Select(old => $"{pattern} {old}")).ToHashSet();
        Lines.AddRange(lines);
        Staged = With(Staged, outdated, lines);
        OnDisk = OnDisk is null ? null : With(OnDisk, outdated, lines);
    }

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

    /// <summary>The last line for a pattern wins, so an earlier one of ours would only mislead.</summary>
    private static byte[] With(byte[] content, HashSet<string> outdated, List<string> lines)
    {
        var newline = Scanner.Of(content, new(new(AttributeReader.FileName))).Majority == Ending.Crlf ? "\r\n" : "\n";
        var kept = string.Join('\n', RawText.Decode(content).Split('\n').Where(line => !outdated.Contains(line.TrimEnd('\r'))));
        return RawText.Encode(
            kept + (kept is "" or [.., '\n'] ? "" : newline) + string.Concat(lines.Select(line => line + newline))
        );
    }

    private FailureException Refusal(string why) => new($"{Path} {why}. Nothing was changed.");
}
