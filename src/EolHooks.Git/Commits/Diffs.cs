using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Commits;

/// <param name="OldPath">Differs from the path after a rename.</param>
/// <param name="Old">One for each parent that has the file.</param>
/// <param name="New">Null for a deletion or a conflict.</param>
public sealed record FileChange(RepoPath Path, RepoPath OldPath, IReadOnlyList<TreeEntry> Old, TreeEntry? New, bool Unmerged);

/// <summary>What changed, always over the whole tree: a pathspec would hide the source of a rename.</summary>
public readonly struct Diffs(RepositoryContext repository)
{
    internal static readonly string[] Raw = ["-z", "--raw", "--no-abbrev", "--ignore-submodules=none"];

    // Past git's default limit, a moved file would lose its baseline and its old damage would block.
    private static readonly string[] Renames = ["-M", "-l10000"];

    /// <summary>From HEAD, or from nothing before the first commit, to the index.</summary>
    public Pending<List<FileChange>> Staged()
    {
        var self = this;
        var owner = repository;
        return StartStaged("HEAD")
            .Then(result =>
                result.Succeeded || new Revisions(owner).Find("HEAD") is not null
                    ? Parse(result.Checked())
                    : self.Staged(owner.Layout.EmptyTree).Value
            );
    }

    public Pending<List<FileChange>> Staged(string since) => StartStaged(since).Then(result => Parse(result.Checked()));

    /// <param name="from">Null for the empty tree.</param>
    public Pending<List<FileChange>> Between(string? from, string to) =>
        repository
            .AtRoot.WithoutReplaceRefs()
            .Start(["diff-tree", "-r", .. Raw, .. Renames, from ?? repository.Layout.EmptyTree, to, "--"])
            .Then(result => Parse(result.Checked()));

    /// <summary>The files of a commit that match pathspecs given in the user's folder.</summary>
    public Pending<List<IndexEntry>> InTree(string commit, IReadOnlyList<string> pathspecs) =>
        repository
            .InCurrentFolder.WithoutReplaceRefs()
            .Start(["diff-tree", "-r", .. Raw, "--no-renames", repository.Layout.EmptyTree, commit, "--", .. pathspecs])
            .Then(result =>
                Parse(result.Checked())
                    .SelectMany(change =>
                        change.New is { } entry ? [new IndexEntry(change.Path, entry, 0)] : Array.Empty<IndexEntry>()
                    )
                    .ToList()
            );

    internal static List<FileChange> Parse(ReadOnlySpan<byte> output)
    {
        var changes = new List<FileChange>();
        for (var records = new NulRecords(output); !records.AtEnd;)
            changes.Add(ParseChange(records.Next(), ref records));
        return changes;
    }

    /// <summary>
    /// A header is a colon for each parent, their modes and the new one, their ids and the new one, and a status.
    /// </summary>
    internal static FileChange ParseChange(ReadOnlySpan<byte> header, scoped ref NulRecords records)
    {
        var parents = header.IndexOfAnyExcept((byte)':');
        if (parents < 1)
            throw NulRecords.Malformed(header);
        var text = header[parents..];
        var fields = new List<Range>();
        foreach (var field in text.Split((byte)' '))
            fields.Add(field);
        if (fields.Count != (2 * parents) + 3 || text[fields[^1]] is not [var status, ..])
            throw NulRecords.Malformed(header);

        var old = new List<TreeEntry>(parents);
        for (var parent = 0; parent < parents; parent++)
        {
            if (TreeEntry.Parse(text[fields[parent]], text[fields[parent + parents + 1]]) is { } entry)
                old.Add(entry);
        }
        var oldPath = records.NextPath();
        var path = parents == 1 && status is (byte)'R' or (byte)'C' ? records.NextPath() : oldPath;
        return new(path, oldPath, old, TreeEntry.Parse(text[fields[parents]], text[fields[^2]]), status == 'U');
    }

    private Pending<GitResult> StartStaged(string since) =>
        repository
            .InCurrentFolder.WithCLocale()
            .WithoutReplaceRefs()
            .Start(["diff-index", "--cached", "--ita-invisible-in-index", .. Raw, .. Renames, since, "--"]);
}
