using System.Collections;
using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Git.Indexes;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

/// <summary>One unmerged path.</summary>
/// <param name="Contents">One for each stage.</param>
internal sealed record Conflict(PathPolicy Policy, IReadOnlyList<Stage> Stages, IReadOnlyList<LazyContent> Contents)
{
    public RepoPath Path => Policy.Path;

    /// <summary>Without a stage 1, the base is empty.</summary>
    public MergeSides<LazyContent> Sides => new(Stages[0].Number == 1 ? Contents[0] : LazyContent.Of([]), Contents[^2], Contents[^1]);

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

internal static class Versions
{
    /// <summary>Reads the small blobs in one batch. Null for one that is over the limit.</summary>
    public static LazyContent?[] LoadLazily(this Repository repository, IReadOnlyList<string> ids)
    {
        var held = new LazyContent?[ids.Count];
        repository.Blobs.ReadAll([.. ids.Select(id => new StoredFile(id))], (place, content, size) =>
        {
            if (size > Limits.InMemory)
            {
                held[place] = size > Limits.Repair ? null : new(() => repository.Blobs.Load([ids[place]], size)![0]);
                return;
            }
            var bytes = new byte[size];
            content.ReadExactly(bytes);
            held[place] = LazyContent.Of(bytes);
        });
        return held;
    }

    /// <summary>What a checkout would write.</summary>
    public static byte[] CheckedOut(this Repository repository, PathPolicy policy, byte[] stored) =>
        policy.Attributes.TransformsContent
            ? Filters.ToWorking(repository, policy.Path, stored)
            : Conversion.Of(policy.Attributes, repository.Config.Conversion).ToWorking(stored);

    /// <summary>Endings aside, since the file may have been checked out under other attributes.</summary>
    public static bool IsEdited(this Repository repository, PathPolicy policy, byte[]? working, byte[] stored) =>
        working is not null
        && !ByteConversion.StripCr(working).AsSpan().SequenceEqual(ByteConversion.StripCr(repository.CheckedOut(policy, stored)));

    /// <summary>Why git's conversion of this path cannot be done again here, or null.</summary>
    public static string? WhyNotConvertible(this PathPolicy policy) =>
        policy.Attributes.HasFilter ? $"it has the attribute {policy.Attributes.Format("filter")}"
        : policy.Attributes.TransformsContent && !RawText.IsUtf8(policy.Path.Text)
            ? "git cannot be asked to convert a name that is not UTF-8"
        : null;
}
