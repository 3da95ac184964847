using System.IO.Enumeration;
using System.Text.RegularExpressions;

namespace EolHooks.Core.FileTypes;

/// <summary>
/// A file whose unusual endings may be deliberate. It is reported like any other, and repaired only when named by path.
/// </summary>
/// <param name="Place">What an exemption should name: the vendored or fixture folder, or the file.</param>
public sealed partial record AutoRepairExclusion(ExclusionKind Kind, RepoPath Place)
{
    /// <summary>The folder that caused the exclusion, with its slash. Null if the file's name or an attribute did.</summary>
    public string? Folder { get; init; }

    /// <summary>The pattern for names that caused it, with * as its wildcard, if one did.</summary>
    public string? Name { get; init; }

    /// <param name="isScript">Whether the content shows it to be a program, whatever its name.</param>
    /// <param name="isOwnCode">Whether the repository says that the file is not vendored.</param>
    public static AutoRepairExclusion? Of(RepoPath path, bool isScript, bool isOwnCode)
    {
        var kinds = FileTypeTable.Exclusions.Where(kind => !isOwnCode || kind.Kind != ExclusionKind.Vendored).ToList();
        var folders = path.Folders().Skip(1).Select(folder => new RepoPath(folder[..^1])).ToList();
        bool IsSource() => isScript || IsSourceCode(path);
        bool IsTestCode() =>
            IsSource() && Words(path).Any(word => word is "test" or "tests" or "spec" or "fixture" or "conftest");

        foreach (var folder in folders)
        {
            // The classes that set tests up live in a folder named Fixtures too.
            if (kinds.Find(kind => Lists(kind, folder)) is { } kind && !(Mentions(folder, "fixture") && IsTestCode()))
                return new(kind.Kind, folder) { Folder = folder.Text + "/" };
        }
        foreach (var kind in kinds)
        {
            if (Match(kind.Names, path) is { } name && !(IsMerelySuffixed(path) && IsSource()))
                return new(kind.Kind, path) { Name = name };
        }

        if (MigrationOf(path, folders) is { } migration)
            return migration;

        var tests = folders.FindIndex(IsForTests);
        var namesItsEnding = Mentions(path, "crlf") && Words(path).Contains("crlf") && !IsTestCode();
        if (tests >= 0 && (namesItsEnding || !IsSource()))
            return new(ExclusionKind.TestData, path) { Folder = folders[tests].Text + "/" };
        return namesItsEnding && !IsSource() && path.Extension != "txt" ? new(ExclusionKind.TestData, path) : null;
    }

    public static bool IsSourceCode(RepoPath path) => Match(FileTypeTable.SourceCode, path) is not null;

    private static AutoRepairExclusion? MigrationOf(RepoPath path, List<RepoPath> folders)
    {
        if (path.Extension is not ("sql" or "cql" or "xml" or "yaml" or "yml" or "json"))
            return null;
        // A folder named changelog holds release notes, unless it is the database's.
        bool IsLiquibase(RepoPath folder) =>
            folder.Name.StartsWith("changelog", StringComparison.OrdinalIgnoreCase)
            && (path.Extension == "sql" || new RepoPath(folder.Folder.TrimEnd('/')).Name is "db" or "database");
        bool HoldsIt(RepoPath folder) =>
            IsLiquibase(folder)
            || (
                Has(FileTypeTable.MigrationFolders, folder.Name.ToString().ToLowerInvariant().Split('-', '_', '.')[^1])
                && Match(FileTypeTable.MigrationFiles, path) is not null
            );

        if (folders.FindIndex(HoldsIt) is >= 0 and var at)
            return new(ExclusionKind.Migration, path) { Folder = folders[at].Text + "/" };
        var isNumbered = path.Name is not ['V' or 'v', not (>= '0' and <= '9'), ..];
        return isNumbered && Match(FileTypeTable.MigrationNames, path) is not null ? new(ExclusionKind.Migration, path) : null;
    }

    private static bool Mentions(RepoPath path, string word) => path.Name.Contains(word, StringComparison.OrdinalIgnoreCase);

    private static bool Lists(ExclusionPatterns kind, RepoPath folder)
    {
        var name = folder.Name.ToString();
        var word = name.Replace("-", "").Replace("_", "").ToLowerInvariant();
        if (Has(kind.Folders, word))
            return true;
        var mayBeOwnClass = folder.Folder.Length > 0 && char.IsUpper(name[0]) && !folder.Folders().Skip(1).Any(IsTestsPrefix);
        // Java and Kotlin spell their packages in lower case.
        var isPackage = folder.Text.Contains("src/main/", StringComparison.Ordinal);
        return Has(kind.CommonFolders, word) && !mayBeOwnClass && !isPackage;
    }

    private static bool IsTestsPrefix(string folder) => IsForTests(new(folder[..^1]));

    private static bool IsForTests(RepoPath folder) =>
        folder.Name is "spec" or "specs" or "t"
        || (Mentions(folder, "test") && WordsOf(folder.Name.ToString()).Any(word => word is "test" or "tests" or "testsuite"));

    /// <summary>As is_expected.rb is, and report.expected.cs is not.</summary>
    private static bool IsMerelySuffixed(RepoPath path) => path.Name.Count('.') < 2;

    private static IEnumerable<string> Words(RepoPath file) => WordsOf(Path.GetFileNameWithoutExtension(file.Name).ToString());

    private static IEnumerable<string> WordsOf(string name) => Word().Matches(name).Select(word => word.Value.ToLowerInvariant());

    private static bool Has(string list, string word)
    {
        foreach (var item in list.AsSpan().Split(' '))
        {
            if (word.Length > 0 && list.AsSpan()[item].SequenceEqual(word))
                return true;
        }
        return false;
    }

    private static string? Match(string patterns, RepoPath file)
    {
        foreach (var pattern in patterns.AsSpan().Split(' '))
        {
            if (Fits(patterns.AsSpan()[pattern], file.Name))
                return patterns[pattern];
        }
        return null;
    }

    // Most patterns fail on their last letter, which is far cheaper to ask.
    private static bool Fits(ReadOnlySpan<char> pattern, ReadOnlySpan<char> name) =>
        (pattern is [.., '*'] || name.EndsWith(pattern[Math.Max(0, pattern.Length - 1)..], StringComparison.OrdinalIgnoreCase))
        && FileSystemName.MatchesSimpleExpression(pattern, name);

    [GeneratedRegex("[A-Z]+(?![a-z])|[A-Z]?[a-z]+")]
    private static partial Regex Word();
}
