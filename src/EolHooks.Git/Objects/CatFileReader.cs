using EolHooks.Core;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Objects;

/// <summary>Streams blobs from git cat-file --batch, which reads every kind of repository and any size.</summary>
internal sealed class CatFileReader(GitCommand git) : IBlobReader
{
    // Reading this much to its end takes longer than starting git again.
    private const long WorthRestarting = 32L << 20;

    public IReadOnlyList<BlobRequest> Read(IReadOnlyList<BlobRequest> requests, BlobVisitor visit, int threads)
    {
        // Git streams a packed blob only above bigFileThreshold. A commit stores the blob itself, never its replacement.
        var command = git.WithConfig("core.bigFileThreshold=8m").WithVariable("GIT_NO_REPLACE_OBJECTS", "1");
        var missing = new List<BlobRequest>();
        for (var next = 0; next < requests.Count;)
        {
            var cutShort = false;
            var result = command.Stream(
                ["cat-file", "--batch", "--buffer"],
                NulRecords.Lines(requests.Skip(next).Select(request => request.Id)),
                output =>
                {
                    try
                    {
                        return Visit(new BatchStream(output), requests, ref next, visit, missing);
                    }
                    catch (EndOfStreamException)
                    {
                        return cutShort = true;
                    }
                }
            );
            if (cutShort || result is { Succeeded: false })
            {
                var id = requests[Math.Min(next, requests.Count - 1)].Id;
                throw new FailureException(new GitFailure.ObjectUnreadable(id, result?.Error));
            }
        }
        return missing;
    }

    /// <returns>False to have git stopped in the middle of a blob that is not wanted.</returns>
    internal static bool Visit(
        BatchStream batch,
        IReadOnlyList<BlobRequest> requests,
        ref int next,
        BlobVisitor visit,
        List<BlobRequest> missing
    )
    {
        for (; next < requests.Count; next++)
        {
            if (batch.NextBlob() is not { } size)
            {
                missing.Add(requests[next]);
                continue;
            }
            visit(requests[next].Index, batch, size);
            if (batch.Unread > WorthRestarting)
            {
                next++;
                return false;
            }
            batch.FinishBlob();
        }
        return true;
    }
}
