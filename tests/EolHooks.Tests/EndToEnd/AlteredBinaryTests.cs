namespace EolHooks.Tests.EndToEnd;

/// <summary>Under "* text", git add removes CRs from a binary. No way out may commit that blob.</summary>
public class AlteredBinaryTests : RepoTest
{
    private const string Archive = "PK\u0003\u0004\0\r\n\0\n";

    // U+0A0D is the bytes of CR and LF.
    private static readonly string Wide = Utf16("a\u0A0Db\r\n");

    private static IEnumerable<object[]> Cases =>
        [["block", "--", Png, "binary"], ["fix", "-a", Archive, "binary"], ["block", "--", Wide, "-text eolhooks"]];

    [TestCaseSource(nameof(Cases))]
    public void The_advice_stages_the_original_with_the_attribute(string mode, string option, string content, string attribute)
    {
        Assert.That(Add(content, mode).Commit(Refused, option).Said, Does.Contain($"`/f.x {attribute}`"));
        Repo.Write(".gitattributes", $"* text\n/f.x {attribute}\n").Obey(Repo.Commit(Refused, option));
        Repo.Commit(0, option);
        Assert.That((Repo.Blob("HEAD:f.x"), Repo.Status), Is.EqualTo((content, "")));
    }

    [TestCase("* text\n*.x binary\n", false)]
    [TestCase("* text\n*.x binary\n", true)]
    [TestCase("* text=auto\n", false)]
    public void An_attribute_that_is_added_by_hand_does_not_let_the_blob_pass(string attributes, bool committedFirst)
    {
        Add(Archive).Stage(".gitattributes", attributes);
        if (committedFirst)
            Repo.Commit(0, ".gitattributes");
        Assert.That(Repo.Findings(), Is.EqualTo(new[] { "f.x:1:binary-as-text" }));
        Repo.TypeFirstLine(Repo.Commit(Refused), "f.x has binary");
        Assert.That((Repo.Commit().Said, Repo.Blob("HEAD:f.x")), Is.EqualTo(("", Archive)));
    }

    [Test]
    public void No_step_is_given_where_the_original_is_lost([Values("false", "true")] string autoCrlf)
    {
        Add(Png).Shell($"rm f.x; git -c core.autocrlf={autoCrlf} checkout f.x; touch -d 2001-01-01 f.x; git status");
        Assert.That(Repo.Stage(".gitattributes", "* text\n*.x binary\n").Commit(Refused).Commands(), Is.Empty);
    }

    [Test]
    public void A_binary_that_git_did_not_alter_passes_with_an_unstaged_edit()
    {
        Repo.Save(".gitattributes", "* text\n*.x binary\n").Install().Stage("f.x", "\0a\n").Write("f.x", "\0b\r\n\n");
        Assert.That(Repo.Commit().Said, Is.Empty);
    }

    // Git reads a file again if it is as new as the index.
    private Repo Add(string content, string mode = "block")
    {
        Repo.Save(".gitattributes", "* text\n").Install(mode).Write("f.x", content);
        File.SetLastWriteTimeUtc(Repo.PathOf("f.x"), DateTime.UtcNow.AddHours(-1));
        Repo.Git("add", "f.x");
        Assert.That(Repo.Blob(":f.x"), Is.Not.EqualTo(content));
        return Repo;
    }
}
