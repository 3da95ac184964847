using EolHooks.Core.Rewriting;
using EolHooks.Git;

namespace EolHooks.Engine.Inspecting;

public static class Contents
{
    /// <summary>Loads each case's content and damaged baselines, one case at a time. A file that has gone from the disk is skipped.</summary>
    public static void Visit(
        Repository repository,
        IReadOnlyList<JudgedFile> cases,
        long limit,
        Action<int, Document, IReadOnlyList<Document>> visit
    )
    {
        var stored = new List<(int Index, string[] Ids)>();
        foreach (var (index, file) in cases.Index())
        {
            if (file.Candidate.Blob is { } blob)
                stored.Add((index, [blob.Id, .. file.DamagedBaselines(limit)]));
            else if (repository.WorkTree.Read(file.Subject.Path) is { } content)
                visit(index, new(content, file.Subject.Policy.WorkingScan), []);
        }

        repository.Blobs.LoadGroups([.. stored.Select(file => file.Ids)], limit, (group, contents) =>
        {
            var index = stored[group].Index;
            if (
                contents?.Select(content => new Document(content, cases[index].Subject.Policy.StoredScan)).ToList()
                is [var document, .. var baselines]
            )
            {
                visit(index, document, baselines);
            }
        });
    }
}
