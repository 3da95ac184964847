namespace EolHooks.Tests.GitLayer;

/// <summary>Starting processes is most of the time of a commit, and costs far more on Windows.</summary>
public class ProcessCountTests : RepoTest
{
    [TestCase(2, false, "check-attr config diff-index")]
    [TestCase(2, true, "check-attr config config diff-index")]
    [TestCase(40, false, "check-attr config diff-index ls-files")]
    public void A_clean_commit_starts_only_these_gits(int folders, bool hasSettings, string expected)
    {
        void StageInEachFolder(string content)
        {
            for (var folder = 0; folder < folders; folder++)
                Repo.Write($"{folder}/f.cs", content);
            Repo.Git("add", ".");
        }
        Repo.Write(".gitattributes", "*.sh text eol=lf\n").Write(".editorconfig", "[*]\nindent_size = 4\n");
        if (hasSettings)
            Repo.Write(".eolhooks", "[eolhooks]\nmode = fix\n");
        StageInEachFolder(Clean);
        Repo.SaveStaged();
        StageInEachFolder(Repaired);

        var trace = Repo.Env["GIT_TRACE"] = Path.Join(Repo.Home, "trace");
        Repo.Tool("hook", "pre-commit");
        var verbs = File.ReadLines(trace)
            .Select(line => line.Split("built-in: git ") is [_, var rest] ? rest.Split(' ')[0] : line);
        Assert.That(string.Join(' ', verbs.Order()), Is.EqualTo(expected));
    }
}
