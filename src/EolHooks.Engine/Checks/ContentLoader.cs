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
        IReadOnlyList<CheckedFile> files,
        long limit,
        Action<int, Document, IReadOnlyList<Document>> visit
    )
    {
        var stored = new List<(int Index, string[] Ids)>();
        var simple = new List<(int Index, StoredFile Blob)>();
        foreach (var (index, file) in files.Index())
        {
            string[] baselines = [.. file.DamagedBaselines(limit)];
            var isSimple = baselines.Length == 0 && file.Input.Content is { IsText: true, Length: <= Shared };
            if (isSimple && file.Selected.Blob is { } small)
                simple.Add((index, new(small.Id, file.Input.Path)));
            else if (file.Selected.Blob is { } blob)
                stored.Add((index, [blob.Id, .. baselines]));
            else if (repository.WorkTree.Read(file.Input.Path) is { } content)
                visit(index, new(content, file.Input.Policy.WorkingScan), []);
        }

        repository.Blobs.ReadAll(simple.ConvertAll(file => file.Blob), (place, content, size) =>
        {
            var (index, bytes) = (simple[place].Index, GC.AllocateUninitializedArray<byte>((int)size));
            content.ReadExactly(bytes);
            visit(index, new(bytes, files[index].Input.Policy.StoredScan, files[index].Input.Content), []);
        });
        repository.Blobs.LoadGroups([.. stored.Select(file => file.Ids)], limit, (group, contents) =>
        {
            var index = stored[group].Index;
            var documents = contents?.Select(content => new Document(content, files[index].Input.Policy.StoredScan)).ToList();
            if (documents is [var document, .. var baselines])
                visit(index, document, baselines);
        });
    }
}
