using System.Text.Json.Nodes;

namespace EolHooks.Tests.EndToEnd;

public class RangeTests : RepoTest
{
    [Test]
    public void A_bare_clone_judges_by_the_policy_in_the_tip()
    {
        Repo.Save("old.cs", Mixed).Fork(Clean, Clean + "ours\n", Mixed).Git("checkout", "-q", "side");
        Repo.Stage("sub/.gitattributes", "exempt -eolhooks\n")
            .Stage("sub/exempt", Mixed)
            .Stage("sub/.editorconfig", "[*.md]\nend_of_line=lf\n")
            .Stage("sub/a.md", Clean);
        Repo.Save(".eolhooks", "[eolhooks \"rule\"]\nmixed = warn\n").Git("checkout", "-q", "main");
        Repo.Git("clone", "-q", "--bare", ".", "../bare");
        var findings = At("bare")
            .Json("--range", "main..side")["findings"]
            .AsArray()
            .Select(finding => $"{finding["path"]} {finding["severity"]}");
        Assert.That(findings, Is.EqualTo(new[] { "f.cs warn", "sub/a.md error" }));
        Assert.That(Repo.Findings("--range", "main...side", "sub"), Is.EqualTo(new[] { "sub/a.md:1:wrong-ending" }));
    }

    [Test]
    public void A_shallow_clone_is_told_how_to_get_the_merge_base()
    {
        Repo.Fork(Clean, Repaired, Mixed)
            .Git("clone", "-q", "--depth=1", "--no-single-branch", new Uri(Repo.Dir).AbsoluteUri, "../clone");
        var clone = At("clone");
        Assert.That(
            clone.Tool(2, "check", "--range", "main..origin/side").Errors,
            Does.Contain("no merge base").And.Contain("git fetch --unshallow")
        );
        clone.Git("fetch", "-q", "--deepen=1");
        Assert.That(clone.Findings("--range", "main..origin/side"), Is.EqualTo(new[] { "f.cs:3:mixed" }));
    }

    [Test]
    public void Fix_repairs_the_range_and_keeps_staged_work()
    {
        Repo.Save("old.cs", Mixed)
            .Save("f.cs", Clean)
            .Save("f.cs", Mixed)
            .Stage("f.cs", Mixed + "staged\r\n")
            .Stage("g.cs", Mixed);
        Assert.That(Repo.Tool(2, "fix", "--range", "HEAD~2..HEAD~").Errors, Does.Contain("must end at HEAD"));
        Repo.Tool("fix", "--range", "HEAD~..");
        Assert.That(
            (Repo.Blob(":f.cs"), Repo.Read("g.cs"), Repo.Read("old.cs")),
            Is.EqualTo((Repaired + "staged\r\n", Mixed, Mixed))
        );
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Each_CI_format_escapes_a_name_its_own_way()
    {
        Repo.Stage("a,b: 100%\n::x.cs", Mixed).Stage("mac", "a\rb\n");
        Assert.That(
            Repo.Tool(1, "check", "--format", "github").Out.Split('\n'),
            Has.Length.EqualTo(3)
                .And.ItemAt(0)
                .StartWith("::error file=a%2Cb%3A 100%25%0A%3A%3Ax.cs,line=3,title=eolhooks mixed::")
                .And.ItemAt(1)
                .StartWith("::warning file=mac,line=1")
        );

        var sarif = JsonNode.Parse(Repo.Tool(1, "check", "--format", "sarif").Out);
        var results = sarif["runs"]
            [0]["results"]
            .AsArray()
            .Select(result =>
                $"{result["ruleId"]} {result["level"]} {result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]}"
            );
        Assert.That(results, Is.EqualTo(new[] { "mixed error a%2Cb%3A%20100%25%0A%3A%3Ax.cs", "lone-cr warning mac" }));
        Assert.That((string)sarif["version"], Is.EqualTo("2.1.0"));
    }
}
