namespace EolHooks.Tests.EndToEnd;

/// <summary>The steps that init --write prints, typed as it stands.</summary>
public class AdoptionTests : RepoTest
{
    private const string Script = "#!/bin/sh\necho\n";

    private static readonly (string Path, string Content)[] ByteExact =
    [
        ("upload.http", "--cut\r\nContent-Disposition: form-data\r\n\r\na\nb\r\n--cut--\r\n"),
        ("model.pkl", "(dp0\nS'a'\n."),
        ("order.hl7", "MSH|^~\\&|LAB\rPID|1\r"),
        ("docs/saved.txt", "GET / HTTP/1.1\r\n\r\n"),
        ("crates/a/.cargo-checksum.json", "{}"),
        ("crates/a/src/lib.rs", Mixed),
        ("vendor/lib/dos.c", Clean),
        ("vendor/lib/unix.c", Week),
        ("tests/old mac.xml", "a\rb\r"),
        ("tests/unix.xml", Week),
        ("Report.approved.txt", Week),
    ];

    [Test]
    public void Every_clone_gets_the_right_bytes_and_doctor_passes(
        [Values("lf", "crlf")] string ending,
        [Values("lf", "crlf")] string editors
    )
    {
        Repo.SaveAll([
            .. ByteExact,
            (".editorconfig", $"[*]\nend_of_line = {editors}\n"),
            ("a.cs", Week),
            ("tests/ATests.cs", Clean),
            ("run", Crlf(Script)),
            ("go.bat", Week),
            ("both.cmd", ":<<'END'\n@echo off\nEND\n"),
            ("days.ics", "BEGIN:VCALENDAR\r\n"),
        ]);
        var said = Repo.Install().Adopt("--ending", ending);

        Assert.That(
            said,
            Does.Contain("    /vendor/** -").And.Contain("    *.approved.* -").And.Contain("    /tests/**/*.xml -")
        );
        Assert.That(Repo.Status, Is.Empty);
        Assert.That(Repo.Blob("HEAD:tests/ATests.cs"), Is.EqualTo(ending == "lf" ? Clean.Replace("\r", "") : Clean));
        Repo.Tool("doctor");
        Assert.That(Repo.Tool("init").Out, Does.Contain("needs nothing more").And.Not.Contain("Run:"));
        foreach (var clone in new[] { Repo, Repo.CloneWithAutoCrlf("true") })
        {
            Assert.That(ByteExact.Select(file => (file.Path, clone.Read(file.Path))), Is.EqualTo(ByteExact));
            Assert.That(
                (clone.Read("run"), clone.Read("go.bat"), clone.Read("days.ics"), clone.Read("both.cmd").Contains('\r')),
                Is.EqualTo((Script, Crlf(Week), "BEGIN:VCALENDAR\r\n", false))
            );
        }
    }

    [Test]
    public void In_a_Windows_clone_the_working_files_end_up_as_in_a_new_one()
    {
        var clone = Repo.SaveAll(("a.cs", Week), ("run", Script), ("testdata/a.txt", Week)).CloneWithAutoCrlf("true");
        clone.Adopt();
        Assert.That(
            (clone.Read("a.cs"), clone.Read("run"), clone.Read("testdata/a.txt"), clone.Status),
            Is.EqualTo((Crlf(Week), Script, Week, ""))
        );
    }

    [Test]
    public void A_fixture_can_keep_the_CRLF_that_it_had_on_Windows()
    {
        var clone = Repo.SaveAll(("a.cs", Week), ("testdata/a.txt", Week)).CloneWithAutoCrlf("true");
        var said = clone.Tool("init", "--write");
        clone.Choose(said, "must keep CRLF");
        clone.Obey(said);
        Assert.That(
            (clone.Blob("HEAD:testdata/a.txt"), clone.Read("testdata/a.txt"), clone.Status),
            Is.EqualTo((Crlf(Week), Crlf(Week), ""))
        );
    }

    [TestCase("true")]
    [TestCase("false")]
    public void The_steps_work_where_git_refuses_a_conversion_that_it_cannot_reverse(string autoCrlf)
    {
        var clone = Repo.SaveAll(("a.cs", Week), ("b.cs", Week), ("c.cs", Clean)).CloneWithAutoCrlf(autoCrlf);
        clone.Git("config", "core.safecrlf", "true");
        clone.Adopt();
        Assert.That((clone.Blob("HEAD:c.cs"), clone.Status), Is.EqualTo((Clean.Replace("\r", ""), "")));
    }

    [Test]
    public void Attributes_are_added_though_every_dotfile_is_ignored()
    {
        Repo.Save("a.cs", Week).Write(".git/info/exclude", ".*\n").Adopt();
        Assert.That(Repo.Blob("HEAD:.gitattributes"), Is.EqualTo("* text=auto\n"));
    }

    [Test]
    public void A_fixture_that_the_team_has_git_convert_is_left_to_that_rule()
    {
        Repo.SaveAll((".gitattributes", "* text eol=crlf\n"), ("a.approved.txt", Week));
        Assert.That(Repo.Adopt(), Does.Contain("needs nothing more"));
    }

    [Test]
    public void A_line_goes_into_the_file_whose_rule_it_must_overrule()
    {
        Repo.SaveAll(("web/testdata/a.txt", Clean), ("web/b.txt", Week)).Save("web/.gitattributes", "*.txt text\n").Install();
        At("repo/web").Adopt();
        Assert.That(Repo.Blob("HEAD:web/.gitattributes"), Is.EqualTo("*.txt text\n/testdata/** -text\n"));
        Repo.Tool("doctor");
    }

    [Test]
    public void Other_staged_work_is_not_committed_for_the_user()
    {
        var head = Repo.Save("a.cs", Week).Stage("b.cs", Week).Head;
        Assert.That(Repo.Adopt(), Does.Contain("your other staged changes too"));
        Assert.That(Repo.Head, Is.EqualTo(head));
    }

    [Test]
    public void Undo_takes_back_what_init_wrote()
    {
        Repo.SaveAll((".editorconfig", "[*]\r\nend_of_line = crlf"), ("run", Script), ("a.cs", Week)).Tool("init", "--write");
        Assert.That(Repo.Read(".editorconfig"), Is.EqualTo("[*]\nend_of_line = crlf\n\n[/run]\nend_of_line = lf\n"));
        Repo.Tool("undo");
        Assert.That(Repo.Status, Is.Empty);
    }

    [Test]
    public void An_ending_that_existing_rules_contradict_is_refused() =>
        Assert.That(
            Repo.Save(".gitattributes", "* text\n").Tool(2, "init", "--ending", "crlf").Errors,
            Does.Contain("gives every file text")
        );
}
