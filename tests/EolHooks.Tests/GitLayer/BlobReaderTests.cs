using System.Collections.Concurrent;
using EolHooks.Git.Objects;

namespace EolHooks.Tests.GitLayer;

/// <summary>One contract, for every way to read a blob.</summary>
[TestFixture("libgit2")]
[TestFixture("cat-file")]
[TestFixture("working copy")]
public class BlobReaderTests(string kind) : RepoTest
{
    private static readonly string[] Contents =
    [
        "",
        Mixed,
        Png,
        new string([.. Enumerable.Range(0, 256).Select(value => (char)value)]),
        string.Concat(Enumerable.Repeat(Week, 20_000)),
    ];

    [Test]
    public void Gives_every_byte([Values] bool packed, [Values(1, 3)] int threads)
    {
        var requests = Store([.. Contents, .. Contents.Select(content => content + "similar")]);
        if (packed)
            Repo.SaveStaged().Git("repack", "-adq");
        var (read, left) = Read(requests, threads, content => Text(ReadAll(content)));
        Assert.That(left, Is.Empty);
        Assert.That(read, Is.EqualTo(Contents.Concat(Contents.Select(content => content + "similar"))));
    }

    [Test]
    public void Goes_on_after_a_blob_that_is_read_in_part() =>
        Assert.That(
            Read(Store([Contents[^1], Mixed]), 1, content => $"{(char)content.ReadByte()}").Read,
            Is.EqualTo(new[] { "m", "o" })
        );

    [Test]
    public void Hands_back_a_blob_that_it_does_not_have()
    {
        var requests = Store([Clean, Mixed]);
        requests[0] = requests[0] with { Id = new string('1', 40) };
        var (read, left) = Read(requests, 1, content => Text(ReadAll(content)));
        Assert.That(read, Is.EqualTo(new[] { Mixed }));
        Assert.That(left, Is.EqualTo(requests[..1]));
    }

    [Test]
    public void Gives_the_blob_and_never_the_working_file()
    {
        var requests = Store([Week, Week + "x"]);
        Repo.Write("0", Crlf(Week)).Write("1", Week + "y");
        var (read, left) = Read(requests, 1, content => Text(ReadAll(content)));
        Assert.That(read, Is.EqualTo(new[] { Week, Week + "x" }[..^left.Count]));
        Assert.That(left, Has.Count.EqualTo(kind == "working copy" ? 1 : 0));
    }

    [Test]
    public void Passes_on_a_failure_of_the_visitor() =>
        Assert.That(
            () => Read(Store([Contents[^1], Contents[^1]]), 2, _ => throw new InvalidDataException()),
            Throws.TypeOf<InvalidDataException>()
        );

    private static byte[] ReadAll(Stream content)
    {
        using var all = new MemoryStream();
        content.CopyTo(all);
        return all.ToArray();
    }

    private List<BlobRequest> Store(string[] contents) =>
        [
            .. contents.Select(
                (content, index) =>
                    new BlobRequest(
                        index,
                        Repo.Stage($"{index}", content).Git("rev-parse", $":{index}").Out.Trim(),
                        new($"{index}")
                    )
            ),
        ];

    private (List<string> Read, IReadOnlyList<BlobRequest> Left) Read(
        List<BlobRequest> requests,
        int threads,
        Func<Stream, string> take
    )
    {
        using var repository = Repo.Open();
        using var library = LibGit2Reader.For(repository.Layout.GitDir, repository.Layout.CommonDir);
        IBlobReader reader = kind switch
        {
            "libgit2" => library,
            "cat-file" => new CatFileReader(repository.InCurrentFolder),
            _ => new WorkingCopyReader(repository.WorkTree),
        };
        var read = new ConcurrentDictionary<int, string>();
        var left = reader.Read(requests, (index, content, _) => read[index] = take(content), threads);
        return ([.. read.OrderBy(blob => blob.Key).Select(blob => blob.Value)], left);
    }
}
