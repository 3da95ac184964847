using Bogus;
using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Merges;
using EolHooks.Core.Policy;
using EolHooks.Git.Commits;
using EolHooks.Git.Configuration;
using EolHooks.Git.Conversions;
using EolHooks.Git.Indexes;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;
using EolHooks.Hooks;

namespace EolHooks.Tests.GitLayer;

/// <summary>
/// Each parser reads a sample of its format, and then seeded mutations of it, which it must read or refuse clearly.
/// </summary>
public class ParserTests
{
    private const string Patch = "diff --git a/f b/f\r\nindex 1234..abcd 100644\r\n+++ b/f\r\n@@ -1 +1 @@\r\n+x\r\n";
    private const string PrettierYaml = "endOfLine: crlf\noverrides:\n- files: ['*.{js,ts}']\n  options: {endOfLine: lf}\n";

    private static readonly string Id = new('a', 40);

    private static IEnumerable<TestCaseData> Parsers() =>
        [
            Parser("ls-files", $"s 100755 {Id} 2\ta b\0", "a b 2 True", bytes =>
                IndexReader.Parse(bytes).Select(entry => $"{entry.Path} {entry.Stage} {entry.SkipWorktree}")
            ),
            Parser("diff", $":100644 100644 {Id} {Id} R090\0old\0new\0", "old new", bytes =>
                Diffs.Parse(bytes).Select(change => $"{change.OldPath} {change.Path}")
            ),
            Parser("log", $"@{Id} merge\0\0::100644 100644 100644 {Id} {Id} {Id} MM\0f\0", "merge 2", bytes =>
                History
                    .Parse(bytes)
                    .SelectMany(commit => commit.Changes.Select(change => $"{commit.Label[11..]} {change.Old.Count}"))
            ),
            Parser("check-attr", "f\0text\0auto\0f\0eol\0lf\0g\0diff\0unset\0", "lf", bytes =>
                [AttributeReader.Parse(bytes, [new("f")])[new("f")]["eol"]]
            ),
            Parser("config", "local\0file:x\0core.autocrlf\0global\0file:y\0core.eol\ncrlf\0", "True Crlf", bytes =>
                [GitConfig.Parse(bytes).Conversion is var config ? $"{config.AutoCrlf} {config.Eol}" : ""]
            ),
            Parser("rev-parse", "true\nfalse\nsha1\ng\nc\ni\nh\np/\nroot", "root", bytes =>
                [RepositoryLayout.Parse(Text(bytes).Split('\n')).Root]
            ),
            Parser("paths", "a\0b\0", "a b", bytes => NulRecords.Paths(bytes).Select(path => path.Text)),
            Parser("cat-file", $"{Id} missing\n{Id} blob 3\nabc\n", "abc", Batch),
            Parser("pre-push", $"a b {Id} refs/heads/x {Id}\n", "refs/heads/x", bytes =>
                RefUpdate.FromPrePush(bytes).Select(update => update.Name)
            ),
            Parser("pre-receive", $"{Id} {Id} refs/tags/v\n", "refs/tags/v", bytes =>
                RefUpdate.FromPreReceive(bytes).Select(update => update.Name)
            ),
            Parser("conflict", "<<<<<<< HEAD\na\n||||||| base\n=======\nb\n>>>>>>> side\n", "2", bytes =>
                [$"{new ConflictText(bytes, 7).ConflictingLines}"]
            ),
            Parser("editorconfig", "root=true\n[{*.{c,h},[a-z]?,{1..9}}]\nend_of_line=lf\n", "Lf", bytes =>
                [
                    $"{new EditorConfigs(new Dictionary<RepoPath, byte[]> { [new(".editorconfig")] = bytes }).EndOfLine(new("a/b.c"))}",
                ]
            ),
            Parser("prettier, YAML", PrettierYaml, "True", bytes => AsksForLf(".prettierrc", bytes)),
            Parser("prettier, package.json", """{"name": "a", "prettier": {"endOfLine": "lf"}}""", "True", bytes =>
                AsksForLf("package.json", bytes)
            ),
            Parser("attributes", "# a\n[attr]m -text\n\"a\\\" b\" eol=lf !diff\r\n", "m text  eol,diff", bytes =>
                from line in AttributeLine.Parse(bytes)
                select $"{line.Macro} {string.Join(',', line.States.Select(AttributeLine.NameOf))}"
            ),
            Parser("patch", Patch, "True False True", bytes =>
                from patch in new[] { new PatchText(bytes) }
                select $"{patch.HasCr} {new PatchText(patch.Unified()).HasCr} {patch.Produces("abcd0")}"
            ),
            Parser("message", "title\n\n# Conflicts:\n#\tf\n", "title\n", bytes =>
                [PreparedMessage.WithoutConflicts(Text(bytes))]
            ),
            Parser("checksums", $"{Id} *./a\r\nSHA1 (b) = {Id}\nc 0123abcd\nd,sha256=x,1\n", "SUMS SUMS SUMS SUMS ", bytes =>
                from lists in new[] { new ChecksumLists(new Dictionary<RepoPath, string> { [new("SUMS")] = Text(bytes) }) }
                from name in "abcde"
                select lists.Covering(new($"{name}"))?.Text
            ),
            Parser("warnings", "warning: could not open directory 'a/b/': Permission denied\n", "a/b/", bytes =>
                IndexReader.UnreadFolders(Text(bytes)).Select(folder => folder.Text)
            ),
        ];

    [TestCaseSource(nameof(Parsers))]
    public void Reads_its_format_and_survives_any_other(string sample, string expected, Func<byte[], IEnumerable<string>> parse)
    {
        Assert.That(string.Join(' ', parse(Bytes(sample))), Is.EqualTo(expected));

        var random = new Randomizer(1);
        for (var round = 0; round < 2000; round++)
        {
            var bytes = round % 10 == 0 ? [.. random.Bytes(random.Int(0, 100))] : Bytes(sample).ToList();
            for (var edits = random.Int(1, 4); edits > 0 && bytes.Count > 0; edits--)
            {
                var at = random.Int(0, bytes.Count - 1);
                bytes.RemoveRange(at, random.Int(0, Math.Min(random.Bool() ? 1 : 60, bytes.Count - at)));
                bytes.InsertRange(at, random.Bool() ? random.Bytes(random.Int(0, 2)) : [(byte)random.ListItem(sample.ToList())]);
            }
            try
            {
                _ = parse([.. bytes]).ToList();
            }
            catch (Exception failure)
            {
                Assert.That(failure, Is.TypeOf<FailureException>().Or.TypeOf<EndOfStreamException>(), Text([.. bytes]));
            }
        }
    }

    private static string[] AsksForLf(string name, byte[] config) =>
        [$"{new PrettierConfigs(new Dictionary<RepoPath, byte[]> { [new(name)] = config }).AsksForLf(new("a.js"), null)}"];

    private static List<string> Batch(byte[] output)
    {
        var (contents, next) = (new List<string>(), 0);
        CatFileReader.Visit(
            new(new MemoryStream(output)),
            [new(0, Id), new(1, Id)],
            ref next,
            (_, content, _) => contents.Add(new StreamReader(content).ReadToEnd()),
            []
        );
        return contents;
    }

    private static TestCaseData Parser(string name, string sample, string expected, Func<byte[], IEnumerable<string>> parse) =>
        new TestCaseData(sample, expected, parse).SetArgDisplayNames(name);
}
