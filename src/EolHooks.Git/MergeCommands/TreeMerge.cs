using System.Text;
using EolHooks.Core.Merges;
using EolHooks.Git.Configuration;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Git.MergeCommands;

/// <summary>Merges many files at once, as two branches of a temporary repository that no setting or attribute reaches.</summary>
/// <param name="folder">Empty, and the caller's to delete.</param>
internal sealed class TreeMerge(RepositoryContext repository, string folder)
{
    private static readonly string[] Inherited =
    [
        "GIT_WORK_TREE",
        "GIT_COMMON_DIR",
        "GIT_INDEX_FILE",
        "GIT_OBJECT_DIRECTORY",
        "GIT_ALTERNATE_OBJECT_DIRECTORIES",
        "GIT_CONFIG_PARAMETERS",
        "GIT_CONFIG_COUNT",
        "GIT_ATTR_SOURCE",
    ];

    /// <returns>The files that merge cleanly. None before git 2.38, which has no such merge-tree.</returns>
    public Dictionary<int, byte[]> CleanAmong(Dictionary<int, MergeSides<LazyContent>> files)
    {
        var (git, clean) = (Create(), new Dictionary<int, byte[]>());
        if (!git.Run(["fast-import", "--quiet", "--depth=0"], Branches(files)).Succeeded)
            return clean;
        var merged = git.Run(["merge-tree", "--write-tree", "--name-only", "--no-messages", "ours", "theirs"]);
        if (merged is not { ExitCode: 0 or 1, Lines: [var tree, .. var names] })
            return clean;

        var conflicted = names.ToHashSet();
        var wanted = files.Keys.Where(key => !conflicted.Contains($"{key}")).Select(key => new BlobRequest(key, $"{tree}:{key}"));
        new CatFileReader(git).Read(
            [.. wanted],
            (key, content, size) => content.ReadExactly(clean[key] = new byte[size]),
            threads: 1
        );
        return clean;
    }

    private static byte[] Branches(Dictionary<int, MergeSides<LazyContent>> files)
    {
        using var stream = new MemoryStream();
        void Write(string text) => stream.Write(Encoding.ASCII.GetBytes(text));
        foreach (var (side, branch) in ((string[])["base", "ours", "theirs"]).Index())
        {
            Write(
                $"commit refs/heads/{branch}\ncommitter eolhooks <> 0 +0000\ndata 0\n{(side > 0 ? "from refs/heads/base\n" : "")}"
            );
            foreach (var (key, sides) in files)
            {
                var content = sides.All[side].Read();
                Write($"M 100644 inline {key}\ndata {content.Length}\n");
                stream.Write(content);
                Write("\n");
            }
        }
        return stream.ToArray();
    }

    private GitCommand Create()
    {
        var nothing = Path.Join(folder, "nothing");
        Directory.CreateDirectory(Path.Join(folder, "objects"));
        Directory.CreateDirectory(Path.Join(folder, "refs"));
        File.WriteAllText(Path.Join(folder, "HEAD"), "ref: refs/heads/base\n");
        File.WriteAllText(
            Path.Join(folder, "config"),
            "[core]\nbare = true\ncompression = 0\nfsync = none\n[fastimport]\nunpackLimit = 0\n"
        );
        // The style decides whether two overlapping changes that come to the same text are a conflict.
        var style = repository.Config["merge.conflictstyle"]?.Value ?? "merge";
        var inFolder = repository.InCurrentFolder.WithCLocale() with { Folder = folder };
        return Inherited
            .Aggregate(inFolder, (git, name) => git.WithVariable(name, null))
            .WithVariable("GIT_DIR", folder)
            .WithVariable("GIT_CONFIG_GLOBAL", nothing)
            .WithVariable("GIT_CONFIG_NOSYSTEM", "1")
            .WithVariable("GIT_ATTR_NOSYSTEM", "1")
            .WithConfig($"core.attributesFile={nothing}", $"merge.conflictStyle={style}");
    }
}
