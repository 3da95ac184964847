using System.Reflection;
using System.Text.RegularExpressions;

namespace EolHooks.Tests.Docs;

/// <summary>
/// Runs every console block of the README and the docs. The line before a block is a comment that names its scene,
/// a method of <see cref="Scenes"/>. Commit ids, times and the home folder may differ, and a line "..." stands for any lines.
/// </summary>
public partial class ExampleTests : RepoTest
{
    private static IEnumerable<TestCaseData> Examples() =>
        from page in Directory.GetFiles(Path.Join(Source.Root, "docs"), "*.md").Append(Path.Join(Source.Root, "README.md"))
        from block in Block().Matches(File.ReadAllText(page).ReplaceLineEndings("\n"))
        let scene = block.Groups[1].Value
        select new TestCaseData(scene, block.Groups[2].Value).SetArgDisplayNames(Path.GetFileName(page), scene);

    [TestCaseSource(nameof(Examples))]
    [Platform(Exclude = "Win")]
    public void The_example_prints_what_it_shows(string scene, string block)
    {
        var setUp = typeof(Scenes).GetMethod(scene, BindingFlags.Static | BindingFlags.Public);
        Assert.That(setUp, Is.Not.Null, $"Put <!-- scene: Name --> on the line before this block, and add Scenes.Name:\n{block}");
        var repo = (Repo)setUp.Invoke(null, [Repo]);
        foreach (var step in ("\n" + block).Split("\n$ ")[1..])
        {
            var (command, shown) = (step.Split('\n')[0], step.Split('\n')[1..].Where(line => line.Length > 0));
            var said = repo.Run("sh", ["-c", $"exec 2>&1; {command}"]).Out.Replace(repo.Home, "~");
            var printed = string.Concat(
                said.Split('\n')
                    .Select(line => line.Split('\r')[^1].TrimEnd())
                    .Where(line => line.Length > 0)
                    .Select(line => line + "\n")
            );
            var pattern = string.Concat(shown.Select(line => line == "..." ? @"(.*\n)*" : Regex.Escape(Steady(line)) + @"\n"));
            Assert.That(Steady(printed), Does.Match($"^{pattern}$"), $"$ {command}\n{printed}");
        }
    }

    private static string Steady(string text) => Varying().Replace(text, "#");

    [GeneratedRegex(@"(?:<!-- scene: (\w+) -->\n)?```console\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\b[0-9a-f]{7,64}\b|\d{4}-\d\d-\d\d \d\d:\d\d:\d\d")]
    private static partial Regex Varying();
}
