using EolHooks.Core;
using EolHooks.Core.Policy;

namespace EolHooks.Tests.Core;

public class PrettierConfigTests
{
    private const string Overrides =
        "endOfLine: auto\noverrides:\n  - files: ['*.{js,ts}', './x/*.md']\n"
        + "    excludeFiles: old/**\n    options: {endOfLine: lf}\n";

    [TestCase(".prettierrc", "{ \"semi\": false }", "src/a.js", true)]
    [TestCase(".prettierrc", "", "a.js", true)]
    [TestCase(".prettierrc", "# nothing yet\n", "a.js", true)]
    [TestCase(".prettierrc", "{}", "App.cs", false)]
    [TestCase(".prettierrc", Bom + "{\r\n\t\"endOfLine\": \"auto\"\r\n}\r\n", "a.js", false)]
    [TestCase(".prettierrc", "endOfLine: 'crlf' # for Windows\n", "a.js", false)]
    [TestCase(".prettierrc.json", "{\"endOfLine\": \"lf\"}", "a.md", true)]
    [TestCase(".prettierrc.yml", Overrides, "src/a.ts", true)]
    [TestCase(".prettierrc.yml", Overrides, "x/a.md", true)]
    [TestCase(".prettierrc.yml", Overrides, "old/a.ts", false)]
    [TestCase(".prettierrc.yml", Overrides, "a.css", false)]
    [TestCase("package.json", "{\"prettier\": {\"semi\": false}}", "a.js", true)]
    [TestCase("package.json", "{\"devDependencies\": {\"prettier\": \"3\"}}", "a.js", false)]
    [TestCase("package.json", "[not json", "a.js", false)]
    [TestCase("web/.prettierrc", "{}", "web/a.js", true)]
    [TestCase("web/.prettierrc", "{}", "api/a.js", false)]
    public void A_config_asks_for_LF_where_prettier_would(string name, string content, string path, bool asks)
    {
        var configs = Configs((name, content));
        Assert.That((configs.AsksForLf(new(path), null), configs.Problems.Count), Is.EqualTo((asks, 0)));
    }

    [TestCase("prettier.config.js", "module.exports = {}")]
    [TestCase(".prettierrc.toml", "semi = false")]
    [TestCase(".prettierrc", "{ \"semi\": ")]
    [TestCase(".prettierrc", "endOfLine: unix")]
    [TestCase(".prettierrc", "a: 1\na: 2\n")]
    [TestCase(".prettierrc", "a: *nowhere")]
    [TestCase(".prettierrc", "\0\u0001")]
    [TestCase("package.json", "{\"prettier\": \"@team/config\"}")]
    public void One_that_cannot_be_read_is_named_and_asks_for_nothing(string name, string content)
    {
        var configs = Configs((".prettierrc", "{}"), ("web/" + name, content));
        Assert.That(configs.AsksForLf(new("web/a.js"), null), Is.False);
        Assert.That(configs.Problems.Single().File.Text, Is.EqualTo("web/" + name));
    }

    [Test]
    public void Deep_nesting_is_refused() =>
        Assert.That(Configs((".prettierrc", new string('[', 5000) + new string(']', 5000))).Problems, Has.One.Items);

    [TestCase("{}", false)]
    [TestCase("endOfLine: lf", true)]
    public void The_default_comes_from_editorconfig(string config, bool asks) =>
        Assert.That(Configs((".prettierrc", config)).AsksForLf(new("a.js"), Ending.Crlf), Is.EqualTo(asks));

    [TestCase("web/dist/a.js", false)]
    [TestCase("a.min.js", false)]
    [TestCase("keep.min.js", true)]
    [TestCase("docs/a.md", false)]
    [TestCase("web/docs/a.md", true)]
    public void An_ignored_file_is_not_covered(string path, bool asks)
    {
        var configs = Configs((".prettierrc", "{}"), (".prettierignore", "# built\r\ndist/\n*.min.js\n!keep.min.js\n/docs\n"));
        Assert.That(configs.AsksForLf(new(path), null), Is.EqualTo(asks));
    }

    private static PrettierConfigs Configs(params (string Path, string Content)[] files) =>
        new(files.ToDictionary(file => new RepoPath(file.Path), file => Bytes(file.Content)));
}
