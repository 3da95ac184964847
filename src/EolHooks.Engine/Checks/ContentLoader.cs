using EolHooks.Core.Lines;
using EolHooks.Git;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Checks;

public static class ContentLoader
{
    // Each thread holds a file, so larger ones are visited one at a time.
    private const long Shared = 2 << 20;

    /// <summary>Loads each file's content and damaged baselines. A file that has gone from the disk is skipped.</summary>
    /// <param name="visit">May be called on several threads at once.</param>
    public static void Visit(
        Repository repository,
        IReadOnlyList<CheckedFile> cases,
        long limit,
        Action<int, Document, IReadOnlyList<Document>> visit
    )
    {
        var stored = new List<(int Index, string[] Ids)>();
        var simple = new List<(int Index, StoredFile Blob)>();
        foreach (var (index, file) in cases.Index())
        {
            string[] baselines = [.. file.DamagedBaselines(limit)];
            var isSimple = baselines.Length == 0 && file.Subject.Content is { IsText: true, Length: <= Shared };
            if (isSimple && file.Candidate.Blob is { } small)
                simple.Add((index, new(small.Id, file.Subject.Path)));
            else if (file.Candidate.Blob is { } blob)
                stored.Add((index, [blob.Id, .. baselines]));
            else if (repository.WorkTree.Read(file.Subject.Path) is { } content)
                visit(index, new(content, file.Subject.Policy.WorkingScan), []);
        }

        repository.Blobs.ReadAll(simple.ConvertAll(file => file.Blob), (place, content, size) =>
        {
            var (index, bytes) = (simple[place].Index, GC.AllocateUninitializedArray<byte>((int)size));
            content.ReadExactly(bytes);
            visit(index, new(bytes, cases[index].Subject.Policy.StoredScan, cases[index].Subject.Content), []);
        });
        repository.Blobs.LoadGroups([.. stored.Select(file => file.Ids)], limit, (group, contents) =>
        {
            var index = stored[group].Index;
            var documents = contents?.Select(content => new Document(content, cases[index].Subject.Policy.StoredScan)).ToList();
            if (documents is [var document, .. var baselines])
                visit(index, document, baselines);
        });
    }
}
