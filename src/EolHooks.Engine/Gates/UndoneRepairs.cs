using EolHooks.Core;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Files;

namespace EolHooks.Engine.Gates;

/// <summary>Finds files that are again, byte for byte, what the journal says a repair replaced. A formatter does that.</summary>
public sealed class UndoneRepairs(Repository repository)
{
    private readonly Journal _journal = new(repository.Layout);

    /// <summary>The files that block with damage whose last repair was undone before this check.</summary>
    public HashSet<RepoPath> Among(GateVerdict verdict)
    {
        var outcome = verdict.Repair.Outcome;
        var errors = outcome.Remaining.Where(finding => finding is { IsError: true, Fixable: true });
        var blocking = errors.Select(finding => finding.Path).Except(outcome.Paths).ToHashSet();
        blocking.ExceptWith(verdict.Corrections.CorrectedFiles);
        if (!verdict.Refuses || blocking.Count == 0)
            return [];

        var repairs = Repairs(int.MaxValue).Where(file => blocking.Contains(file.Location.Path));
        var last = repairs.DistinctBy(file => file.Location.Path).ToDictionary(file => file.Location.Path);
        var staged = verdict.Result.FilesWithFindings.Where(file => last.ContainsKey(file.Input.Path));
        var undone = Replaced([.. staged.Select(file => (last[file.Input.Path], file.Selected.Blob!.Value.Id))]);
        // A repair of the working file alone may only have to be staged.
        bool IsStillOnDisk(RecordedFile repair) =>
            !repair.ChangesIndex && repository.WorkTree.Read(repair.Location.Path, ContentHash.Of) == repair.Working?.After;
        return [.. undone.Where(repair => !IsStillOnDisk(repair)).Select(repair => repair.Location.Path)];
    }

    /// <summary>
    /// The files whose repair was undone after the gate had passed it, and that HEAD has with their damage.
    /// No hook sees that happen, so the next commit finds it, and only once.
    /// </summary>
    public List<RepoPath> InHead(Selection staged)
    {
        if (!_journal.IsNewestUncommitted)
            return [];
        var repairs = Repairs(1).ToDictionary(file => file.Location.Path);
        bool IsBeingCommitted(SelectedFile file) =>
            repairs.TryGetValue(file.Path, out var repair)
            && repair.IndexAfter is [var after]
            && (repair.ChangesIndex ? file.Blob?.Id == after.Id : file.Baselines.Any(old => old.Id == after.Id));
        if (staged.Files.Any(IsBeingCommitted))
            return [];

        _journal.ClearUncommitted();
        var files = repository.Revisions.Find("HEAD") is { } head ? repository.Diffs.InTree(head, [":/"]).Value : [];
        var committed = files.Where(file => repairs.ContainsKey(file.Path)).Select(file => (repairs[file.Path], file.Entry.Id));
        return Replaced([.. committed]).ConvertAll(repair => repair.Location.Path);
    }

    /// <summary>The repairs whose replaced content is the blob beside them.</summary>
    private List<RecordedFile> Replaced(List<(RecordedFile Repair, string Blob)> pairs)
    {
        var same = pairs
            .Where(pair => pair.Repair is { ChangesIndex: true, IndexBefore: [var before] } && before.Id == pair.Blob)
            .Select(pair => pair.Repair)
            .ToList();
        var onDisk = pairs.FindAll(pair => !pair.Repair.ChangesIndex);
        repository.Blobs.LoadGroups(onDisk.ConvertAll(pair => new[] { pair.Blob }), Limits.Repair, (at, contents) =>
        {
            if (contents is [var blob] && ContentHash.Of(blob) == onDisk[at].Repair.Working?.Before?.Fingerprint)
                same.Add(onDisk[at].Repair);
        });
        return same;
    }

    /// <summary>Newest first.</summary>
    private List<RecordedFile> Repairs(int entries)
    {
        try
        {
            var files = _journal.Entries().Take(entries).SelectMany(entry => entry.Files);
            return [.. files.Where(file => file is { Rules.Count: > 0, Submodule: null })];
        }
        catch (Exception failure) when (failure is FailureException or IOException or UnauthorizedAccessException)
        {
            // The verdict does not depend on the journal, and undo says what is wrong with it.
            return [];
        }
    }
}
