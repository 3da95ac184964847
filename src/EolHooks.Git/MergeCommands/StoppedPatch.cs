using EolHooks.Core;
using EolHooks.Git.Commits;
using EolHooks.Git.Configuration;
using EolHooks.Git.Indexes;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Git.MergeCommands;

public sealed record PatchedFile(int Mode, byte[] Content);

/// <summary>The patch that git am could not apply, and a temporary index to try it in.</summary>
public sealed class StoppedPatch(RepositoryContext repository) : IDisposable
{
    private const string Reject = "--reject";

    private readonly TemporaryIndex _temporary = new(repository);
    private readonly OperationState _state = new(repository);

    public byte[] Content => RawText.Encode(_state.ReadText("rebase-apply/patch"));

    /// <summary>With --reject, git stages the hunks that fit and leaves out the others.</summary>
    public bool MayBePartlyApplied => GivenOptions.Contains(Reject);

    /// <summary>Whether the patch fits the index as it is. Git then had another reason to refuse it.</summary>
    public bool AppliesUnchanged =>
        repository.AtRoot.Run(["apply", .. Options, "--whitespace=nowarn", "--cached", "--check"], Content).Succeeded;

    /// <summary>Those that the user gave to git am. Git keeps them in single quotes.</summary>
    private IEnumerable<string> GivenOptions =>
        _state
            .ReadText("rebase-apply/apply-opt")
            .Trim()
            .Split("' '", StringSplitOptions.RemoveEmptyEntries)
            .Select(option => option.Trim('\'').Replace("'\\''", "'"));

    private IEnumerable<string> Options => GivenOptions.Where(option => option != Reject);

    /// <summary>Every path that a patch reads or writes. None if it is no patch.</summary>
    public List<RepoPath> Paths(byte[] patch)
    {
        // Only the reverse names the source of a rename.
        string[] list = ["apply", .. Options, "--whitespace=nowarn", "--numstat", "-z"];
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

    public void Dispose() => _temporary.Dispose();
}
