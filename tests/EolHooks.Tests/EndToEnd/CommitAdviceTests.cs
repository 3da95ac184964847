namespace EolHooks.Tests.EndToEnd;

/// <summary>What a blocked commit says to do, done as typed.</summary>
public class CommitAdviceTests : RepoTest
{
    private const string Page = "```\n<<<<<<< HEAD\na\n=======\nb\n>>>>>>> side\n```\n";

    [Test]
    public void Every_way_to_commit_gets_through_from_any_folder(
        [Values("-a", "../f.cs", "--include ../f.cs", "--amend -a")] string options
    )
    {
        Repo.Save("sub/first", "x\n").Save("f.cs", Clean).Install().Write("f.cs", Mixed);
        var sub = At("repo/sub");
        sub.Obey(sub.Commit(Refused, options.Split(' ')));
        Assert.That(Repo.Status, Is.EqualTo(" M f.cs\n"), "The repair stages nothing.");
        sub.Commit(0, options.Split(' '));
        Assert.That((Repo.Blob("HEAD:f.cs"), Commits()), Is.EqualTo((Repaired, options.Contains("amend") ? 2 : 3)));
    }

    [Test]
    public void Old_damage_stays_and_a_staged_version_is_not_lost()
    {
        Repo.Save("f.cs", Mixed)
            .Install()
            .Stage("f.cs", Mixed + "staged\r\n")
            .Stage("other.cs", Mixed)
            .Write("f.cs", Mixed + "new\n");
        Repo.Obey(Repo.Commit(Refused, "f.cs"));
        Assert.That(
            (Repo.Read("f.cs"), Repo.Blob(":f.cs"), Repo.Read("other.cs")),
            Is.EqualTo((Mixed + "new\r\n", Mixed + "staged\r\n", Mixed))
        );
    }

    [Test]
    public void Damage_that_is_staged_only_is_repaired_after_a_commit_with_include()
    {
        Damaged().Write("f.cs", Repaired).Stage("g", "x\n");
        Repo.Obey(Repo.Commit(Refused, "--include", "g"));
        Repo.Commit(0, "--include", "g");
        Assert.That(Repo.Blob("HEAD:f.cs"), Is.EqualTo(Repaired));
    }

    [Test]
    public void A_blocked_amend_is_not_turned_into_a_second_commit()
    {
        Damaged().Obey(Repo.Commit(Refused, "--amend"));
        Repo.Commit(0, "--amend");
        Assert.That((Repo.Blob("HEAD:f.cs"), Commits()), Is.EqualTo((Repaired, 1)));
    }

    [Test]
    public void A_warning_on_an_amended_first_commit_can_be_repaired()
    {
        Damaged("warn").Obey(Repo.Commit(0, "--amend"));
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Status), Is.EqualTo((Repaired, "")));
    }

    [Test]
    public void A_repair_that_leaves_nothing_names_no_command([Values("--staged", "--changed")] string scope)
    {
        var result = Repo.Save("f.cs", Crlf(Week)).Stage("f.cs", Week).Tool("fix", scope);
        Assert.That((result.Commands().Count, result.Out.Contains("nothing is left")), Is.EqualTo((0, true)));
    }

    [Test]
    public void Damage_on_disk_only_is_not_called_clean([Values("fix f.cs", "check f.cs", "fix")] string command)
    {
        Repo.Obey(Repo.Save("f.cs", Clean).Write("f.cs", Mixed).Tool(command.Split(' ')));
        Assert.That((Repo.Read("f.cs"), Repo.Status), Is.EqualTo((Repaired, " M f.cs\n")));
    }

    [Test]
    public void Damage_on_disk_that_is_stored_too_is_sent_to_the_right_scope()
    {
        Repo.Obey(Repo.Save("f.cs", Mixed).Tool(1, "fix", "--worktree"));
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Status), Is.EqualTo((Repaired, "")));
    }

    [TestCase(".gitattributes", "f.cs eolhooks=lf\n", "block")]
    [TestCase(".gitattributes", "f.cs eolhooks=lf\n", "fix")]
    [TestCase(".editorconfig", "[*]\nend_of_line = lf\n", "fix")]
    [TestCase(".eolhooks", "[eolhooks \"rule\"]\nflipped = off\n", "block")]
    public void A_declaration_that_is_saved_but_not_staged_is_not_overruled(string file, string content, string mode)
    {
        Repo.Stage(".eolhooks", "[eolhooks]\n").Save("f.cs", Crlf(Week)).Install(mode).Stage("f.cs", Week).Write(file, content);
        Repo.Obey(Repo.Commit(Refused));
        Repo.Commit();
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Status), Is.EqualTo((Week, "")));
    }

    [Test]
    public void A_declaration_that_a_partial_commit_leaves_out_is_named()
    {
        Repo.Save("f.cs", Crlf(Week)).Install().Write("f.cs", Week);
        Repo.Choose(Repo.Commit(Refused, "f.cs"), "convert");
        Assert.That(Repo.Commit(Refused, "f.cs").Said, Does.Contain("name .gitattributes in the commit too"));
        Repo.Commit(0, "f.cs", ".gitattributes");
    }

    [Test]
    public void Markers_that_are_removed_on_disk_only_are_staged()
    {
        Repo.Install().Stage("f.md", Page).Write("f.md", "a\n").Obey(Repo.Commit(Refused));
        Repo.Commit();
        Assert.That(Repo.Blob("HEAD:f.md"), Is.EqualTo("a\n"));
    }

    [Test]
    public void A_page_about_markers_can_be_exempted([Values("block", "fix")] string mode)
    {
        var blocked = Repo.Install(mode).Stage("a page.md", Page).Commit(Refused);
        Assert.That(blocked.Commands(), Is.Empty);
        Repo.Choose(blocked, "exempt");
        Assert.That((Repo.Commit().Said, Repo.Blob("HEAD:a page.md"), Repo.Status), Is.EqualTo(("", Page, "")));
    }

    [TestCase("block", true)]
    [TestCase("fix", false)]
    public void A_flip_can_be_declared_whether_it_was_blocked_or_repaired(string mode, bool toLf)
    {
        var (before, after) = toLf ? (Crlf(Week), Week + "x\n") : (Week, Crlf(Week + "x\n"));
        Repo.Save("f.cs", before).Install(mode).Write("f.cs", after);
        Repo.Choose(Repo.Commit(mode == "fix" ? 0 : Refused, "-a"), "convert");
        Assert.That((Repo.Commit(0, "-a").Said, Repo.Blob("HEAD:f.cs"), Repo.Status), Is.EqualTo(("", after, "")));
    }

    [Test]
    public void A_folder_with_a_license_of_its_own_can_keep_its_bytes([Values("block", "fix")] string mode)
    {
        Repo.Save("lib/ours.c", Week).Install(mode).Stage("lib/theirs/a.c", Mixed).Stage("lib/theirs/inc/a.h", Mixed);
        Assert.That(Repo.Tool(1, "check").Out, Does.Not.Contain("\nIf "), "Nothing says that they are not your own.");
        Repo.Stage("lib/theirs/LICENSE.txt", Week).Choose(Repo.Commit(mode == "fix" ? 0 : Refused), "someone else's");
        Repo.Commit();
        Assert.That(
            (Repo.Blob("HEAD:lib/theirs/a.c"), Repo.Read(".gitattributes")),
            Is.EqualTo((Mixed, "/lib/theirs/** -eolhooks\n"))
        );
    }

    [Test]
    public void Repairing_an_old_bad_line_does_not_allow_a_new_one()
    {
        Repo.Save("f.cs", Crlf(Week).Replace("tue\r", "tue")).Install().Stage("f.cs", Crlf(Week).Replace("sat\r", "SAT"));
        Assert.That(Repo.Obey(Repo.Commit(Refused)), Does.Contain("\nf.cs:6: error"));
        Repo.Commit();
        Assert.That(Repo.Blob("HEAD:f.cs"), Is.EqualTo(Crlf(Week).Replace("sat", "SAT")));
    }

    [Test]
    public void The_commit_of_a_repair_takes_no_unstaged_edit()
    {
        Repo.Save("f.cs", Mixed).Stage("work", "x\n").Write("f.cs", Mixed + "draft\r\n").Env["GIT_EDITOR"] = "echo message >>";
        Repo.Obey(Repo.Tool("fix", "--all"));
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Status), Is.EqualTo((Repaired, " M f.cs\n")));
    }

    [Test]
    public void Undo_does_not_claim_what_it_could_not_do() =>
        Assert.That(
            Damaged("fix").Commit().Said + Repo.Write("f.cs", "edited").Tool(1, "undo").Out,
            Does.Contain("could not take back").And.Not.Contain("took back")
        );

    private int Commits() => Repo.Git("rev-list", "HEAD").Out.Count(c => c == '\n');
}
