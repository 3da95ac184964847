using EolHooks.Core;
using EolHooks.Core.Scans;
using EolHooks.Git;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Checks;

/// <summary>
/// Finds the commits that converted at least 20 files, and most of the text files that had the old ending.
/// Nobody does that by accident, so such a commit sets the established ending.
/// </summary>
internal sealed class WideConversions(Repository repository)
{
    private const int FewestFiles = 20;
    private const int Batch = 2000;

    private readonly Dictionary<(string Commit, Ending To), List<RepoPath>> _converted = [];

    public bool IsWide(string commit, Ending to) => Converted(commit, to).Count > 0;

    /// <summary>Whether so many files changing back, on top of <paramref name="tip"/>, undo a wide conversion.</summary>
    public bool IsUndoneBy(int files, string commit, Ending to, string tip)
    {
        var converted = Converted(commit, to);
        // A revert cannot convert the files that have been deleted since.
        var left = repository.Diffs.InTree(tip, [":/"]).Value.IntersectBy(converted, entry => entry.Path).Count();
        return files > 1 && files * 2 > left && files >= Math.Min(FewestFiles, left);
    }

    /// <summary>Empty unless the commit is wide.</summary>
    private List<RepoPath> Converted(string commit, Ending to) =>
        _converted.TryGetValue((commit, to), out var known) ? known : _converted[(commit, to)] = Find(commit, to);

    private List<RepoPath> Find(string commit, Ending to)
    {
        var parent = commit + "^";
        var changes = repository.Diffs.Between(parent, commit).Value;
        changes.RemoveAll(change => change is not { Old: [{ IsFile: true }], New.IsFile: true });
        if (changes.Count < FewestFiles)
            return [];
        changes = Having(to.Other(), changes, change => (change.OldPath, change.Old[0]));
        changes = Having(to, changes, change => (change.Path, change.New!.Value));
        if (changes.Count < FewestFiles)
            return [];

        var before = repository.Diffs.InTree(parent, [":/"]).Value.Where(entry => entry.Entry.IsFile);
        var others = before.ExceptBy(changes.Select(change => change.OldPath), entry => entry.Path).ToList();
        // Reading stops as soon as the files that are left cannot change the answer.
        var (unconverted, unread) = (0, others.Count);
        bool IsUndecided() => unconverted < changes.Count && unconverted + unread >= changes.Count;
        foreach (var some in others.Chunk(Batch).TakeWhile(_ => IsUndecided()))
        {
            unconverted += Having(to.Other(), some, entry => (entry.Path, entry.Entry)).Count;
            unread -= some.Length;
        }
        return unconverted < changes.Count ? changes.ConvertAll(change => change.Path) : [];
    }

    private List<T> Having<T>(Ending ending, IReadOnlyList<T> items, Func<T, (RepoPath Path, TreeEntry Entry)> fileOf)
    {
        var (files, has) = (items.Select(fileOf).ToList(), new bool[items.Count]);
        repository.Blobs.ReadAll(files.ConvertAll(file => new StoredFile(file.Entry.Id)), (index, content, _) =>
            has[index] = Scanner.Of(content, new(files[index].Path)).Majority == ending
        );
        return [.. items.Where((_, index) => has[index])];
    }
}
