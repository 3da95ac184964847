namespace EolHooks.Tests.EndToEnd;

/// <summary>The conflicts that are more than two versions of a text.</summary>
public class ConflictKindTests : RepoTest
{
    private static readonly string Ours = Week.Replace("mon", "MON"),
        Theirs = Week.Replace("sun", "SUN"),
        Both = Ours.Replace("sun", "SUN");

    [TestCase("merge", "block")]
    [TestCase("merge", "fix")]
    [TestCase("rebase", "fix")]
    [TestCase("cherry-pick", "block")]
    [TestCase("cherry-pick", "fix")]
    public void A_file_that_was_deleted_and_converted_is_deleted_until_undo(string verb, string mode)
    {
        Repo.Fork(Week, Week, Crlf(Week)).Git("rm", "-q", "f.cs");
        Repo.SaveStaged().Install(mode).Git(Fails, verb, "side");
        if (mode == "block")
            Assert.That(Repo.Tool("resolve").Out, Does.Contain("only changed its line endings"));
        Assert.That((Repo.Git("ls-files").Out, File.Exists(Repo.PathOf("f.cs"))), Is.EqualTo(("", false)));
        Repo.Tool("undo");
        Assert.That((Repo.Unmerged(), Repo.Read("f.cs")), Is.EqualTo(("f.cs\n", Crlf(Week))));
    }

    [Test]
    public void A_file_that_was_edited_since_the_conflict_is_not_deleted()
    {
        Repo.Fork(Week, Week, Crlf(Week)).Git("rm", "-q", "f.cs");
        Repo.SaveStaged().Git(Fails, "merge", "side");
        Assert.That(Repo.Write("f.cs", Week + "mine\n").Tool(1, "resolve").Out, Does.Contain("edited since"));
        Assert.That((Repo.Read("f.cs"), Repo.Unmerged()), Is.EqualTo((Week + "mine\n", "f.cs\n")));
    }

    [Test]
    public void A_stash_that_is_popped_onto_a_staged_rename_is_settled([Values("block", "fix")] string mode)
    {
        var text = string.Concat(Enumerable.Range(0, 40).Select(line => $"a line of some length, number {line}\n"));
        Repo.Save("f.cs", Crlf(text)).Write("f.cs", Crlf(text + "more\n")).Git("stash");
        Repo.Save("f.cs", text).Install(mode).Git("mv", "f.cs", "g.cs");
        Repo.Obey(Repo.Git(Fails, "stash", "pop"));
        Assert.That((Repo.Blob(":0:g.cs"), Repo.Read("g.cs")), Is.EqualTo((text + "more\n", text + "more\n")));
    }

    [Test]
    public void A_file_that_was_renamed_too_is_not_deleted([Values("merge", "cherry-pick")] string verb)
    {
        var text = string.Concat(Enumerable.Range(0, 40).Select(line => $"a line of some length, number {line}\n"));
        Repo.Save("f.cs", text).Git("checkout", "-qb", "side");
        Repo.Git("mv", "f.cs", "g.cs");
        Repo.Save("g.cs", Crlf(text)).Git("checkout", "-q", "main");
        Repo.Git("rm", "-q", "f.cs");
        Repo.SaveStaged().Install("fix").Git(Fails, verb, "side");
        Assert.That(Repo.Tool(1, "resolve").Out, Does.Contain("renamed"));
        Assert.That(Repo.Read("g.cs"), Is.EqualTo(Crlf(text)));
    }

    [TestCase(false, false)]
    [TestCase(true, true)]
    public void Wide_text_is_merged_by_lines(bool fourBytes, bool bigEndian)
    {
        string Encode(string text) => fourBytes ? Utf32(text, bigEndian) : Utf16(text, bigEndian);
        const string Beyond = "\U0001F600 \u0A0D\n";
        Repo.Fork(Encode(Week + Beyond), Encode(Crlf(Ours + Beyond)), Encode(Week.Replace("fri", "FRI") + Beyond));
        Repo.Git(Fails, "merge", "side");
        Repo.Tool("resolve");
        var merged = Encode(Crlf(Ours.Replace("fri", "FRI") + Beyond));
        Assert.That((Repo.Blob(":f.cs"), Repo.Read("f.cs")), Is.EqualTo((merged, merged)));
    }

    [Test]
    public void A_true_conflict_in_wide_text_gets_markers_and_an_edit_is_kept()
    {
        Repo.Fork(Utf16(Week), Utf16(Ours), Utf16(Week.Replace("mon", "Monday"))).Git(Fails, "merge", "side");
        Repo.Tool(1, "resolve");
        Assert.That(
            Repo.Read("f.cs"),
            Is.EqualTo(Utf16(Week.Replace("mon\n", "<<<<<<< main\nMON\n=======\nMonday\n>>>>>>> side\n")))
        );
        Assert.That(Repo.Write("f.cs", Utf16(Theirs)).Tool(1, "resolve").Out, Does.Contain("edited since"));
    }

    [Test]
    public void A_file_excluded_from_automatic_repair_is_merged_only_when_it_is_named([Values] bool driver)
    {
        Repo.Fork(Week, Crlf(Ours), Theirs, "vendor/f.cs").Install("fix", driver ? ["--merge-driver"] : []);
        var stop = Repo.Git(Fails, "merge", "side");
        Assert.That(Repo.Tool(1, "resolve").Out, Does.Contain("may be data"));
        Repo.Choose(stop, "line endings are not data");
        Assert.That(Repo.Blob(":0:vendor/f.cs"), Is.EqualTo(Crlf(Both)));
    }

    [Test]
    public void A_binary_conflict_is_told_that_git_add_drops_a_side()
    {
        Repo.Fork("\0a", "\0b", "\0c").Git(Fails, "merge", "side");
        Assert.That(Repo.Tool(1, "resolve").Out, Does.Contain("drops the change of side").And.Not.Contain("git add the result"));
    }

    [Test]
    public void The_stages_of_a_narrowed_conflict_get_one_ending_until_undo()
    {
        Repo.Fork(Week, Crlf(Ours), Week.Replace("mon", "Monday")).Git(Fails, "merge", "side");
        var before = Repo.Git("ls-files", "-s").Out + Repo.Read("f.cs");
        Repo.Tool(1, "resolve");
        Assert.That((Repo.Blob(":1:f.cs"), Repo.Blob(":3:f.cs")), Is.EqualTo((Crlf(Week), Crlf(Week.Replace("mon", "Monday")))));
        Repo.Tool("undo");
        Assert.That(Repo.Git("ls-files", "-s").Out + Repo.Read("f.cs"), Is.EqualTo(before));
    }

    [TestCase(false, "", "")]
    [TestCase(true, "", "")]
    [TestCase(true, "", "recursive")]
    [TestCase(true, "--merge-driver", "")]
    public void A_file_in_a_folder_that_the_other_side_renamed_stays_in_conflict(bool flipped, string flag, string strategy)
    {
        var text = string.Concat(Enumerable.Range(0, 40).Select(line => $"a line of some length, number {line}\n")) + "stray\r\n";
        Repo.Stage("old/a", "a\n").Stage("old/b", "b\n").Save("x.txt", text).Git("checkout", "-qb", "side");
        Repo.Git("mv", "old", "new");
        Repo.Save("x.txt", (flipped ? Crlf(text.Replace("\r", "")) : text).Replace("30", "thirty")).Git("checkout", "-q", "main");
        Repo.Git("mv", "x.txt", "old");
        Repo.Save("old/x.txt", text.Replace("10", "ten"))
            .Install("fix", flag.Length > 0 ? [flag] : [])
            .Git(Fails, strategy.Length > 0 ? ["merge", "-s", strategy, "side"] : ["merge", "side"]);
        Repo.Tool(1, "resolve");
        Assert.That(Repo.Unmerged(), Is.EqualTo("new/x.txt\n"));
        Assert.That(Repo.Read("new/x.txt"), Does.Contain("ten").And.Contain("thirty").And.Not.Contain("<<<"));
    }

    [Test]
    public void Many_files_merge_as_each_would_alone_under_one_reason()
    {
        var names = Enumerable.Range(0, 12).Select(number => $"f{number}.cs").ToList();
        void SaveAll(Func<string, string> text)
        {
            names.ForEach(name => Repo.Write(name, text(name) + name + (text(name).Contains('\r') ? "\r\n" : "\n")));
            Repo.Git("add", ".");
            Repo.SaveStaged();
        }
        SaveAll(_ => Week);
        Repo.Git("checkout", "-qb", "side");
        SaveAll(name => name == "f3.cs" ? Week.Replace("mon", "Monday") : Week.Replace("fri", "FRI"));
        Repo.Git("checkout", "-q", "main");
        SaveAll(_ => Crlf(Ours));
        Repo.Git(Fails, "merge", "side");
        var said = Repo.Tool(1, "resolve").Out;
        Assert.That(said.Split("changed LF to CRLF"), Has.Length.EqualTo(3));
        Assert.That(Repo.Unmerged(), Is.EqualTo("f3.cs\n"));
        foreach (var name in names.Except(["f3.cs"]))
            Assert.That(Repo.Read(name), Is.EqualTo(Crlf(Ours.Replace("fri", "FRI") + name + "\n")));
    }
}
