namespace EolHooks.Tests.EndToEnd;

public class RepositoryKindTests : RepoTest
{
    [TestCase("--object-format=sha256", "")]
    [TestCase("--ref-format=reftable", "")]
    [TestCase("--separate-git-dir=../elsewhere", "")]
    [TestCase("--shared=group", "update-index --split-index")]
    [TestCase("-q", "update-index --index-version 4")]
    [TestCase("-q", "sparse-checkout set --cone --sparse-index kept")]
    public void Every_layout_is_gated_resolved_and_undone(string option, string command)
    {
        var repo = At("kind").Init(option).Save("kept/a", Clean).Save("hidden/b", Clean).Save("f.cs", Clean);
        if (command.Length > 0)
            repo.Git(command.Split(' '));
        BlocksThenRepairs(repo);
        repo.Fork(Week, Crlf(Week + "ours\n"), "theirs\n" + Week, "kept/m").Git(Fails, "cherry-pick", "side");
        Assert.That(repo.Tool("resolve").Out, Does.Contain("git cherry-pick --continue"));
        repo.Tool("undo");
        Assert.That(repo.Status, Is.EqualTo("UU kept/m\n"));
    }

    [Test]
    public void Every_kind_of_clone([Values("--depth=1", "--filter=blob:none", "--shared")] string option)
    {
        Repo.Save("f.cs", "").Save("f.cs", Clean).Git("config", "uploadpack.allowFilter", "true");
        Repo.Git("clone", "-q", option, option == "--shared" ? Repo.Dir : new Uri(Repo.Dir).AbsoluteUri, "../clone");
        BlocksThenRepairs(At("clone"));
    }

    [Test]
    public void A_sparse_partial_clone_fetches_what_it_lacks_at_once_and_honours_hidden_attributes()
    {
        Repo.Stage("far/.gitattributes", "exempt* -eolhooks\n").Stage("far/exempt", Mixed);
        for (var file = 0; file < 10; file++)
            Repo.Stage($"far/{file}", Clean + file);
        Repo.Save("far/f.cs", Mixed).Git("config", "uploadpack.allowFilter", "true");
        Repo.Git("clone", "-q", "--filter=blob:none", "--sparse", new Uri(Repo.Dir).AbsoluteUri, "../clone");
        var clone = At("clone");
        Assert.That(clone.Findings("--all"), Is.EqualTo(new[] { "far/f.cs:3:mixed" }));
        Assert.That(Directory.GetFiles(clone.PathOf(".git/objects/pack"), "*.pack"), Has.Length.LessThan(6));
        clone.Tool("fix", "--all");
        Assert.That((clone.Blob(":far/f.cs"), clone.Status), Is.EqualTo((Repaired, "M  far/f.cs\n")));
    }

    [Test]
    public void A_linked_worktree_has_its_own_head_and_journal()
    {
        Repo.Save("f.cs", Clean).Git("worktree", "add", "-qb", "second", "../second tree");
        Repo.Save(".eolhooks", "[eolhooks \"rule\"]\nmixed = off\n");
        BlocksThenRepairs(At("second tree"));
        Assert.That(Repo.Tool("undo").Out, Does.Contain("nothing to undo"));
    }

    [Test]
    public void A_submodule_is_exempt_outside_and_gated_inside()
    {
        At("library").Init().Save("f.cs", Clean);
        Repo.Install().Git("-c", "protocol.file.allow=always", "submodule", "add", "-q", "../library", "lib");
        Repo.Commit();
        BlocksThenRepairs(At("repo/lib"));
        Assert.That(Repo.Findings("--worktree"), Is.Empty);
    }

    [Test]
    public void A_work_tree_that_the_environment_names()
    {
        Repo.Stage("sub/f.cs", Mixed);
        Directory.Move(Repo.PathOf(".git"), At("dotfiles").Dir);
        var sub = At("repo/sub");
        (sub.Env["GIT_DIR"], sub.Env["GIT_WORK_TREE"]) = ("../../dotfiles", "..");
        sub.Tool("fix");
        Assert.That((sub.Read("f.cs"), sub.Blob(":sub/f.cs")), Is.EqualTo((Repaired, Repaired)));
    }

    [Test]
    [Platform("Linux")]
    public void A_repository_that_only_safe_directory_trusts_keeps_its_owner()
    {
        if (!Environment.IsPrivilegedProcess)
            Assert.Ignore("Only root can give a repository away.");
        Repo.Save("f.cs", Clean).Shell("chown -R 12345:12345 .");
        Assert.That(Repo.Tool(2, "check").Errors, Does.Contain("safe.directory"));
        At("").Git("config", "--global", "safe.directory", Repo.Dir);
        BlocksThenRepairs(Repo);
        Assert.That(Repo.Shell("stat -c %u f.cs").Out, Is.EqualTo("12345\n"));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Any_name_that_git_accepts(
        [Values(
            "-dash.cs",
            "a b/[x]*?.cs",
            "new\nline\r.cs",
            "\"q\\'.cs",
            ":(top)x",
            "@file",
            "\e[2J\u202E.cs",
            "\u4E2D \U0001F600.cs"
        )]
            string name
    )
    {
        var repo = At("odd\nfolder").Init().Fork(Clean, Clean, Mixed, name).Install();
        var said = repo.Git("merge", "-q", "side").Errors + repo.Tool(1, "explain", "--", "./" + name).Out;
        Assert.That(said.Split("from commit"), Has.Length.EqualTo(3));
        Assert.That(said.Replace("\n", "").Any(c => char.IsControl(c) || c == '\u202E'), Is.False);
        Assert.That((string)repo.Json("--all")["findings"][0]["path"], Is.EqualTo(name));
        repo.Run("bash", ["-c", "\"$0\"" + said.Split("Run: eolhooks")[^1], Repo.Exe]);
        Assert.That((repo.Read(name), repo.Findings("--all").Count), Is.EqualTo((Repaired, 0)));
        repo.Tool("undo");
        Assert.That(repo.Status, Is.Empty);
    }

    [Test]
    [Platform("Linux")]
    public void A_name_that_is_not_UTF8()
    {
        var said = Repo.Shell(
            """
            one=$(printf 'd\351/caf\351') two=$(printf 'd\351/caf\350')
            mkdir "${one%/*}"; printf 'a\r\nb\r\nc\n' | tee "$one" >"$two"; git add .
            "$0" explain "$one" || true
            "$0" fix "$one"; cat "$one" "$two"; "$0" undo; cat "$one"
            """
        ).Out;
        Assert.That(
            said,
            Does.Contain("\"d\\351/caf\\351\":3: error").And.Contain("a\r\nb\r\nc\r\na\r\nb\r\nc\n").And.EndWith("c\n")
        );
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void A_link_in_place_of_the_file_is_not_followed()
    {
        File.Delete(Damaged("fix").Write("../outside", Mixed).PathOf("f.cs"));
        File.CreateSymbolicLink(Repo.PathOf("f.cs"), "../outside");
        Repo.Commit();
        Assert.That(
            (Repo.Blob("HEAD:f.cs"), Repo.Read("../outside"), new FileInfo(Repo.PathOf("f.cs")).LinkTarget),
            Is.EqualTo((Repaired, Mixed, "../outside"))
        );
    }

    [Test]
    public void Blobs_too_large_to_hold_are_streamed_and_too_large_to_repair_are_refused()
    {
        using (var file = File.Create(Repo.PathOf("huge.txt")))
        {
            var line = Bytes(new string('x', (1 << 20) - 1) + "\n");
            for (var count = 0; count < 257; count++)
                file.Write(line);
            file.Write("last\r\n"u8);
        }
        Repo.Write("big.bin", new string('\0', 50 << 20))
            .Write("long.txt", new string('x', 9 << 20) + Mixed)
            .Git("-c", "core.compression=1", "add", ".");
        Assert.That(Repo.Findings(), Is.EqualTo(new[] { "huge.txt:258:mixed", "long.txt:3:mixed" }));
        Assert.That(Repo.Tool(1, "fix").Out, Does.Contain("over 256 MiB"));
        Assert.That(Repo.Read("long.txt")[^Repaired.Length..], Is.EqualTo(Repaired));
    }

    private static void BlocksThenRepairs(Repo repo)
    {
        repo.Install().Stage("f.cs", "1\n2\n3\r\n").Commit(Refused);
        repo.Install("fix").Commit();
        Assert.That((repo.Blob("HEAD:f.cs"), repo.Status), Is.EqualTo(("1\r\n2\r\n3\r\n", "")));
    }
}
