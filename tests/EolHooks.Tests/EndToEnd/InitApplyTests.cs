namespace EolHooks.Tests.EndToEnd;

public class InitApplyTests : RepoTest
{
    private const string Script = "#!/bin/sh\necho\n",
        Migration = "db/migration/V1__a.sql";

    private static readonly (string Path, string Content)[] Old =
    [
        ("a.cs", Week),
        ("b.cs", Week),
        ("c.cs", Crlf(Week)),
        ("run", Crlf(Script)),
        ("go.bat", Week),
        ("testdata/a.txt", Mixed),
        ("db/migration/V2__b.sql", Clean),
    ];

    [TestCase("lf", "true")]
    [TestCase("lf", "false")]
    [TestCase("crlf", "true")]
    public void One_command_and_one_commit_are_the_whole_adoption(string ending, string autoCrlf)
    {
        var clone = Repo.SaveAll(Old).CloneWithAutoCrlf(autoCrlf);
        clone.Git("config", "core.safecrlf", "true");
        var said = clone.Obey(clone.Tool("init", "--ending", ending));
        Assert.That(said.Split("Run: git commit"), Has.Length.EqualTo(2));

        var stored = ending == "lf" ? Week : Crlf(Week);
        Assert.That((clone.Blob("HEAD:a.cs"), clone.Blob("HEAD:c.cs"), clone.Status), Is.EqualTo((stored, stored, "")));
        Assert.That(
            new[] { "run", "go.bat", "testdata/a.txt", "db/migration/V2__b.sql" }.Select(clone.Read),
            Is.EqualTo(new[] { Script, Crlf(Week), Mixed, Clean })
        );
        clone.Tool("doctor");
        Assert.That(clone.Tool("init", "--apply").Out, Does.Contain("need nothing more").And.Not.Contain("Run:"));

        clone.Shell("git rev-parse HEAD >>.git-blame-ignore-revs; git -c core.safecrlf=false add .git-blame-ignore-revs");
        clone.Commit();
        Assert.That(clone.Blob("HEAD:.git-blame-ignore-revs"), Does.Not.Contain("\r"));
    }

    [Test]
    public void No_edit_is_staged_and_one_undo_takes_it_all_back()
    {
        Repo.SaveAll([.. Old, (".gitattributes", "*.x diff\n")]);
        var status = Repo.Write("c.cs", Crlf(Week + "draft\n")).Write(".gitattributes", "*.x diff\n*.y diff\n").Status;
        Repo.Tool("init", "--apply");
        Assert.That((Repo.Blob(":c.cs"), Repo.Read("c.cs")), Is.EqualTo((Week, Week + "draft\n")));
        Assert.That(
            (Repo.Blob(":.gitattributes").Contains("*.y"), Repo.Read(".gitattributes").Contains("*.y")),
            Is.EqualTo((false, true))
        );
        Repo.Tool("undo");
        Assert.That((Repo.Status, Repo.Read("c.cs")), Is.EqualTo((status, Crlf(Week + "draft\n"))));
    }

    [Test]
    public void A_batch_file_is_not_modified_on_an_older_branch_that_is_checked_out_at_once()
    {
        Repo.SaveAll(Old).Git("branch", "older");
        Repo.Obey(Repo.Tool("init", "--apply"));
        Repo.Git("checkout", "-q", "older");
        Assert.That((Repo.Read("go.bat"), Repo.Status), Is.EqualTo((Crlf(Week), "")));
    }

    [Test]
    public void It_refuses_while_other_changes_are_staged()
    {
        Assert.That(Repo.SaveAll(Old).Stage("d.cs", Week).Tool(2, "init", "--apply").Errors, Does.Contain("staged: d.cs"));
        Assert.That(Repo.Status, Is.EqualTo("A  d.cs\n"));
        var said = Repo.Tool("init");
        Repo.Commit();
        Repo.Obey(Repo.Choose(said, "you have committed"));
        Repo.Tool("doctor");
    }

    /// <summary>The index is written last, so this is the furthest that a killed run can have got.</summary>
    [Test]
    public void A_run_that_wrote_the_files_but_not_the_index_can_be_repeated()
    {
        Repo.SaveAll([.. Old, (".editorconfig", "[*]\nend_of_line = crlf\n")]).Tool("init", "--apply");
        var tree = Repo.Git("write-tree").Out;
        Repo.Git("reset", "-q");
        Repo.Obey(Repo.Tool("init", "--apply"));
        Assert.That((Repo.Git("write-tree").Out, Repo.Status), Is.EqualTo((tree, "")));
    }

    [Test]
    public void Under_a_hook_manager_the_rest_is_still_done()
    {
        Repo.SaveAll(Old).Script(".husky/_/pre-commit", "#!/bin/sh\n").Git("config", "core.hooksPath", ".husky/_");
        var said = Repo.Tool("init", "--apply");
        Assert.That(said.Out, Does.Contain("husky manages").And.Contain("Run: git commit"));
        Assert.That((Repo.Blob(":c.cs"), Repo.Read(".husky/_/pre-commit")), Is.EqualTo((Week, "#!/bin/sh\n")));
    }

    [TestCase("")]
    [TestCase("* text=auto\n")]
    public void It_says_so_before_a_migration_changes_on_this_disk(string attributes)
    {
        var clone = Repo.SaveAll(("a.cs", Week), (Migration, Week), (".gitattributes", attributes)).CloneWithAutoCrlf("true");
        Assert.That(Repo.Tool("init").Out, Does.Not.Contain("checksum"));
        Assert.That(clone.Tool("init").Out, Does.Contain($"1 migration on this disk: {Migration}"));
        var said = clone.Tool("init", "--apply");
        Assert.That(clone.Read(Migration), Is.EqualTo(Week));
        clone.Obey(said);
        clone.Choose(said, "with CRLF");
        Assert.That((clone.Read(Migration), clone.Blob(":" + Migration)), Is.EqualTo((Crlf(Week), Crlf(Week))));
    }

    [TestCase(".editorconfig", "[*]\nend_of_line = lf\n[*.cs]\nend_of_line = crlf\n")]
    [TestCase(".prettierrc", "{}\n")]
    public void LF_is_pinned_where_a_tool_asks_for_it(string path, string settings)
    {
        var clone = Repo.SaveAll((path, settings), ("a.js", Week), ("b.js", Crlf(Week)), ("a.cs", Week))
            .CloneWithAutoCrlf("true");
        clone.Obey(clone.Tool("init", "--apply"));
        foreach (var one in new[] { clone, clone.CloneWithAutoCrlf("yes") })
            Assert.That((one.Read("a.js"), one.Read("b.js"), one.Read("a.cs")), Is.EqualTo((Week, Week, Crlf(Week))));
    }

    [Test]
    public void Scattered_files_of_one_kind_share_a_line()
    {
        var files = Enumerable.Range(0, 30).SelectMany(n => new[]
        {
            ($"p{n}/a.py", Week),
            ($"p{n}/tool.py", "#!/usr/bin/env python\n"),
            ($"p{n}/gradlew", Script),
            ($"p{n}/fixtures/a.py", Clean),
            ($"p{n}/a.sql", Week),
            ($"p{n}/b.sql", Utf16(Clean)),
        });
        Repo.Obey(Repo.SaveAll([.. files]).Tool("init", "--apply"));
        Assert.That(
            Repo.Read(".gitattributes"),
            Is.EqualTo(
                "* text=auto\n*.py text=auto eol=lf\ngradlew text=auto eol=lf\n**/fixtures/** -text\n*.sql -text eolhooks\n"
            )
        );
        Assert.That(Repo.Blob("HEAD:p1/fixtures/a.py"), Is.EqualTo(Clean));
        Repo.Tool("doctor");
    }
}
