using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Objects;

/// <summary>Reads blobs through libgit2 and, for whatever that cannot serve, through git.</summary>
public sealed class BlobStore : IDisposable
{
    private readonly Lazy<LibGit2Reader?> _library;
    private readonly CatFileReader _command;
    private readonly RepositoryContext _repository;

    public BlobStore(RepositoryContext repository)
    {
        (_repository, _command) = (repository, new(repository.InCurrentFolder));
        _library = new(() =>
            repository.Layout is { IsSha256: false } layout ? LibGit2Reader.For(layout.GitDir, layout.CommonDir) : null
        );
    }

    /// <inheritdoc cref="LibGit2.Preload"/>
    public static void Preload() => LibGit2.Preload(then: PackIndexes.CheckEarly(Path.GetFullPath(Path.Join(".git", "objects"))));

    /// <inheritdoc cref="WorkingCopyReader.PrepareFor"/>
    public static void PrepareFor(int files) => WorkingCopyReader.PrepareFor(files);

    /// <inheritdoc cref="LibGit2Reader.InHead"/>
    internal Dictionary<RepoPath, TreeEntry>? InHead(IReadOnlyCollection<RepoPath> paths) =>
        paths.All(path => RawText.IsUtf8(path.Text) && !path.Text.Contains('\\')) ? _library.Value?.InHead(paths) : null;

    /// <summary>Visits the blobs on every core, in no order.</summary>
    public void ReadAll(IReadOnlyList<StoredFile> files, BlobVisitor visit)
    {
        IReadOnlyList<BlobRequest> left = [.. files.Select((file, index) => new BlobRequest(index, file.Id, file.CheckedOutAt))];
        if (WorkingCopyReader.IsFasterFor(left) && _repository.Layout.Root is not null)
            left = new WorkingCopyReader(_repository.WorkTree).Read(left, visit, WorkerThreads.For(left.Count));
        Read(left, visit, WorkerThreads.For(left.Count));
    }

    /// <inheritdoc cref="BlobPrefixes"/>
    public void ReadPrefixes(IReadOnlyList<string> ids, PrefixVisitor visit)
    {
        if (ids.Count > 0 && ObjectFolders.Of(_repository.Layout.CommonDir) is { } folders)
            BlobPrefixes.Read(folders, ids, visit);
    }

    /// <summary>Hands over each group of blobs whole, one group at a time, so that few are held at once.</summary>
    /// <param name="visit">Gets null for a group that has a blob over <paramref name="limit"/>.</param>
    public void LoadGroups(IReadOnlyList<IReadOnlyList<string>> groups, long limit, Action<int, byte[][]?> visit)
    {
        var slots = groups.SelectMany((ids, group) => ids.Select((id, place) => (Group: group, Place: place, Id: id))).ToList();
        var loaded = new Dictionary<int, (byte[][] Contents, int Count, bool TooLarge)>();
        Read([.. slots.Select((slot, index) => new BlobRequest(index, slot.Id))], threads: 1, visit: (index, content, size) =>
        {
            var (group, place, _) = slots[index];
            var (contents, count, tooLarge) = loaded.Remove(group, out var state)
                ? state
                : (new byte[groups[group].Count][], 0, false);
            tooLarge |= size > limit;
            if (!tooLarge)
                content.ReadExactly(contents[place] = GC.AllocateUninitializedArray<byte>((int)size));
            if (++count < contents.Length)
                loaded[group] = (contents, count, tooLarge);
            else
                visit(group, tooLarge ? null : contents);
        });
    }

    /// <summary>Null if any is over <paramref name="limit"/>.</summary>
    public byte[][]? Load(IReadOnlyList<string> ids, long limit)
    {
        byte[][]? result = [];
        LoadGroups([ids], limit, (_, contents) => result = contents);
        return result;
    }

    /// <summary>Stores files as they are, with no conversion.</summary>
    public IReadOnlyList<string> Write(IReadOnlyList<string> files) => BlobWriter.Write(_repository, files);

    public void Dispose()
    {
        if (_library.IsValueCreated)
            _library.Value?.Dispose();
    }

    private void Read(IReadOnlyList<BlobRequest> left, BlobVisitor visit, int threads)
    {
        if (left.Count > 0 && _library.Value is { } library)
            left = library.Read(left, visit, threads);
        if (left.Count > 1)
            FetchTogether(left);
        if (left.Count > 0 && _command.Read(left, visit, threads) is [var missing, ..])
            throw new FailureException(new GitFailure.ObjectMissing(missing.Id));
    }

    /// <summary>In a partial clone, cat-file would fetch each missing blob over a connection of its own.</summary>
    private void FetchTogether(IReadOnlyList<BlobRequest> requests)
    {
        const string Prefix = "remote.",
            Suffix = ".promisor";
        var promisor = _repository
            .Config.All.Select(value => value.Key)
            .FirstOrDefault(key =>
                key.StartsWith(Prefix, StringComparison.Ordinal)
                && key.EndsWith(Suffix, StringComparison.Ordinal)
                && _repository.Config.IsTrue(key)
            );
        if (promisor is null)
            return;
        // Git asks the remote only if one is missing. Should this fail, cat-file tries again and reports it.
        _repository
            .InCurrentFolder.WithConfig("fetch.negotiationAlgorithm=noop")
            .Run(
                [
                    "fetch",
                    "--no-tags",
                    "--no-write-fetch-head",
                    "--no-auto-gc",
                    "--recurse-submodules=no",
                    "--filter=blob:none",
                    "--stdin",
                    "--",
                    promisor[Prefix.Length..^Suffix.Length],
                ],
                NulRecords.Lines(requests.Select(request => request.Id).Distinct())
            );
    }
}
