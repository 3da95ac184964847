using System.Collections;
using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Git.Indexes;

namespace EolHooks.Engine.Conflicts;

/// <summary>One unmerged path.</summary>
/// <param name="Contents">One for each stage.</param>
internal sealed record Conflict(PathPolicy Policy, IReadOnlyList<Stage> Stages, IReadOnlyList<LazyContent> Contents)
{
    public RepoPath Path => Policy.Path;

    /// <summary>Without a stage 1, the base is empty.</summary>
    public MergeSides<LazyContent> Sides =>
        new(Stages[0].Number == 1 ? Contents[0] : LazyContent.Of([]), Contents[^2], Contents[^1]);

    public IReadOnlyList<byte[]> Originals => new LazyList<byte[]>(Contents.Count, place => Contents[place].Read());

    public Scan ScanOf(LazyContent content) => Scanner.Of(content.Read(), Policy.StoredScan);
}

/// <summary>A list whose items are made when they are asked for, so that the journal holds one large file at a time.</summary>
internal sealed class LazyList<T>(int count, Func<int, T> make) : IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index] => make(index);

    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, count).Select(make).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
