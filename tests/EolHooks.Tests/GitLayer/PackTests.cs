using System.Buffers.Binary;
using System.Collections.Concurrent;
using EolHooks.Git.Objects;

namespace EolHooks.Tests.GitLayer;

public class PackTests : RepoTest
{
    [TestCase("sha1", "true")]
    [TestCase("sha1", "git repack -adq")]
    [TestCase("sha1", "git -c repack.useDeltaBaseOffset=false repack -adq")]
    [TestCase("sha256", "git repack -adq")]
    [Platform(Exclude = "Win")]
    public void A_prefix_is_always_the_start_of_its_blob(string format, string packing)
    {
        var (writer, repo) = (new Writer(4), At("many").Init($"--object-format={format}"));
        var (lines, texts) = (writer.Lines().Concat(writer.Lines()).ToList(), new List<string>());
        for (var version = 0; version < 150; version++)
        {
            lines.Insert(writer.Random.Bool(0.03f) ? 0 : writer.Random.Int(0, lines.Count), $"version {version}");
            texts.Add(Utf8(string.Join('\n', lines)));
            repo.Write($"{version:D3}/f", texts[^1]);
        }
        repo.Shell($"git add .; git commit -qm all; {packing}");

        var prefixes = new ConcurrentDictionary<int, string>();
        using var repository = repo.Open();
        repository.Blobs.ReadPrefixes([.. repository.Index.Entries([]).Value.Select(entry => entry.Entry.Id)], (index, prefix) =>
            prefixes[index] = Text(prefix.ToArray())
        );
        foreach (var (index, prefix) in prefixes)
            Assert.That(texts[index], Does.StartWith(prefix).Using(StringComparison.Ordinal));
        Assert.That(prefixes.Values, Is.All.Not.Empty);
        Assert.That(prefixes, Has.Count.GreaterThan(30));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Every_id_is_found_in_an_index_too_large_to_read_at_once()
    {
        // Some 230 ids then share each first byte.
        const int Count = 60_000;
        Repo.Write(
            "stream",
            string.Concat(Enumerable.Range(0, Count).Select(at => $"blob\nmark :1\ndata 5\n{at:D5}\nget-mark :1\n"))
        );
        var ids = Repo.Shell("MALLOC_TOP_PAD_=4194304 git fast-import --quiet --depth=0 <stream").Out.Split('\n')[..Count];

        var prefixes = new string[Count + 1];
        using var repository = Repo.Open();
        repository.Blobs.ReadPrefixes([.. ids, new string('7', 40)], (index, prefix) => prefixes[index] = Text(prefix.ToArray()));
        Assert.That(prefixes.SequenceEqual([.. Enumerable.Range(0, Count).Select(at => $"{at:D5}"), null]));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Damage_anywhere_in_a_pack_or_its_index_is_no_crash([Values("*.pack", "*.idx")] string damaged)
    {
        SkipsFsck = true;
        for (var version = 0; version < 4; version++)
            Repo.Write($"{version}/f", string.Concat(Enumerable.Repeat(Week, 9)) + version);
        Repo.Shell("git add .; git commit -qm all; git repack -adq");
        var ids = Repo.Git("ls-files", "--stage").Out.Split('\n')[..^1].Select(line => line.Split(' ')[1]).ToList();
        var objects = Repo.PathOf(".git/objects");
        var file = new FileInfo(Directory.GetFiles(objects + "/pack", damaged).Single()) { IsReadOnly = false }.FullName;
        var (original, random, found) = (File.ReadAllBytes(file), new Bogus.Randomizer(1), 0);
        for (var round = 0; round < 500; round++)
        {
            var bytes = round % 10 == 0 ? original[..random.Int(1, original.Length)] : [.. original];
            for (var edits = 0; edits < 4; edits++)
                bytes[random.Int(0, bytes.Length - 1)] = random.Byte();
            File.WriteAllBytes(file, bytes);
            PackIndexes.AreValid(objects);
            BlobPrefixes.Read([objects], ids, (_, _) => found++);
        }
        Assert.That(found, Is.InRange(1, (500 * ids.Count) - 1), "Some of the damage should matter, and some should not.");
    }

    [Test]
    public void A_flip_is_found_whatever_the_baseline_starts_with([Values] bool packed)
    {
        (string Before, string After)[] files =
        [
            (Crlf(Week), Week),
            ("\r\n" + Crlf(Week), "\n" + Week),
            (new string('x', 999) + "\r\n", "y\n"),
            ("a,\"x\ny\"\r\nb\r\n", "a,\"x\ny\"\nb\n"),
            (Utf16("\u0A41\r\n"), "a\n"),
        ];
        string Name(int at) => at == 3 ? "3.csv" : $"{at}.txt";
        files.Index().ToList().ForEach(file => Repo.Stage(Name(file.Index), file.Item.Before));
        Repo.SaveStaged().Git(packed ? "gc" : "status");
        files.Index().ToList().ForEach(file => Repo.Stage(Name(file.Index), file.Item.After));
        Assert.That(Repo.Findings(), Has.Count.EqualTo(files.Length).And.All.EndWith("flipped"));
    }

    [Test]
    public void An_offset_past_the_end_of_a_pack_is_an_error_and_no_crash(
        [Values] bool multi,
        [Values(100_000, 3_000_000)] int offset
    )
    {
        SkipsFsck = true;
        Repo.Stage("a", "a").Stage("b", "b").Save("f.cs", Clean).Git("gc", "-q");
        var objects = Repo.PathOf(".git/objects");
        if (multi)
            Repo.Git("multi-pack-index", "write");
        Assert.That(PackIndexes.AreValid(objects));

        // Each has five objects, and ends in their offsets and checksums.
        var index = new FileInfo(Directory.GetFiles(objects + "/pack", multi ? "multi-pack-index" : "*.idx").Single())
        {
            IsReadOnly = false,
        };
        var bytes = File.ReadAllBytes(index.FullName);
        // The last one is left valid, so that the fault lies where a vector reads it.
        for (var entry = 1; entry < 5; entry++)
            BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(^(multi ? 24 + (entry * 8) : 44 + (entry * 4))), offset);
        File.WriteAllBytes(index.FullName, bytes);
        Assert.That(PackIndexes.AreValid(objects), Is.False);
        Assert.That(Repo.Tool(2, "check", "--all").Errors, Does.Match(@"^eolhooks: [^\n]+\n$"));
    }

    [Test]
    public void A_borrowed_object_that_was_cut_short_is_an_error_and_no_hang()
    {
        SkipsFsck = true;
        var id = Repo.Save("f.cs", Clean).Git("rev-parse", ":f.cs").Out.Trim();
        Repo.Git("clone", "-q", "--shared", ".", "../borrower");
        var file = new FileInfo(Repo.PathOf($".git/objects/{id[..2]}/{id[2..]}")) { IsReadOnly = false };
        File.WriteAllBytes(file.FullName, File.ReadAllBytes(file.FullName)[..^8]);
        Assert.That(At("borrower").Tool(2, "check", "--all").Errors, Does.Contain(id));
    }
}
