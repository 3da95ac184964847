namespace EolHooks.Tests.EndToEnd;

/// <summary>What resolve does when git am could not apply a patch.</summary>
public class FailedPatchTests : RepoTest
{
    private static readonly string Theirs = Week.Replace("sun", "SUN");

    [TestCase(true, true, "")]
    [TestCase(true, true, "--3way")]
    [TestCase(false, true, "")]
    [TestCase(true, false, "--keep-cr")]
    public void A_patch_that_endings_stopped_is_applied(bool authorCrlf, bool hereCrlf, string option)
    {
        static string As(bool crlf, string text) => crlf ? Crlf(text) : text;
        var both = Theirs.Replace("mon", "MON");
        Repo.Fork(As(authorCrlf, Week), As(hereCrlf, Week), As(authorCrlf, Theirs)).Git("checkout", "-q", "side");
        Repo.Git("mv", "f.cs", "g.cs");
        Repo.Stage("g.cs", As(authorCrlf, both)).Save("new/n.cs", As(authorCrlf, "n\n")).Git("checkout", "-q", "main");
        Am(option).ResolveAndContinue();
        Assert.That(
            (Repo.Blob("HEAD:g.cs"), Repo.Blob("HEAD:new/n.cs"), Repo.Status),
            Is.EqualTo((As(hereCrlf, both), As(authorCrlf, "n\n"), ""))
        );
    }

    [Test]
    public void Each_of_two_renamed_files_keeps_its_ending()
    {
        var other = Week.ToUpperInvariant();
        Repo.Stage("a.cs", Crlf(Week)).Save("b.txt", other).Git("checkout", "-qb", "side");
        Repo.Shell("git mv a.cs a2.cs; git mv b.txt b2.txt");
        Repo.Stage("a2.cs", Crlf(Theirs)).Save("b2.txt", other + "more\n").Git("checkout", "-q", "main");
        Am().Tool("resolve");
        Repo.ResolveAndContinue();
        Assert.That((Repo.Blob("HEAD:a2.cs"), Repo.Blob("HEAD:b2.txt")), Is.EqualTo((Crlf(Theirs), other + "more\n")));
    }

    [Test]
    public void A_patch_whose_result_is_here_already_is_skipped()
    {
        var head = Repo.Fork(Week, Crlf(Theirs), Theirs).Head;
        Repo.Obey(Am().Tool("resolve"));
        Assert.That((Repo.Head, Repo.IsRebasing()), Is.EqualTo((head, false)));
    }

    [Test]
    public void A_patch_is_not_skipped_because_similar_lines_stand_elsewhere()
    {
        static string Source(string check, string last) => Crlf($"a\nb\nc\ncheck\nd\ne\nf\n{Week}a\nb\nc\n{check}d\ne\n{last}\n");
        Repo.Fork(Source("", "f"), Source("", "F"), Source("check\n", "f"));
        Assert.That(IsLeft(Am()).Out, Does.Contain("even when line endings are ignored"));
    }

    [TestCase("*.cs -eolhooks\n", "", "-eolhooks")]
    [TestCase("", "stray\n", "mixed line endings")]
    public void A_patch_that_is_left_names_the_option_that_applies_it(string attributes, string start, string why)
    {
        Repo.Save(".gitattributes", attributes).Fork(start + Crlf(Week), start + Crlf(Week), start + Crlf(Theirs));
        var left = IsLeft(Am());
        Assert.That(left.Out, Does.Contain(why).And.Contain("repeat git am with --keep-cr)"));
        Repo.Choose(left, "start again");
        Repo.Git("am", "--keep-cr", "../mail");
        Assert.That(Repo.Read("f.cs"), Is.EqualTo(start + Crlf(Theirs)));
    }

    [Test]
    public void A_patch_whose_context_has_changed_names_a_three_way_merge()
    {
        Repo.Fork(Crlf(Week), Crlf(Week.Replace("thu", "THU")), Crlf(Theirs));
        var left = IsLeft(Am("--3way"));
        Assert.That(left.Out, Does.Contain("--keep-cr --3way").And.Not.Contain("Run:"));
        Repo.Choose(left, "start again");
        Repo.Git("am", "--keep-cr", "--3way", "../mail");
        Assert.That(Repo.Read("f.cs"), Is.EqualTo(Crlf(Theirs.Replace("thu", "THU"))));
    }

    [Test]
    public void A_patch_with_whitespace_that_the_user_forbids_is_left([Values("--keep-cr", "")] string option)
    {
        Repo.Fork(Crlf(Week), Crlf(Week), Crlf(Week.Replace("sun", "blanks  ")));
        IsLeft(Am($"--whitespace=error {option}"));
    }

    [Test]
    public void An_edit_to_a_patched_file_is_kept()
    {
        Repo.Fork(Crlf(Week), Crlf(Week), Crlf(Theirs));
        Assert.That(Am().Write("f.cs", "mine\n").ResolveAndContinue(1).Out, Does.Contain("not staged"));
        Assert.That(Repo.Read("f.cs"), Is.EqualTo("mine\n"));
    }

    [Test]
    public void Another_staged_file_is_not_committed_in_place_of_the_patch()
    {
        var head = Repo.Fork(Crlf(Week), Crlf(Week), Crlf(Theirs)).Head;
        Am().Stage("other", "x\n").ResolveAndContinue(1);
        Assert.That(Repo.Head, Is.EqualTo(head));
    }

    [Test]
    public void The_hunks_that_reject_let_through_are_not_committed_alone()
    {
        var text = Week + string.Concat(Enumerable.Range(0, 9).Select(line => $"{line}\n"));
        var head = Repo.Fork(text, text.Replace("8", "eight"), text.Replace("mon", "MON").Replace("8", "ocho")).Head;
        Am("--reject").Git("add", "f.cs");
        Repo.ResolveAndContinue(1);
        Assert.That(Repo.Head, Is.EqualTo(head));
    }

    private static Result IsLeft(Repo repo)
    {
        var (head, result) = (repo.Head, repo.ResolveAndContinue(1));
        Assert.That((repo.Head, repo.Status, repo.IsRebasing()), Is.EqualTo((head, "", true)));
        return result;
    }

    private Repo Am(string options = "")
    {
        Repo.Shell($"git format-patch --stdout main..side >../mail; ! git am {options} ../mail");
        return Repo;
    }
}
