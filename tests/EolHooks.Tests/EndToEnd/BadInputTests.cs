namespace EolHooks.Tests.EndToEnd;

public class BadInputTests : RepoTest
{
    [Test]
    public void Outside_a_repository(
        [Values(
            "check",
            "check --all",
            "check --range a..b",
            "fix",
            "resolve",
            "undo",
            "install",
            "uninstall",
            "doctor",
            "init",
            "explain f",
            "hook pre-commit"
        )]
            string command
    ) => NamesCause(At("").Tool(2, command.Split(' ')), "not a git repository");

    [TestCase("check --stagd", "unknown option --stagd")]
    [TestCase("chekc", "unknown command or argument chekc")]
    [TestCase("check --all --worktree", "choose one scope")]
    [TestCase("check --format xml", "'sarif'")]
    [TestCase("check --range main", "takes A..B")]
    [TestCase("check --range nowhere..main", "nowhere is not a commit")]
    [TestCase("check :(bogus)x", "Invalid pathspec magic")]
    [TestCase("check ../outside", "outside repository")]
    [TestCase("install --mode loud", "'warn'")]
    [TestCase("install missing", "there is no folder")]
    [TestCase("explain missing", "there is no file missing")]
    [TestCase("explain .", "takes one file")]
    [TestCase("hook pre-lunch", "Accepted: pre-commit")]
    public void A_wrong_command_line(string command, string said) =>
        NamesCause(Repo.Save("f", "").Tool(2, command.Split(' ')), said);

    [Test]
    public void No_git()
    {
        Repo.Env["PATH"] = Repo.Home;
        NamesCause(Repo.Tool(2, "check"), "git was not found on PATH");
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void An_old_git()
    {
        Repo.Script(
            "../bin/git",
            "#!/bin/sh\ncase $1 in *version) echo git version 2.25.1 ;; rev-parse) echo $2 ;; *) exit 129 ;; esac\n"
        ).Env["PATH"] = Path.Join(Repo.Home, "bin");
        NamesCause(Repo.Tool(2, "install"), "needs git 2.31 or later, and this is git version 2.25.1");
        NamesCause(Repo.Tool(2, "check"), "needs git 2.31 or later");
    }

    [Test]
    public void A_bare_repository() => NamesCause(At("bare").Init("--bare").Tool(2, "check"), "needs a work tree");

    [Test]
    public void A_locked_index()
    {
        NamesCause(Damaged().Write(".git/index.lock", "theirs").Tool(2, "fix"), "the index is locked");
        Assert.That((Repo.Read("f.cs"), Repo.Blob(":f.cs"), Repo.Read(".git/index.lock")), Is.EqualTo((Mixed, Mixed, "theirs")));
        Assert.That(Repo.Tool("undo", "--list").Out, Does.Contain("nothing to undo"));
    }

    [Test]
    public void A_damaged_index()
    {
        SkipsFsck = true;
        Damaged().Write(".git/index", "DIRC garbage, and long enough to be taken for a header");
        NamesCause(Repo.Tool(2, "check"), "index");
    }

    [Test]
    public void A_missing_or_truncated_object([Values(0, 1, 8, 1000)] int cut)
    {
        SkipsFsck = true;
        var id = Damaged().Git("rev-parse", ":f.cs").Out.Trim();
        var file = new FileInfo(Repo.PathOf($".git/objects/{id[..2]}/{id[2..]}")) { IsReadOnly = false };
        if (cut == 0)
            file.Delete();
        else
            File.WriteAllBytes(file.FullName, File.ReadAllBytes(file.FullName)[..^Math.Min(cut, (int)file.Length)]);
        NamesCause(Repo.Tool(2, "check"), id);
        Repo.Commit(Fails);
    }

    private static void NamesCause(Result result, string said) =>
        Assert.That(result.Said, Does.Match(@"^eolhooks: [^\n]+\n$").And.Contain(said));
}
