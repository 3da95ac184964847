using EolHooks.Core;
using EolHooks.Git.Commits;
using EolHooks.Git.Configuration;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Indexes;

/// <param name="UnreadFolders">The folders that git could not list. Each ends in a slash.</param>
public sealed record UntrackedFiles(List<RepoPath> Paths, List<RepoPath> UnreadFolders);

public readonly struct IndexReader(RepositoryContext repository, Lazy<BlobStore> blobs)
{
    // For more, reading the trees of their folders takes longer than reading the index.
    private const int MostInferred = 32;

    private static readonly string[] List = ["ls-files", "-z", "--full-name"];

    /// <param name="pathspecs">From the user's folder. None means the whole repository.</param>
    public Pending<List<IndexEntry>> Entries(IReadOnlyList<string> pathspecs) => Entries(repository.InCurrentFolder, pathspecs);

    /// <summary>
    /// The entries at some paths, without a process to read the index: each is as the staged changes have it, or else as in HEAD.
    /// Null where that cannot be told.
    /// </summary>
    public List<IndexEntry>? Infer(HashSet<RepoPath> paths, List<FileChange> staged)
    {
        if (paths.Count > MostInferred || staged.Exists(change => change.Unmerged))
            return null;
        if (blobs.Value.InHead(paths) is not { } entries)
            return null;
        foreach (var change in staged)
            entries.Remove(change.OldPath);
        foreach (var change in staged)
        {
            if (change.New is { } entry && paths.Contains(change.Path))
                entries[change.Path] = entry;
        }
        return [.. entries.Select(file => new IndexEntry(file.Key, file.Value, 0))];
    }

    /// <summary>Does the part of <see cref="Infer"/> that need not wait for the staged changes.</summary>
    public void PrepareToInfer() => blobs.Value.InHead([]);

    /// <summary>The entries that git goes back to if the commit under way fails.</summary>
    public List<IndexEntry> RealIndexEntries() =>
        Entries(repository.InCurrentFolder.WithVariable("GIT_INDEX_FILE", null), []).Value;

    public Pending<List<IndexEntry>> Conflicts(IReadOnlyList<string> pathspecs) =>
        repository
            .InCurrentFolder.Start([.. List, "--unmerged", "-v", .. Limit(pathspecs)])
            .Then(result => Parse(result.Checked()));

    public Pending<List<RepoPath>> Untracked(IReadOnlyList<string> pathspecs) =>
        FindUntracked(pathspecs).Then(found => found.Paths);

    public Pending<UntrackedFiles> FindUntracked(IReadOnlyList<string> pathspecs) =>
        repository
            .InCurrentFolder.WithCLocale()
            .Start([.. List, "--others", "--exclude-standard", .. Limit(pathspecs)])
            .Then(result => new UntrackedFiles(NulRecords.Paths(result.Checked()), UnreadFolders(result.Errors)));

    /// <summary>The paths whose working file git shows as changed from the index.</summary>
    public HashSet<RepoPath> Modified()
    {
        var git = repository.AtRoot.WithConfig("diff.autoRefreshIndex=true");
        return
        [
            .. NulRecords.Paths(git.Read(["diff", "--name-only", "-z", "--no-ext-diff", "--no-renames", "--ignore-submodules"])),
        ];
    }

    internal static Pending<List<IndexEntry>> Entries(GitCommand git, IReadOnlyList<string> pathspecs) =>
        git.Start([.. List, "--stage", "-v", .. Limit(pathspecs)]).Then(result => Parse(result.Checked()));

    /// <summary>A record is "TAG MODE ID STAGE", a tab and the path.</summary>
    internal static List<IndexEntry> Parse(ReadOnlySpan<byte> output)
    {
        var entries = new List<IndexEntry>();
        for (var records = new NulRecords(output); !records.AtEnd;)
        {
            var record = records.Next();
            var tab = record.IndexOf((byte)'\t');
            var hasStage = tab >= 12 && record[tab - 1] is >= (byte)'0' and <= (byte)'3';
            if (!hasStage || TreeEntry.Parse(record[2..8], record[9..(tab - 2)]) is not { } entry)
                throw NulRecords.Malformed(record);

            var tag = (char)record[0];
            entries.Add(
                new(
                    RepoPath.FromBytes(record[(tab + 1)..]),
                    entry,
                    record[tab - 1] - '0',
                    tag is 'S' or 's',
                    char.IsAsciiLetterLower(tag)
                )
            );
        }
        return entries;
    }

    /// <summary>Git only warns about them, with the folder in quotes and then the system's error.</summary>
    internal static List<RepoPath> UnreadFolders(string errors) =>
        [
            .. from line in errors.Split('\n')
            let start = line.IndexOf("directory '", StringComparison.Ordinal) + "directory '".Length
            let end = line.LastIndexOf("/': ", StringComparison.Ordinal) + 1
            where line.StartsWith("warning: ", StringComparison.Ordinal) && start > "directory '".Length && end > start
            select new RepoPath(line[start..end]),
        ];

    private static string[] Limit(IReadOnlyList<string> pathspecs) => pathspecs.Count == 0 ? ["--", ":/"] : ["--", .. pathspecs];
}
