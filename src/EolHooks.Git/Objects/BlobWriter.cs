using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Objects;

/// <summary>Has git store files as they are, on several cores.</summary>
internal static class BlobWriter
{
    // Fewer than this are stored sooner than a second git starts.
    private const int FewestToShare = 32;
    private const int MostWriters = 4;

    // Up to this many bytes, the room that compression would save until the next git gc is not worth its time.
    private const long MostUncompressed = 32L << 20;

    private static readonly string[] HashObject = ["hash-object", "-w", "--no-filters", "--stdin-paths"];

    /// <summary>Git compresses a loose object anew when it packs or pushes it. A level that the user has set is kept.</summary>
    public static IReadOnlyList<string> Write(RepositoryContext repository, IReadOnlyList<string> files)
    {
        var hasLevel = (repository.Config["core.loosecompression"] ?? repository.Config["core.compression"]) is not null;
        var compresses = hasLevel || files.Sum(file => new FileInfo(file).Length) > MostUncompressed;
        return Write(compresses ? repository.AtRoot : repository.AtRoot.WithConfig("core.looseCompression=0"), files);
    }

    /// <returns>The id of each file's blob.</returns>
    public static IReadOnlyList<string> Write(GitCommand git, IReadOnlyList<string> files)
    {
        if (files.Count == 0)
            return [];
        // Without this, glibc hands zlib's memory back to the system after every blob, which is a quarter of git's time.
        git = git.WithVariable("MALLOC_TOP_PAD_", "4194304");
        var writers = files.Count < FewestToShare ? 1 : Math.Min(Environment.ProcessorCount, MostWriters);
        var running = files
            .Chunk((files.Count + writers - 1) / writers)
            .Select(some => git.Start(HashObject, NulRecords.Lines(some.Select(Quoting.CStyle))))
            .ToList();
        var results = running.ConvertAll(writer => writer.Value);
        var ids = results.SelectMany(result => result.OrFail().Lines).ToList();
        return ids.Count == files.Count ? ids : throw NulRecords.Malformed(results[0].Output);
    }
}
