using EolHooks.Core;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Indexes;

/// <summary>Has git edit an index, and confirms that it did what was asked and nothing else.</summary>
internal sealed class IndexEditor(GitCommand git)
{
    // In a sparse index, git adds a file of the last hidden folder next to that folder's entry, and so commits the folder twice.
    private readonly GitCommand _git = git.WithConfig("index.sparse=false");

    /// <returns>The paths whose entries were not as their edit expected, and were left.</returns>
    public List<RepoPath> Apply(IReadOnlyList<IndexEdit> edits)
    {
        var paths = edits.Select(edit => edit.Path).ToHashSet();
        var before = List(paths);
        var applies = edits.ToLookup(edit => before.Holds(edit.Path, edit.Before));
        Update(["--index-info"], applies[true].SelectMany(IndexInfo));

        // A replaced entry loses these two bits. Only an entry that is not in conflict can have them.
        var replaced = applies[true].Where(edit => IsMerged(edit.After)).SelectMany(edit => before.Entries[edit.Path]).ToList();
        Mark("--skip-worktree", replaced.Where(entry => entry.SkipWorktree));
        Mark("--assume-unchanged", replaced.Where(entry => entry.AssumeUnchanged));

        Confirm([.. applies[true]], before, List(paths));
        return [.. applies[false].Select(edit => edit.Path)];
    }

    /// <summary>Git exits with 0 even when it ignores a path, or removes a folder's entries to make room for a file.</summary>
    private static void Confirm(List<IndexEdit> edits, Listing before, Listing after)
    {
        var wrong = edits.Find(edit => !after.Holds(edit.Path, edit.After));
        if (after.Total != before.Total + edits.Sum(edit => edit.After.Count - edit.Before.Count))
            wrong ??= edits.MaxBy(edit => edit.After.Count - edit.Before.Count);
        if (wrong is not null)
            throw new FailureException(new GitFailure.IndexEditFailed(wrong.Path));
    }

    private static bool IsMerged(IReadOnlyList<Stage> stages) => stages is [{ Number: 0 }];

    private static IEnumerable<string> IndexInfo(IndexEdit edit)
    {
        // Adding stage 0 clears the others, but not the other way round.
        if (!IsMerged(edit.After) && edit.Before is [var first, ..])
            yield return $"0 {new string('0', first.Entry.Id.Length)}\t{edit.Path.Text}";
        foreach (var (number, entry) in edit.After)
            yield return $"{entry.OctalMode} {entry.Id} {number}\t{edit.Path.Text}";
    }

    private Listing List(HashSet<RepoPath> paths)
    {
        var all = IndexReader.Entries(_git, []).Value;
        return new(all.Count, all.Where(entry => paths.Contains(entry.Path)).ToLookup(entry => entry.Path));
    }

    private void Mark(string bit, IEnumerable<IndexEntry> entries) =>
        Update([bit, "--stdin"], entries.Select(entry => entry.Path.Text));

    private void Update(string[] options, IEnumerable<string> records)
    {
        if (NulRecords.Join(records) is { Length: > 0 } input)
            _git.Read(["update-index", "-z", .. options], input);
    }

    /// <param name="Total">The number of entries in the whole index.</param>
    /// <param name="Entries">Only those of the edited paths.</param>
    private sealed record Listing(int Total, ILookup<RepoPath, IndexEntry> Entries)
    {
        public bool Holds(RepoPath path, IEnumerable<Stage> stages) =>
            Entries[path]
                .Select(entry => new Stage(entry.Stage, entry.Entry))
                .SequenceEqual(stages.OrderBy(stage => stage.Number));
    }
}
