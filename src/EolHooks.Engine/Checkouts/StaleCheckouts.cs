using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Conversions;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Checkouts;

/// <summary>
/// Git does not check a file out again when only its attributes change. These are the files that are still, byte for byte,
/// what the attributes of an earlier commit made of their blob. Writing them afresh loses nothing, whatever their kind.
/// </summary>
public sealed class StaleCheckouts(Repository repository, IReadOnlyList<string> earlier)
{
    /// <summary>
    /// HEAD, for a change that is not committed yet, and the commits before the last few changes to any .gitattributes.
    /// </summary>
    public static IReadOnlyList<string> LikelyCommits(Repository repository)
    {
        if (repository.Revisions.Find("HEAD") is not { } head)
            return [];
        var files = PolicyFiles.InIndex(repository).Named(AttributeReader.FileName).Keys;
        var changes = files.Count == 0 ? [] : History.Of(repository, [head], [.. files], most: 5);
        return [head, .. changes.Select(commit => repository.Revisions.Find(commit.Id + "^")).OfType<string>()];
    }

    /// <param name="transaction">Null to only find them.</param>
    public List<RepoPath> Refresh(Transaction? transaction) =>
        Find(repository.Index.Entries([]).Value, edit => transaction?.Add(edit));

    /// <param name="found">Is given the edit that checks each stale file out again.</param>
    internal List<RepoPath> Find(List<IndexEntry> candidates, Action<FileEdit> found)
    {
        var entries = candidates.FindAll(entry => entry is { Stage: 0, Entry: { IsFile: true, IsEmpty: false } });
        var paths = entries.ConvertAll(entry => entry.Path);
        var now = repository.Attributes.FromDisk(paths).Value;
        var then = earlier
            .Select(commit =>
                repository.Attributes.FromFiles(PolicyFiles.InCommit(repository, commit).Named(AttributeReader.FileName), paths)
            )
            .ToList();
        entries.RemoveAll(entry => !then.Exists(table => MayDiffer(table[entry.Path], now[entry.Path])));

        var stale = new List<RepoPath>();
        repository.Blobs.LoadGroups(entries.ConvertAll(entry => new[] { entry.Entry.Id }), Limits.Repair, (at, contents) =>
        {
            var (path, entry) = (entries[at].Path, entries[at].Entry);
            var isTooLarge = repository.WorkTree.Stat(path).Length > Limits.Repair;
            if (contents is not [var blob] || isTooLarge || repository.WorkTree.Read(path) is not { } disk)
                return;
            bool Gives(AttributeTable table) => ConversionOf(table[path]).ToWorking(blob).AsSpan().SequenceEqual(disk);
            if (Gives(now) || !then.Exists(Gives))
                return;
            stale.Add(path);
            found(new(path, [], [new(0, entry)]) { Working = (disk, ConversionOf(now[path]).ToWorking(blob)) });
        });
        return [.. stale.OrderBy(path => path.Text, StringComparer.Ordinal)];
    }

    // CRs that only the clone's config would add are never brought about, since they break scripts.
    private bool MayDiffer(Attributes then, Attributes now) =>
        !then.TransformsContent
        && !now.TransformsContent
        && ConversionOf(then) != ConversionOf(now)
        && (AddsCr(now) ? now.Declared?.Checkout is not null : AddsCr(then));

    private bool AddsCr(Attributes attributes) => ConversionOf(attributes) is { Mode: not TextMode.Never, Checkout: Ending.Crlf };

    private Conversion ConversionOf(Attributes attributes) => Conversion.Of(attributes, repository.Config.Conversion);
}
