namespace EolHooks.Tests.EndToEnd;

public class DoctorFixTests : RepoTest
{
    private const string Script = "#!/bin/sh\necho\n",
        Patch = "--- a/a\n+++ b/a\n@@ -1 +1 @@\n-a\n+b\n",
        Local = ".git/info/attributes";

    private static readonly (string Path, string Content)[] NeedLf =
    [
        ("run", Script),
        ("bin/cli.js", "#!/usr/bin/env node\n"),
        ("vendor/lib/configure", Script),
        (".env", "A=1\n"),
        ("fix.patch", Patch),
    ];

    [Test]
    public void A_Windows_clone_is_repaired_with_its_edits_and_one_undo_takes_it_back([Values] bool local)
    {
        var clone = Repo.SaveAll([.. NeedLf, ("a.cs", Week), ("edited.sh", Script), ("edited.diff", Patch)])
            .CloneWithAutoCrlf("true");
        clone.Write("edited.sh", Crlf(Script + "mine\n")).Write("edited.diff", Crlf(Patch + "+c\n"));
        var before = State(clone);

        clone.Tool(["doctor", "--fix", .. local ? ["--local"] : Array.Empty<string>()]);
        Assert.That(NeedLf.Select(file => (file.Path, clone.Read(file.Path))), Is.EqualTo(NeedLf));
        Assert.That(NeedLf.Select(file => (file.Path, NextCheckout(clone, file.Path))), Is.EqualTo(NeedLf));
        Assert.That(
            (clone.Read("a.cs"), clone.Read("edited.sh"), clone.Read("edited.diff"), clone.Head),
            Is.EqualTo((Crlf(Week), Script + "mine\n", Patch + "+c\n", Repo.Head))
        );
        Assert.That(clone.Status, Is.EqualTo((local ? "" : "A  .gitattributes\n") + " M edited.diff\n M edited.sh\n"));
        Assert.That(File.Exists(clone.PathOf(".git/hooks/pre-commit")), Is.EqualTo(!local));

        clone.Tool("undo");
        Assert.That(State(clone), Is.EqualTo(before));
    }

    [Test]
    public void Doctor_fails_until_the_disk_follows_the_attributes()
    {
        var clone = Repo.SaveAll(("a.sh", Script), ("a.patch", Patch)).CloneWithAutoCrlf("true").Install();
        var said = clone.Stage(".gitattributes", "*.sh text eol=lf\n*.patch -text\n").Tool(1, "doctor");
        Assert.That(said.Out, Does.Contain("on this disk: a.sh").And.Contain("on this disk: a.patch"));
        clone.Obey(said);
        Assert.That(
            (clone.Read("a.sh"), clone.Read("a.patch"), clone.Status),
            Is.EqualTo((Script, Patch, "A  .gitattributes\n"))
        );
    }

    [Test]
    public void A_patch_that_the_user_gave_CRLF_is_an_edit()
    {
        Repo.SaveAll(("a.patch", Patch), (".gitattributes", "*.patch -text\n"))
            .Write("a.patch", Crlf(Patch))
            .Tool("doctor", "--fix");
        Assert.That(Repo.Read("a.patch"), Is.EqualTo(Crlf(Patch)));
    }

    [Test]
    public void The_only_whole_copy_of_a_picture_is_not_touched()
    {
        Repo.Save(".gitattributes", "* text\n").Save("a.png", Png).Git("config", "core.autocrlf", "true");
        Repo.Tool("doctor", "--fix");
        Assert.That(Repo.Read("a.png"), Is.EqualTo(Png));
    }

    [TestCase("a.txt", Clean, "*.txt text eol=crlf\n")]
    [TestCase("a.txt", Mixed, "*.txt text eol=crlf\n")]
    [TestCase("a.png", Png, "* text\n")]
    public void A_file_that_git_always_shows_as_modified_is_quieted_locally(string path, string content, string attributes)
    {
        var clone = Repo.Save(path, content).Save(".gitattributes", attributes).CloneWithAutoCrlf("true");
        Assert.That(FreshStatus(clone, path), Is.EqualTo($" M {path}\n"));
        clone.Run(Repo.Exe, ["doctor", "--fix", "--local"]);
        Assert.That((clone.Status, FreshStatus(clone, path), clone.Read(path)), Is.EqualTo(("", "", content)));
    }

    [Test]
    public void Local_lines_go_when_their_cause_has_gone_and_the_users_own_stay([Values] bool local)
    {
        var clone = Repo.Save("run", Script)
            .Save("a.txt", Clean)
            .Save(".gitattributes", "*.txt text\n")
            .CloneWithAutoCrlf("true");
        clone.Write(Local, "*.x diff\n").Tool("doctor", "--fix", "--local");
        var lines = clone.Read(Local);
        Assert.That(lines, Is.EqualTo("*.x diff\n# BEGIN eolhooks\n/a.txt text=auto\n/run text=auto eol=lf\n# END eolhooks\n"));
        Assert.That(clone.Tool("doctor", "--fix", "--local").Out, Does.Not.Contain("undo"));
        Assert.That(clone.Read(Local), Is.EqualTo(lines));

        Repo.Tool("doctor", "--fix");
        Repo.Commit();
        clone.Git("pull", "-q");
        clone.Tool(["doctor", "--fix", .. local ? ["--local"] : Array.Empty<string>()]);
        Assert.That((clone.Read(Local), clone.Status), Is.EqualTo(("*.x diff\n", "")));
    }

    [Test]
    public void Local_lines_do_not_hide_what_the_team_lacks()
    {
        var clone = Repo.Save("run", Script).CloneWithAutoCrlf("true");
        clone.Choose(clone.Tool("doctor", "--fix", "--local"), "whole team");
        Assert.That((clone.Blob(":.gitattributes"), File.Exists(clone.PathOf(Local))), Is.EqualTo(("/run text eol=lf\n", false)));
    }

    [Test]
    public void A_script_that_is_stored_with_CRLF_has_no_local_repair()
    {
        var said = Repo.Save("run", Crlf(Script)).Tool(1, "doctor", "--fix", "--local");
        Assert.That(said.Out, Does.Contain("stored with CRLF, which has no local repair: run").And.Not.Contain("Run:"));
        Assert.That((Repo.Read("run"), Repo.Status), Is.EqualTo((Crlf(Script), "")));
        Repo.Choose(said, "whole team");
        Assert.That((Repo.Read("run"), Repo.Blob(":run")), Is.EqualTo((Script, Script)));
    }

    [Test]
    public void In_the_middle_of_a_rebase_only_the_local_repair_is_made()
    {
        Repo.Save("run", Script).Fork("a\n", "b\n", "c\n").Install().Git("config", "core.autocrlf", "true");
        Repo.Git(Fails, "rebase", "main", "side");
        var before = State(Repo.Write("run", Crlf(Script)));
        Assert.That(Repo.Tool(2, "doctor", "--fix").Errors, Does.Contain("git rebase is in progress"));
        Assert.That(State(Repo), Is.EqualTo(before));

        var (conflict, index) = (Repo.Read("f.cs"), Repo.Git("ls-files", "-s").Out);
        Repo.Obey(Repo.Tool(1, "doctor"));
        Assert.That((Repo.Read("run"), Repo.Read("f.cs"), Repo.Git("ls-files", "-s").Out), Is.EqualTo((Script, conflict, index)));
    }

    [Test]
    public void Nested_submodules_are_repaired_locally()
    {
        var inner = At("inner").Init().Save("run", Script);
        var library = WithSubmodule(At("library").Init().Save("go.sh", Script), inner, "inner");
        WithSubmodule(Repo.Save(".gitattributes", "* text=auto eol=lf\n"), library, "lib");
        Repo.Git("config", "--global", "core.autocrlf", "true");
        Repo.Git("-c", "protocol.file.allow=always", "clone", "-q", "--recurse-submodules", ".", "../clone");
        var clone = At("clone").Install();

        var said = clone.Tool(1, "doctor");
        Assert.That(said.Out, Does.Contain("lib/go.sh, lib/inner/run"));
        clone.Obey(said);
        Assert.That(
            (clone.Read("lib/go.sh"), NextCheckout(At("clone/lib/inner"), "run"), clone.Status),
            Is.EqualTo((Script, Script, ""))
        );
        clone.Tool("undo");
        Assert.That((clone.Read("lib/inner/run"), clone.Status), Is.EqualTo((Crlf(Script), "")));
    }

    [TestCase("chmod a-w .gitattributes", "", ".gitattributes is read-only")]
    [TestCase("chmod a-w run", "--local", "run is read-only")]
    [TestCase(": >.git/index.lock", "", "index.lock")]
    [TestCase(": >.git/index.lock", "--local", "index.lock")]
    [TestCase("! git merge -q origin/side", "--local", ".gitattributes is in conflict")]
    [Platform(Exclude = "Win")]
    public void What_stands_in_the_way_gets_one_message_and_nothing_changes(string obstacle, string option, string message)
    {
        var clone = Repo.Save("run", Script).Fork("#\n", "#a\n", "#b\n", ".gitattributes").CloneWithAutoCrlf("true");
        clone.Shell(obstacle);
        var before = State(clone);
        var said = clone.Shell($"\"$0\" doctor --fix {option}", exit: 2).Said;
        Assert.That(said.TrimEnd().Split('\n'), Has.Length.EqualTo(1).And.All.Contain(message));
        Assert.That((State(clone), File.Exists(clone.PathOf(".git/hooks/pre-commit"))), Is.EqualTo((before, false)));
    }

    private static Repo WithSubmodule(Repo repo, Repo library, string path)
    {
        repo.Git("-c", "protocol.file.allow=always", "submodule", "add", "-q", library.Dir, path);
        return repo.SaveStaged();
    }

    private static string NextCheckout(Repo repo, string path) => repo.Git("cat-file", "--filters", ":0:" + path).Out;

    /// <summary>Git trusts a file whose time has not changed.</summary>
    private static string FreshStatus(Repo repo, string path)
    {
        File.SetLastWriteTimeUtc(repo.PathOf(path), File.GetLastWriteTimeUtc(repo.PathOf(path)).AddMinutes(-1));
        return repo.Status;
    }

    private static string State(Repo repo) =>
        repo.Shell($"git ls-files -s; git ls-files -co | xargs git hash-object --no-filters; cat {Local} 2>/dev/null || :").Out;
}
