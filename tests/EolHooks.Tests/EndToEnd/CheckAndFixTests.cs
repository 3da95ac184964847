using System.Text.Json.Nodes;

namespace EolHooks.Tests.EndToEnd;

public class CheckAndFixTests : RepoTest
{
    [Test]
    public void Json_has_its_documented_shape() =>
        Assert.That(
            Damaged().Stage("ok.cs", Clean).Json().ToJsonString(),
            Is.EqualTo(
                JsonNode
                    .Parse(
                        """
                        {"version": 1, "checked": 2, "findings": [{"path": "f.cs", "rule": "mixed", "severity": "error",
                         "line": 3, "count": 1, "expected": "crlf", "fixable": true,
                         "message": "1 line ends in LF; expected CRLF (the file had it before)"}]}
                        """
                    )
                    .ToJsonString()
            )
        );

    [Test]
    public void Old_damage_counts_only_with_all_or_a_path()
    {
        Assert.That(Repo.Save("f.cs", Mixed).Tool("check").Out, Does.Contain("nothing to check"));
        Assert.That(new[] { Repo.Findings("--all"), Repo.Findings("f.cs") }, Is.All.EqualTo(new[] { "f.cs:3:mixed" }));
    }

    [Test]
    public void Pathspecs_are_gits_own_and_start_in_the_current_folder()
    {
        Repo.Stage(".gitattributes", "top.cs label=core\n")
            .Stage("top.cs", Mixed)
            .Stage("sub/a.cs", Mixed)
            .Stage("sub/b.txt", Mixed);
        var sub = At("repo/sub");
        Assert.That(sub.Findings("*.cs"), Is.EqualTo(new[] { "sub/a.cs:3:mixed" }));
        Assert.That(sub.Findings(":(top,attr:label=core)"), Is.EqualTo(new[] { "top.cs:3:mixed" }));
        Assert.That(sub.Tool("check", "typo").Out, Does.Contain("nothing to check").And.Contain("typo"));
        sub.Tool("fix");
        Assert.That((Repo.Read("top.cs"), Repo.Findings("--all").Count), Is.EqualTo((Repaired, 0)));
    }

    [Test]
    public void Check_and_a_dry_run_write_nothing()
    {
        string Snapshot() =>
            string.Join(
                '\n',
                new DirectoryInfo(Repo.Dir)
                    .GetFileSystemInfos("*", SearchOption.AllDirectories)
                    .Select(entry => $"{entry.FullName} {entry.LastWriteTimeUtc.Ticks}")
                    .Order()
            );
        Damaged().Write(".gitattributes", "*.cs text\n");
        var before = Snapshot();
        Repo.Tool(1, "check");
        Assert.That(Repo.Tool(1, "fix", "--dry-run").Out, Does.Contain("f.cs:3: would repair"));
        Assert.That(Snapshot(), Is.EqualTo(before));
    }

    [Test]
    public void The_working_file_gets_the_ending_that_git_would_check_out()
    {
        Repo.Git("config", "--global", "core.autocrlf", "true");
        Repo.Stage("f.cs", "a\r\nb\r\r\n").Tool("fix");
        Assert.That((Repo.Blob(":f.cs"), Repo.Read("f.cs"), Repo.Status), Is.EqualTo(("a\nb\n", "a\r\nb\r\n", "A  f.cs\n")));
    }

    [Test]
    public void A_read_only_executable_stays_so()
    {
        Repo.Script("run", "#!/bin/sh\r\n").Git("add", "--chmod=+x", "run");
        new FileInfo(Repo.PathOf("run")).IsReadOnly = true;
        Repo.Tool("fix");
        Assert.That(
            (Repo.Read("run"), new FileInfo(Repo.PathOf("run")).IsReadOnly, Repo.Status),
            Is.EqualTo(("#!/bin/sh\n", true, "A  run\n"))
        );
        Assert.That(Repo.Git("ls-files", "-s").Out, Does.StartWith("100755"));
    }

    [Test]
    public void A_repair_keeps_the_flags_of_index_entries()
    {
        Repo.Stage("assumed", Mixed).Save("skipped", Mixed).Write("planned", Mixed).Git("add", "-N", "planned");
        Repo.Git("update-index", "--assume-unchanged", "assumed");
        Repo.Git("update-index", "--skip-worktree", "skipped");
        Repo.Tool("fix", "--all");
        Repo.Tool("fix", "--worktree");
        Assert.That(
            (Repo.Git("ls-files", "-v").Out, Repo.Status),
            Is.EqualTo(("h assumed\nH planned\nS skipped\n", "M  assumed\n A planned\nM  skipped\n"))
        );
    }

    [Test]
    public void Working_tree_encoding_and_ident_are_respected()
    {
        Repo.Save(".gitattributes", "*.rc working-tree-encoding=UTF-16LE\n*.c ident\n")
            .Stage("a.rc", Utf16(Mixed)[2..])
            .Save("b.c", "$Id$\r\n" + Mixed);
        File.Delete(Repo.PathOf("b.c"));
        Repo.Git("checkout", "b.c");
        Repo.Tool("fix", "--all");
        Assert.That(
            (Repo.Blob(":a.rc"), Repo.Read("a.rc"), Repo.Status),
            Is.EqualTo((Repaired, Utf16(Repaired)[2..], "M  a.rc\nM  b.c\n"))
        );
        Assert.That(Repo.Read("b.c"), Does.StartWith("$Id: ").And.EndWith(Repaired));
    }

    [Test]
    public void A_path_without_a_scope_gets_its_staged_flip_and_its_old_damage_repaired()
    {
        Repo.Stage("old.cs", Mixed).Save("g.cs", Crlf(Week) + Bom + "old\r\n").Stage("g.cs", Week + Bom + "old\n");
        Assert.That(Repo.Findings("."), Is.EqualTo(new[] { "g.cs:1:flipped", "g.cs:8:stray-bom", "old.cs:3:mixed" }));
        Repo.Obey(Repo.Tool(1, "check", "g.cs", "old.cs"));
        Assert.That((Repo.Blob(":g.cs"), Repo.Read("old.cs")), Is.EqualTo((Crlf(Week + "old\n"), Repaired)));
    }

    [Test]
    public void A_path_without_a_scope_keeps_the_staged_repair_of_a_committed_flip()
    {
        Repo.Save("f.cs", Crlf(Week)).Save("f.cs", Week).Tool("fix", "--range", "HEAD~..");
        Repo.Tool("fix", "f.cs");
        Assert.That(Repo.Blob(":f.cs"), Is.EqualTo(Crlf(Week)));
    }

    [Test]
    public void Only_a_pathspec_that_matches_nothing_is_named(
        [Values("check", "fix --staged", "check --changed --format json", "check --range HEAD~..", "check --worktree")]
            string command
    )
    {
        Repo.Stage("sub/same.cs", Clean).Save("same.md", Clean).Save("sub/f.cs", Clean);
        string[] pathspecs = ["f.cs", "same.cs", "typo.cs", ":/*.md", "*.typo", ":!gone", ":(exclude)gone", "."];
        var lines = At("repo/sub").Tool([.. command.Split(' '), .. pathspecs]).Errors.Split('\n');
        Assert.That(
            lines.Where(line => line.Contains("matches no")).Select(line => line.Split(' ')[4].Trim('\'')),
            Is.EqualTo(new[] { "typo.cs", "*.typo" })
        );
    }

    [Test]
    public void Many_files_on_disk_with_one_cause_share_a_line()
    {
        for (var file = 0; file < 9; file++)
            Repo.Write($"{file}.sh", "#!/bin/sh\n");
        Repo.Git("add", ".");
        var clone = Repo.SaveStaged().Clone("windows", "true");
        var result = clone.Tool(1, "check", "--worktree");
        Assert.That(result.Out, Does.StartWith("0.sh, 1.sh, 2.sh, 3.sh, 4.sh and 4 more: error: in 9 files"));
        Assert.That(result.Out, Does.Not.Contain("5.sh"));
        Assert.That(result.Commands(), Does.Contain("eolhooks doctor --fix"));
        Assert.That(clone.Tool(1, "check", "--worktree", "--verbose").Out, Does.Contain("8.sh:1: error"));
        Assert.That(clone.Findings("--worktree"), Has.Count.EqualTo(9));
    }

    [Test]
    public void The_number_of_git_processes_does_not_grow_with_the_files([Values("sha1", "sha256")] string format)
    {
        List<int> Counts(int files)
        {
            var repo = At($"{files}").Init($"--object-format={format}").Save(".gitattributes", "*.md text\n");
            void WriteAll(string content, string kind = "cs")
            {
                for (var file = 0; file < files; file++)
                    repo.Write($"{file % 50}/{file}.{kind}", $"{file}\r\n{content}");
                repo.Git("add", ".");
            }
            int Count(params string[] arguments)
            {
                var trace = repo.Env["GIT_TRACE"] = Path.Join(repo.Home, Path.GetRandomFileName());
                Assert.That(repo.Run(Repo.Exe, arguments).Said, Does.Contain("[mixed]"));
                repo.Env.Remove("GIT_TRACE");
                return File.ReadLines(trace).Count(line => line.Contains("built-in: git"));
            }

            WriteAll(Clean);
            repo.SaveStaged().Git("update-ref", "ORIG_HEAD", "HEAD");
            WriteAll(Mixed);
            WriteAll(Mixed, "new");
            List<int> counts =
            [
                Count("check"),
                Count("check", "--all"),
                Count("check", "--worktree"),
                Count("hook", "pre-commit"),
            ];
            repo.SaveStaged();
            return [.. counts, Count("hook", "post-merge", "0"), Count("check", "--range", "HEAD~..HEAD"), Count("fix", "--all")];
        }

        Assert.That(Counts(300).Zip(Counts(60), (many, few) => many - few), Is.All.LessThanOrEqualTo(0));
    }
}
