using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Indexes;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Git.MergeCommands;

public sealed record PatchedFile(int Mode, byte[] Content);

/// <summary>The patch that git am could not apply, and a scratch index to try it in.</summary>
public sealed class StoppedPatch(RepositoryContext repository) : IDisposable
{
    private readonly TemporaryIndex _temporary = new(repository);

    public byte[] Content => Read("patch");

    /// <summary>Those that the user gave to git am. Git keeps them in single quotes.</summary>
    private string[] Options =>
        field ??= [
            .. RawText
                .Decode(Read("apply-opt"))
                .Trim()
                .Split("' '", StringSplitOptions.RemoveEmptyEntries)
                .Select(option => option.Trim('\'').Replace("'\\''", "'"))
                .Where(option => option != "--reject"),
            "--whitespace=nowarn",
        ];

    /// <summary>Every path that a patch reads or writes. None if it is no patch.</summary>
    public List<RepoPath> Paths(byte[] patch)
    {
        // Only the reverse names the source of a rename.
        string[] list = ["apply", .. Options, "--numstat", "-z"];
        Pending<GitResult>[] lists = [_temporary.Git.Start(list, patch), _temporary.Git.Start([.. list, "--reverse"], patch)];
        var records = lists.SelectMany(listed => listed.Value.Succeeded ? NulRecords.Paths(listed.Value.Output) : []).ToList();
        return [.. records.Select(record => new RepoPath(record.Text.Split('\t', 3)[^1])).Distinct()];
    }

    public IReadOnlyList<string> IdsOf(IReadOnlyList<byte[]> contents) => _temporary.Store(contents);

    /// <returns>The files as the patch leaves them. Null if it does not apply.</returns>
    public Dictionary<RepoPath, PatchedFile>? Apply(byte[] patch, Dictionary<RepoPath, PatchedFile> files)
    {
        var ids = IdsOf([.. files.Values.Select(file => file.Content)]);
        var lines = files.Zip(ids, (file, id) => $"{new TreeEntry(file.Value.Mode, id).OctalMode} {id}\t{file.Key.Text}");
        _temporary.Git.Read(["update-index", "-z", "--index-info"], NulRecords.Join(lines));
        if (!_temporary.Git.Run(["apply", .. Options, "--cached"], patch).Succeeded)
            return null;

        var entries = IndexReader.Entries(_temporary.Git, []).Value;
        var patched = entries.ToDictionary(entry => entry.Path, entry => new PatchedFile(entry.Entry.Mode, []));
        new CatFileReader(_temporary.Git).Read(
            [.. entries.Select((entry, place) => new BlobRequest(place, entry.Entry.Id))],
            (place, content, size) =>
                content.ReadExactly((patched[entries[place].Path] = new(entries[place].Entry.Mode, new byte[size])).Content),
            threads: 1
        );
        return patched;
    }

    /// <summary>Whether the files that <see cref="Apply"/> failed on are as the patch would leave them.</summary>
    public bool IsApplied(byte[] patch) =>
        _temporary.Git.Run(["apply", .. Options, "--cached", "--check", "--reverse"], patch).Succeeded;

    public void Dispose() => _temporary.Dispose();

    private byte[] Read(string name) =>
        Path.Join(repository.Layout.GitDir, "rebase-apply", name) is var path && File.Exists(path) ? File.ReadAllBytes(path) : [];
}
