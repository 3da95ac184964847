namespace EolHooks.Tests.EndToEnd;

public class UndoTests : RepoTest
{
    [Test]
    public void Any_repair_is_undone_exactly([Range(1, 3)] int seed)
    {
        var writer = new Writer(seed);
        var names = Enumerable.Range(0, 40).Select(file => $"{file}.txt").ToList();
        names.ForEach(name => Repo.Write(name, writer.Encoding()(writer.Damage(writer.Lines()))));
        Repo.Git("add", ".");
        names[..15].ForEach(name => Repo.Write(name, Utf8(writer.Damage(writer.Lines()))));
        string State() => Repo.Git("ls-files", "-s").Out + Repo.Status + string.Concat(names.Select(Repo.Read));

        var before = State();
        Repo.Tool("fix");
        Assert.That(State(), Is.Not.EqualTo(before));
        Repo.Git("prune", "--expire=now");
        Repo.Tool("undo");
        Assert.That(State(), Is.EqualTo(before));
        Repo.Git("fsck");
        Assert.That(Repo.Tool("undo").Out, Does.Contain("nothing to undo"));
    }

    [Test]
    public void A_file_edited_since_is_left_named_and_its_original_offered()
    {
        Damaged().Stage("g.cs", Mixed).Tool("fix");
        var said = Repo.Write("f.cs", "edited").Tool(1, "undo").Out;
        Assert.That((Repo.Read("f.cs"), Repo.Blob(":f.cs"), Repo.Read("g.cs")), Is.EqualTo(("edited", Mended, Mixed)));
        Assert.That(said, Does.StartWith("f.cs: left: it was edited since"));
        Assert.That(
            Text(
                File.ReadAllBytes(
                    Directory.GetFiles(Repo.PathOf(".git/eolhooks"), "original-*", SearchOption.AllDirectories).Single()
                )
            ),
            Is.EqualTo(Mixed)
        );

        Repo.Write("f.cs", Mended).Tool("undo");
        Assert.That(Repo.Read("f.cs"), Is.EqualTo(Mixed));
    }

    [Test]
    public void What_had_to_be_left_does_not_hide_older_repairs()
    {
        Repo.Stage("old.cs", Mixed).Tool("fix");
        Repo.Stage("new.cs", Mixed).Tool("fix");
        Repo.Write("new.cs", "edited").Tool(1, "undo");
        Repo.Tool("undo");
        Assert.That(Repo.Read("old.cs"), Is.EqualTo(Mixed));
    }

    [Test]
    public void The_journal_keeps_the_last_twenty()
    {
        for (var repair = 1; repair <= 21; repair++)
            Repo.Stage($"{repair}.cs", Mixed).Tool("fix");
        var lines = Repo.Tool("undo", "--list").Out.TrimEnd().Split('\n');
        Assert.That(
            lines.Select(line => line.Split(' ')[^1]),
            Is.EqualTo(Enumerable.Range(2, 20).Reverse().Select(repair => $"{repair}.cs"))
        );
    }

    /// <summary>Every later release must pass this as it stands.</summary>
    [Test]
    public void A_journal_of_version_1_opens()
    {
        Repo.Stage("caf\u00E9.cs", "a\r\nb\r\n")
            .Write(".git/eolhooks/journal/000007/originals", "a\r\nb\n")
            .Write(
                ".git/eolhooks/journal/000007/entry.json",
                """
                {"version":1,"time":"2026-01-02T03:04:05+00:00","action":"fix","state":"done","files":[{"path":"caf%C3%A9.cs","rules":["mixed"],
                "indexBefore":[{"stage":0,"mode":"100644","id":"4565b4dcbbb38e655115621f1fbf039ec31fd3d0","original":{"offset":0,"length":5,"fingerprint":"44513979a8389ac91a34bc7d948ca054"}}],
                "indexAfter":[{"stage":0,"mode":"100644","id":"c30dea8a3641ea99b125d04d599d843712292759"}],
                "working":{"before":{"offset":0,"length":5,"fingerprint":"44513979a8389ac91a34bc7d948ca054"},"after":"22ca6a13ce8f4e244fdb413bdabe4a02"}}]}
                """
            )
            .Tool("undo");
        Assert.That((Repo.Read("caf\u00E9.cs"), Repo.Blob(":caf\u00E9.cs")), Is.EqualTo(("a\r\nb\n", "a\r\nb\n")));
    }

    [TestCase("entry.json", "{\"version\":3}", "newer eolhooks")]
    [TestCase("entry.json", "{\"version\":1,", "is damaged")]
    [TestCase("originals", "other bytes", "is damaged")]
    public void A_journal_that_cannot_be_read_restores_nothing(string file, string content, string said)
    {
        Damaged().Tool("fix");
        Assert.That(Repo.Write($".git/eolhooks/journal/000001/{file}", content).Tool(2, "undo").Errors, Does.Contain(said));
        Assert.That((Repo.Read("f.cs"), Repo.Blob(":f.cs")), Is.EqualTo((Mended, Mended)));
    }
}
