using System.Globalization;
using EolHooks.Core.Merging;
using EolHooks.Git.Blobs;
using EolHooks.Git.Locating;

namespace EolHooks.Git.Converting;

public sealed record MergeResult(byte[] Content, bool IsClean);

/// <summary>Git's three-way merge of one file, in the user's conflict style.</summary>
public sealed class TextMerge(Site repository)
{
    private const int UsageError = 129;
    private const int MostConflicts = 127;

    // A real merge diffs by histogram. merge-file does so only when asked, and can be asked only since git 2.44.
    private string[] _algorithm = ["--diff-algorithm=histogram"];

    /// <summary>Git's test before a merge: a NUL in the first 8,000 bytes.</summary>
    public static bool IsBinary(ReadOnlySpan<byte> content) => content[..Math.Min(content.Length, 8000)].Contains((byte)0);

    public MergeResult Run(Sides<byte[]> sides, Sides<string> labels, int markerSize)
    {
        using var scratch = new Scratch(repository);
        var files = sides.Select(scratch.Write);
        string[] rest =
        [
            "--stdout",
            "--marker-size=" + markerSize.ToString(CultureInfo.InvariantCulture),
            "-L",
            labels.Ours,
            "-L",
            labels.Base,
            "-L",
            labels.Theirs,
            files.Ours,
            files.Base,
            files.Theirs,
        ];
        var result = repository.AtRoot.Run(["merge-file", .. _algorithm, .. rest]);
        if (result.ExitCode == UsageError && _algorithm.Length > 0)
        {
            _algorithm = [];
            result = repository.AtRoot.Run(["merge-file", .. rest]);
        }
        return result.ExitCode is >= 0 and <= MostConflicts ? new(result.Output, result.Succeeded) : throw result.Failure();
    }
}
