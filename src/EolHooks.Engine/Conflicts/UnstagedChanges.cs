using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Engine.Checkouts;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

/// <summary>
/// A file that nobody has edited, and that git shows as modified because it is stored with CRLF and has the text attribute.
/// A branch that is older than the attribute can add such a file.
/// </summary>
/// <param name="Renormalize">Stages what git add would stage. Null where the endings are or may be data.</param>
public sealed record UnnormalizedFile(RepoPath Path, FileEdit? Renormalize);

/// <summary>The tracked files that git shows as modified, sorted into true edits and files that only look edited.</summary>
public sealed class UnstagedChanges
{
    private readonly Repository _repository;

    internal UnstagedChanges(Repository repository)
    {
        _repository = repository;
        var modified = repository.Index.Modified();
        var files = modified.Count == 0 ? [] : WithPolicy(entry => modified.Contains(entry.Path));
        Unnormalized = [.. files.SelectMany(IfUnnormalized)];
        modified.ExceptWith(Unnormalized.Select(file => file.Path));
        var others = files.ConvertAll(file => file.Entry).FindAll(entry => modified.Contains(entry.Path));
        if (others.Count > 0 && repository.Operation is { Kind: OperationKind.Rebase, Onto: { } onto } rebase)
        {
            string?[] earlier = [onto, rebase.BeforeRebase, .. StaleCheckouts.LikelyCommits(repository)];
            modified.ExceptWith(new StaleCheckouts(repository, [.. earlier.OfType<string>().Distinct()]).Find(others, Stale.Add));
        }
        Edited = [.. modified.OrderBy(path => path.Text, StringComparer.Ordinal)];
    }

    public List<RepoPath> Edited { get; }

    public List<UnnormalizedFile> Unnormalized { get; }

    /// <summary>The edits for files that still have the CRs of a checkout, from before a pick changed their attributes.</summary>
    internal List<FileEdit> Stale { get; } = [];

    internal bool IsUnnormalized(RepoPath path) => Unnormalized.Exists(file => file.Path == path);

    /// <summary>Git does not show an edit to a file that is marked assume-unchanged, but a reset overwrites it.</summary>
    internal IEnumerable<RepoPath> HiddenEdits() =>
        WithPolicy(entry => entry.AssumeUnchanged)
            .Where(file => Load(file.Entry) is not var (stored, working) || _repository.IsEdited(file.Policy, working, stored))
            .Select(file => file.Policy.Path);

    private List<(IndexEntry Entry, PathPolicy Policy)> WithPolicy(Func<IndexEntry, bool> isWanted)
    {
        var index = _repository.Index.Entries([]).Value;
        var entries = index.FindAll(entry => entry is { Stage: 0, Entry.IsFile: true } && isWanted(entry));
        if (entries.Count == 0)
            return [];
        var attributes = _repository.Attributes.FromDisk(entries.Select(entry => entry.Path));
        var files = PolicyFiles.InIndex(_repository);
        return entries.ConvertAll(entry => (entry, files.For(entry.Path, attributes.Value)));
    }

    /// <returns>Null if either version is too large.</returns>
    private (byte[] Stored, byte[]? Working)? Load(IndexEntry entry) =>
        _repository.WorkTree.Stat(entry.Path).Length <= Limits.Repair
        && _repository.Blobs.Load([entry.Entry.Id], Limits.Repair) is [var stored]
            ? (stored, _repository.WorkTree.Read(entry.Path))
            : null;

    private IEnumerable<UnnormalizedFile> IfUnnormalized((IndexEntry Entry, PathPolicy Policy) file)
    {
        var (path, entry, policy) = (file.Entry.Path, file.Entry.Entry, file.Policy);
        var conversion = Conversion.Of(policy.Attributes, _repository.Config.Conversion);
        if (conversion.Mode != TextMode.Always || policy.Attributes.TransformsContent)
            yield break;
        if (Load(file.Entry) is not (var stored, { } working))
            yield break;
        var normalized = conversion.ToStored(working, stored);
        var isCheckout = working.AsSpan().SequenceEqual(stored) || working.AsSpan().SequenceEqual(conversion.ToWorking(stored));
        if (!isCheckout || normalized.AsSpan().SequenceEqual(stored))
            yield break;

        var scan = Scanner.Of(stored, policy.StoredScan);
        var mayConvert = scan is { IsText: true, Encoding.IsWide: false, Doubled.Any: false }
            && policy.Exemption(scan) is null
            && policy.ExclusionOf(scan, entry.IsExecutable) is null;
        var edit = new FileEdit(path, [], [new(0, entry)])
        {
            Staged = StagedEdit.To(entry.Mode, normalized, [stored]),
            Working = (working, conversion.ToWorking(normalized)),
        };
        yield return new(path, mayConvert ? edit : null);
    }
}
