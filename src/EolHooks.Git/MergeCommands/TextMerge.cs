using System.Globalization;
using EolHooks.Core.Merges;
using EolHooks.Git.Configuration;
using EolHooks.Git.Files;
using EolHooks.Git.Objects;

namespace EolHooks.Git.MergeCommands;

/// <param name="Union">Keeps the lines of both sides where they conflict.</param>
public sealed record MergeStyle(MergeSides<string> Labels, int MarkerSize, bool Union = false);

public sealed record MergeJob(MergeSides<LazyContent> Sides, MergeStyle Style);

public sealed record MergeResult(LazyContent Content, bool IsClean);

/// <summary>
/// Git's three-way merge of files, in the user's conflict style. A result can be read until this is disposed of.
/// </summary>
public sealed class TextMerge(RepositoryContext repository) : IDisposable
{
    private const int UsageError = 129;
    private const int MostConflicts = 127;

    // Merging them together takes three processes, however many files.
    private const int FewestToMergeTogether = 4;

    private readonly Lazy<TemporaryFolder> _folder = new(() => new());

    /// <summary>
    /// A real merge diffs by histogram. merge-file does so only when asked, and can be asked only since git 2.44.
    /// </summary>
    public bool HasHistogram { get; set; } = true;

    /// <summary>Git's test before a merge: a NUL in the first 8,000 bytes.</summary>
    public static bool IsBinary(ReadOnlySpan<byte> content) => content[..Math.Min(content.Length, 8000)].Contains((byte)0);

    public MergeResult Run(MergeJob job) => Trivial(job.Sides) ?? ByProcess(job);

    public IReadOnlyList<MergeResult> RunAll(IReadOnlyList<MergeJob> jobs)
    {
        var results = jobs.Select(job => Trivial(job.Sides)).ToArray();
        List<int> Open() => [.. Enumerable.Range(0, jobs.Count).Where(place => results[place] is null)];
        if (Open() is { Count: >= FewestToMergeTogether } many)
        {
            using var folder = new TemporaryFolder();
            var trees = new TreeMerge(repository, folder.Path);
            foreach (var (place, content) in trees.CleanAmong(many.ToDictionary(place => place, place => jobs[place].Sides)))
                results[place] = new(LazyContent.Of(content), IsClean: true);
        }
        var rest = Open();
        WorkerThreads.Run(rest.Count, (_, at) => results[rest[at]] = ByProcess(jobs[rest[at]]));
        return [.. results.OfType<MergeResult>()];
    }

    /// <summary>Merges three files on disk into ours.</summary>
    /// <returns>Whether they merged cleanly.</returns>
    public bool InPlace(MergeSides<string> files, MergeStyle style)
    {
        var (labels, asked) = (style.Labels, HasHistogram);
        string[] options =
        [
            .. asked ? ["--diff-algorithm=histogram"] : Array.Empty<string>(),
            style.Union ? "--union" : "--no-union",
        ];
        string[] names = ["-L", labels.Ours, "-L", labels.Base, "-L", labels.Theirs];
        var size = "--marker-size=" + style.MarkerSize.ToString(CultureInfo.InvariantCulture);
        string[] arguments = ["merge-file", .. options, size, .. names, "--", files.Ours, files.Base, files.Theirs];
        var result = repository.InCurrentFolder.Run(arguments);
        if (result.ExitCode != UsageError || !asked)
            return result.ExitCode is >= 0 and <= MostConflicts ? result.Succeeded : throw result.Failure();
        HasHistogram = false;
        return InPlace(files, style);
    }

    public void Dispose()
    {
        if (_folder.IsValueCreated)
            _folder.Value.Dispose();
    }

    /// <summary>A side that only converted the file is the base again once it is unified, and that needs no process.</summary>
    private static MergeResult? Trivial(MergeSides<LazyContent> sides) =>
        sides.Base.SameAs(sides.Ours) ? new(sides.Theirs, IsClean: true)
        : sides.Base.SameAs(sides.Theirs) || sides.Ours.SameAs(sides.Theirs) ? new(sides.Ours, IsClean: true)
        : null;

    private MergeResult ByProcess(MergeJob job)
    {
        var files = job.Sides.Select(side => _folder.Value.Write(side.Read()));
        LazyContent.CollectGarbageIfLarge(job.Sides.Ours.Length);
        return new(new(() => File.ReadAllBytes(files.Ours)), InPlace(files, job.Style));
    }
}
