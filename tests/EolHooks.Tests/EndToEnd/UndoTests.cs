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
        Assert.That((Repo.Read("f.cs"), Repo.Blob(":f.cs"), Repo.Read("g.cs")), Is.EqualTo(("edited", Repaired, Mixed)));
        Assert.That(said, Does.StartWith("f.cs: left: it was edited since"));
        Assert.That(
            Text(
                File.ReadAllBytes(
                    Directory.GetFiles(Repo.PathOf(".git/eolhooks"), "original-*", SearchOption.AllDirectories).Single()
                )
            ),
            Is.EqualTo(Mixed)
        );

        Repo.Write("f.cs", Repaired).Tool("undo");
        Assert.That(Repo.Read("f.cs"), Is.EqualTo(Mixed));
    }

    [Test]
    public void A_version_staged_since_stays_staged()
    {
        Damaged().Tool("fix");
        var said = Repo.Stage("f.cs", Repaired + "more\r\n").Write("f.cs", Repaired).Tool(1, "undo").Out;
        Assert.That(said, Does.Contain("its staged version has changed since"));
        Assert.That(Repo.Blob(":f.cs"), Is.EqualTo(Repaired + "more\r\n"));
    }

    [Test]
    public void A_conflict_that_was_settled_again_does_not_come_back_on_disk()
    {
        Repo.Fork(Crlf(Week), Crlf(Week + "ours\n"), Week).Git(Fails, "merge", "side");
        Repo.Tool("resolve");
        var settled = Repo.Read("f.cs");
        Assert.That(Repo.Stage("f.cs", Week).Write("f.cs", settled).Tool(1, "undo").Out, Does.Contain("dropped since"));
        Assert.That((Repo.Read("f.cs"), Repo.Blob(":0:f.cs")), Is.EqualTo((settled, Week)));
    }

    /// <summary>The hook runs before HEAD moves. Without an edit, the result is what the new HEAD holds.</summary>
    [Test]
    public void A_conflict_of_checkout_merge_comes_back([Values("", "mine\n")] string edit)
    {
        Repo.Fork(Crlf(Week), Crlf(Week), Week + "theirs\n").Write("f.cs", edit + Week).Install("fix");
        Repo.Run("git", ["checkout", "--merge", "side"]);
        if (Repo.Unmerged() != "")
            Assert.Ignore("This git does not show the conflict to the hook.");
        Repo.Tool("undo");
        Assert.That((Repo.Unmerged(), Repo.Blob(":3:f.cs")), Is.EqualTo(("f.cs\n", edit + Week)));
    }

    [Test]
    public void A_committed_merge_stays_also_where_its_result_is_our_version()
    {
        Repo.Fork(Crlf(Week), Week + "ours\n", Week).Git(Fails, "merge", "side");
        Repo.Tool("resolve");
        Assert.That(Repo.SaveStaged().Tool(1, "undo").Out, Does.Contain("committed since"));
        Assert.That(Repo.Status, Is.Empty);
    }

    [Test]
    public void An_undo_that_was_killed_is_finished_with_a_clean_status()
    {
        Repo.Save(".gitattributes", "* text eol=crlf\n").Save("f.cs", Mixed).Tool("fix", "--worktree");
        Repo.Write("f.cs", Mixed).Tool("undo");
        Assert.That(Repo.Status, Is.Empty);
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
    public void A_finished_repair_is_not_listed_as_interrupted([Values(1, 100)] int pathspecs)
    {
        Damaged().Tool(["fix", .. Enumerable.Repeat("./f.cs", pathspecs)]);
        Assert.That(Repo.Tool("undo", "--list").Out, Does.EndWith("./f.cs: f.cs\n"));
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

    [TestCase("entry.json", "{\"version\":4}", "newer eolhooks")]
    [TestCase("entry.json", "{\"version\":1,", "is damaged")]
    [TestCase("originals", "other bytes", "is damaged")]
    public void A_journal_that_cannot_be_read_restores_nothing(string file, string content, string said)
    {
        Damaged().Tool("fix");
        Assert.That(Repo.Write($".git/eolhooks/journal/000001/{file}", content).Tool(2, "undo").Errors, Does.Contain(said));
        Assert.That((Repo.Read("f.cs"), Repo.Blob(":f.cs")), Is.EqualTo((Repaired, Repaired)));
    }
}
