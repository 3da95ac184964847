using EolHooks.Git.Processes;

namespace EolHooks.Tests.EndToEnd;

public class CommitTests : RepoTest
{
    [Test]
    public void A_blocked_commit_shows_the_line_the_reason_and_the_command()
    {
        Assert.That(
            Damaged().Commit(Refused).Said,
            Is.EqualTo(
                """
                eolhooks: commit blocked: f.cs has mixed line endings. To repair it: eolhooks fix
                f.cs:3: error: 1 line ends in LF; expected CRLF (the file had it before) [mixed]
                     3 | added<LF>
                Run: eolhooks fix   (then run your git command again)

                """
            )
        );
        Assert.That((Repo.Blob(":f.cs"), Repo.Read("f.cs")), Is.EqualTo((Mixed, Mixed)));
    }

    [Test]
    public void A_clean_commit_is_silent() => Assert.That(Repo.Install().Stage("f.cs", Clean).Commit().Said, Is.Empty);

    [TestCase("warn", Mixed, "not blocking")]
    [TestCase("off", Mixed, "^$")]
    [TestCase("fix", Repaired, "repaired 1 file")]
    public void The_other_modes_let_the_commit_through(string mode, string committed, string said)
    {
        Assert.That(Damaged(mode).Commit().Said, Does.Match(said));
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Status), Is.EqualTo((committed, "")));
    }

    [Test]
    public void The_command_that_a_warning_names_repairs_the_commit()
    {
        Repo.Save("first", "x\n").Obey(Damaged("warn").Commit());
        Assert.That(Repo.Blob("HEAD:f.cs"), Is.EqualTo(Repaired));
    }

    [Test]
    public void Every_way_to_commit_is_blocked_and_repaired(
        [Values("-a", "f.cs", "--include f.cs", "--amend f.cs")] string options
    )
    {
        Repo.Save("first", "x\n").Save("f.cs", Clean).Install().Write("f.cs", Mixed);
        Repo.Commit(Refused, options.Split(' '));
        Assert.That(Repo.Status, Is.EqualTo(" M f.cs\n"));
        Repo.Install("fix").Commit(0, options.Split(' '));
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Read("f.cs"), Repo.Status), Is.EqualTo((Repaired, Repaired, "")));
    }

    [Test]
    public void Committing_one_path_leaves_the_rest_of_the_index_alone()
    {
        Damaged("fix").Stage("other.cs", Mixed).Commit(0, "f.cs");
        Assert.That((Repo.Blob(":other.cs"), Repo.Status), Is.EqualTo((Mixed, "A  other.cs\n")));
    }

    [Test]
    public void The_first_commit_is_checked()
    {
        Repo.Install().Stage("f.cs", Mixed).Commit(Refused);
        Repo.Install("fix").Commit();
        Assert.That(Repo.Blob("HEAD:f.cs"), Is.EqualTo(Repaired));
    }

    [Test]
    public void The_staged_blob_decides_and_not_the_disk()
    {
        Damaged().Write("f.cs", Repaired).Commit(Refused);
        Repo.Stage("f.cs", Repaired).Write("f.cs", Mixed).Commit();
        Assert.That(Repo.Read("f.cs"), Is.EqualTo(Mixed));
    }

    [Test]
    public void Unstaged_edits_survive_a_repair()
    {
        Damaged("fix").Write("f.cs", "draft\n" + Mixed).Commit();
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Read("f.cs")), Is.EqualTo((Repaired, "draft\r\n" + Repaired)));
    }

    [Test]
    public void Old_damage_stays_in_the_working_file_as_in_the_commit()
    {
        Repo.Save("f.cs", Mixed)
            .Install("fix")
            .Stage("f.cs", Mixed + "new\n")
            .Write("f.cs", "draft\n" + Mixed + "new\n")
            .Commit();
        Assert.That(
            (Repo.Blob("HEAD:f.cs"), Repo.Read("f.cs")),
            Is.EqualTo((Mixed + "new\r\n", "draft\r\n" + Mixed + "new\r\n"))
        );
    }

    [Test]
    public void A_renamed_file_keeps_its_baseline()
    {
        Repo.Save("old.cs", Crlf(Week) + "old\n").Save("flips.cs", Crlf(Week.ToUpperInvariant())).Git("mv", "old.cs", "new.cs");
        Repo.Git("mv", "flips.cs", "flipped.cs");
        Repo.Stage("new.cs", Crlf(Week) + "old\nmore\r\n").Stage("flipped.cs", Week.ToUpperInvariant());
        Assert.That(Repo.Findings("--staged", "flipped.cs", "new.cs"), Is.EqualTo(new[] { "flipped.cs:1:flipped" }));
    }

    [Test]
    public void A_hook_does_not_repair_a_warning()
    {
        Repo.Stage(".eolhooks", "[eolhooks \"rule\"]\nflipped = warn\n").Save("f.cs", Crlf(Week)).Install("fix");
        Repo.Stage("f.cs", Week).Stage("g.cs", Mixed).Commit();
        Assert.That((Repo.Blob("HEAD:f.cs"), Repo.Blob("HEAD:g.cs")), Is.EqualTo((Week, Repaired)));
    }

    /// <summary>A file with nothing but CRs is also excluded from automatic repair, unless an attribute is about it.</summary>
    [Test]
    public void A_hook_does_not_repair_lone_CRs_even_where_they_are_an_error()
    {
        Repo.Stage(".gitattributes", "mac.txt eolhooks\n").Save(".eolhooks", "[eolhooks \"rule\"]\nlone-cr = error\n");
        var blocked = Repo.Install("fix").Stage("mac.txt", "a\rb\r").Commit(Refused);
        Assert.That((Repo.Blob(":mac.txt"), Repo.Read("mac.txt")), Is.EqualTo(("a\rb\r", "a\rb\r")));
        Repo.Obey(blocked);
        Assert.That(Repo.Read("mac.txt"), Is.EqualTo("a\nb\n"));
    }

    [Test]
    public void Fix_mode_still_blocks_what_has_no_repair() =>
        Assert.That(
            Damaged("fix").Stage("g.cs", "<<<<<<< HEAD\n").Commit(Refused).Said,
            Does.Contain("f.cs:3: repaired").And.Contain("g.cs:1: error")
        );

    [Test]
    public void Fix_mode_only_blocks_while_lefthook_holds_unstaged_edits() =>
        Assert.That(
            Damaged("fix").Write(".git/info/lefthook-unstaged.patch", "").Commit(Refused).Said,
            Does.Contain("lefthook keeps your unstaged edits")
        );

    [Test]
    public void Many_findings_are_summarised()
    {
        for (var file = 0; file < 50; file++)
            Repo.Write($"{file}.cs", Mixed);
        Repo.Install().Git("add", ".");
        var said = Repo.Commit(Refused).Said;
        Assert.That(said, Does.Contain("and 42 more: 42 mixed").And.Contain("50 errors in 50 files"));
        Assert.That(said.Split('\n'), Has.Length.LessThan(25));
        Assert.That(Repo.Tool(1, "check", "--verbose").Out.Split("[mixed]"), Has.Length.EqualTo(51));
    }

    [Test]
    public void A_client_with_literal_pathspecs_gets_the_same_result()
    {
        var repo = At("sha").Init("--object-format=sha256").Save(".eolhooks", "[eolhooks]\nmode = fix\n");
        repo.Tool("install");
        repo.Stage("f.cs", Mixed).Git("--literal-pathspecs", "commit", "-qm", "x");
        Assert.That(repo.Blob("HEAD:f.cs"), Is.EqualTo(Repaired));
    }

    [Test]
    [Platform("Linux")]
    public void Slow_work_shows_progress_on_a_terminal_only()
    {
        Needs("script");
        Repo.Stage("f.cs", Clean)
            .Script(
                "../bin/git",
                $"#!/bin/sh\n[ \"$1\" != diff-index ] || sleep 2\nexec '{ProgramSearch.Find("git")}' \"$@\"\n"
            );
        (Repo.Env["TERM"], Repo.Env["PATH"]) = ("xterm", $"{At("bin").Dir}:{Environment.GetEnvironmentVariable("PATH")}");
        Assert.That(
            Repo.Shell("script -qec \"'$0' hook pre-commit\" /dev/null").Out,
            Does.Contain("\reolhooks: working").And.EndWith(" \r")
        );
        Assert.That(Repo.Tool("hook", "pre-commit").Said, Is.Empty);
    }

    [Test]
    [Platform("Linux")]
    public void Colour_is_for_terminals_that_want_it()
    {
        Needs("script");
        Damaged().Env["TERM"] = "xterm";
        string OnTerminal() => Repo.Shell("script -qec \"'$0' check\" /dev/null", exit: 1).Out;
        Assert.That(OnTerminal(), Does.Contain("\e[31merror"));
        Assert.That(Repo.Tool(1, "check").Said, Does.Not.Contain("\e"));
        Repo.Env["NO_COLOR"] = "1";
        Assert.That(OnTerminal(), Does.Contain("f.cs:3: error"));
    }
}
