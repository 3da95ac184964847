using System.Text.RegularExpressions;
using EolHooks.Core;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Engine.Checks;

namespace EolHooks.Tests;

/// <summary>Holds the source to the shape that docs/architecture.md describes.</summary>
public partial class ArchitectureTests
{
    private static readonly string Src = Path.Join(Source.Root, "src");

    private static readonly List<(string Folder, string Code)> Files =
    [
        .. Directory
            .GetFiles(Src, "*.cs", SearchOption.AllDirectories)
            .Select(file =>
                (Path.GetRelativePath(Src, Path.GetDirectoryName(file)).Replace(Path.DirectorySeparatorChar, '.'), CodeOf(file))
            ),
    ];

    [Test]
    public void A_namespace_is_its_folder() =>
        Assert.That(Files.Where(file => !file.Code.Contains($"namespace {file.Folder};")).Select(file => file.Folder), Is.Empty);

    [Test]
    public void No_two_folders_share_a_name() =>
        Assert.That(Files.Select(file => file.Folder).Distinct().Select(folder => folder.Split('.')[^1]), Is.Unique);

    [Test]
    public void No_folder_imports_one_that_imports_it()
    {
        var imports = Files
            .SelectMany(file => Imports(file).Select(import => (file.Folder, Import: import)))
            .ToLookup(use => use.Folder, use => use.Import);
        var left = Files.Select(file => file.Folder).ToHashSet();
        Assert.That(imports["EolHooks.Engine.Checks"], Does.Contain("EolHooks.Core.Rules").And.Contain("EolHooks.Engine"));

        // What is on no circle can be peeled off from one end or the other.
        bool IsAtAnEnd(string folder) =>
            !imports[folder].Any(left.Contains) || !left.Any(other => imports[other].Contains(folder));
        while (left.FirstOrDefault(IsAtAnEnd) is { } end)
            left.Remove(end);
        Assert.That(left.Select(folder => $"{folder} -> {string.Join(", ", imports[folder].Intersect(left))}"), Is.Empty);
    }

    [TestCase("EolHooks.Core", @"(?<![\w.])(Console|File|Directory|Process|Environment)\.")]
    [TestCase("EolHooks.Git", @"\bConsole\.")]
    [TestCase("EolHooks.Engine", @"\b(Console|Process|LibGit2Sharp|CliWrap)\b")]
    public void A_layer_keeps_to_its_job(string project, string forbidden) =>
        Assert.That(
            Files
                .Where(file => file.Folder.StartsWith(project, StringComparison.Ordinal))
                .SelectMany(file => Regex.Matches(file.Code, forbidden + ".*").Select(use => use.Value)),
            Is.Empty
        );

    /// <summary>These words appear in sentences, and in no command or file format.</summary>
    [Test]
    public void No_library_has_a_sentence()
    {
        var texts = Directory
            .GetDirectories(Src)
            .Where(project => IsLibrary(Path.GetFileName(project)))
            .SelectMany(project => Directory.GetFiles(project, "*.cs", SearchOption.AllDirectories))
            .SelectMany(file => TextOrComment().Matches(File.ReadAllText(file).Replace("$\"", "\"")))
            .Select(match => match.Value)
            .Where(text => text[0] == '"')
            .ToList();
        Assert.That(texts, Does.Contain("\"check-attr\""));
        Assert.That(texts, Has.None.Match(@"[ ""](a|an|the|it|its|is|are|was|has|have|not|no|to|of|in|and|or|with|cannot) "));
    }

    [Test]
    public void No_branch_reads_a_sentence() =>
        Assert.That(
            Files.SelectMany(file =>
                Regex.Matches(file.Code, @"(Describe\(\)|Message\(\)|Instructions|Condition) *(==|!=|\.(Contains|StartsWith))")
            ),
            Is.Empty
        );

    /// <summary>A switch over records is not checked by the compiler, so a new case could lack its text unnoticed.</summary>
    [TestCase(typeof(Failure))]
    [TestCase(typeof(Note))]
    [TestCase(typeof(NotConverted))]
    public void Every_reason_has_its_words(Type reason)
    {
        var wording = string.Concat(Files.Where(file => file.Folder == "EolHooks.Wording").Select(file => file.Code));
        var cases = new[] { typeof(Failure), typeof(Git.Repository), typeof(Note) }
            .SelectMany(type => type.Assembly.GetTypes())
            .Where(type => !type.IsAbstract && type.IsSubclassOf(reason))
            .Select(type => type.Name);
        Assert.That(cases, Is.Not.Empty.And.All.Matches<string>(name => Regex.IsMatch(wording, $@"\b{name}\b")));
    }

    /// <summary>A namespace above a file's own needs no using, so there the names of its types tell.</summary>
    private static IEnumerable<string> Imports((string Folder, string Code) file) =>
        Using()
            .Matches(file.Code)
            .Select(line => line.Groups[1].Value)
            .Concat(
                from outer in Files
                where
                    file.Folder.StartsWith(outer.Folder + ".", StringComparison.Ordinal)
                    && (outer.Folder != "EolHooks" || !IsLibrary(file.Folder))
                from type in Type().Matches(outer.Code)
                where Regex.IsMatch(file.Code, $@"(?<![\w.]){type.Groups[1].Value}\b")
                select outer.Folder
            );

    private static bool IsLibrary(string folder) => folder.Split('.') is [_, "Core" or "Git" or "Engine", ..];

    private static string CodeOf(string file) => TextOrComment().Replace(File.ReadAllText(file), "");

    [GeneratedRegex(@"^using (?:static )?(EolHooks[\w.]*);", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex(@"^(?:public|internal) [a-z ]+ ([A-Z]\w+)", RegexOptions.Multiline)]
    private static partial Regex Type();

    [GeneratedRegex(@"//.*|(?<!\$)""(?:\\.|[^""\\\n])*""")]
    private static partial Regex TextOrComment();
}
