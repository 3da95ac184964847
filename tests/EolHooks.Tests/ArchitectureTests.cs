using System.Text.RegularExpressions;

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
