using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.Proposals;

/// <summary>Turns what single files need into few lines, in the files that those belong in.</summary>
internal static class PolicyLineBuilder
{
    public static readonly string[] AboutEndings = ["text", "eol", "crlf", "binary", "filter", PathPolicy.Attribute];

    /// <summary>Each line goes into the .gitattributes whose rule it has to overrule.</summary>
    /// <param name="unread">Other paths, which no line may match.</param>
    public static List<PolicyFileAddition> ToAttributes(IReadOnlyList<FileToCheck> files, Func<FileToCheck, MissingAttributes?> missingOf, List<RepoPath> unread)
    {
        var needs = files.Select(file => (File: file, Need: missingOf(file))).ToList();
        var lines = new List<(string Folder, string Line)>();
        foreach (var missing in needs.Select(file => file.Need).OfType<MissingAttributes>().DistinctBy(missing => missing.States))
        {
            var unsuited = needs.Where(file => !Suits(missing, file.File, file.Need)).Select(file => file.File).ToList();
            var members = needs.Where(file => file.Need?.States == missing.States);
            foreach (var place in members.GroupBy(file => HomeOf(file.File), file => (file.File.Path, (file.Need ?? missing).Limit)))
            {
                var others = unsuited.Where(file => !IsOverruled(missing, place.Key, file)).Select(file => file.Path);
                var patterns = Covers(place, [.. others, .. unread], place.Key).Select(pathPattern => pathPattern.ForAttributes(place.Key));
                lines.AddRange(patterns.Select(pattern => (place.Key, $"{pattern} {missing.States}")));
            }
        }
        return InFiles(AttributeReader.FileName, lines.OrderBy(line => line.Line, StringComparer.Ordinal));
    }

    /// <summary>The sections that have editors keep the ending that a checkout gives.</summary>
    public static List<PolicyFileAddition> ToEditorConfigs(IReadOnlyList<FileToCheck> files)
    {
        var lines = new List<(string Folder, string Line)>();
        var kinds = files
            .Where(CheckoutEndings.DisagreesWithEditors)
            .GroupBy(file => (Folder: file.Policy.EditorConfigs.FolderOf(file.Path) ?? "", Ending: CheckoutEndings.Pinned(file)));
        foreach (var kind in kinds)
        {
            var (folder, ending) = kind.Key;
            var others = files.Where(file => file.Content.HasEndings && CheckoutEndings.Pinned(file) != ending);
            var headers = Covers(kind.Select(file => (file.Path, PatternLimit.ItsType)), [.. others.Select(file => file.Path)], folder)
                .Select(pattern => pattern.ForEditorConfig(folder));
            foreach (var header in headers.Where(header => !header.Any(char.IsControl)).Order(StringComparer.Ordinal))
                lines.AddRange((folder, header), (folder, $"end_of_line = {ending?.Key()}"));
        }
        return InFiles(EditorConfigs.FileName, lines);
    }

    private static string HomeOf(FileToCheck file) => file.Policy.Lookup.Deciding(file.Path, AboutEndings)?.Folder ?? "";

    private static List<PolicyFileAddition> InFiles(string name, IEnumerable<(string Folder, string Line)> lines) =>
        [.. lines.GroupBy(line => line.Folder, line => line.Line).Select(file => new PolicyFileAddition(new(file.Key + name), [.. file]))];

    /// <summary>Whether a .gitattributes further down, as a vendored library brings, has the last word anyway.</summary>
    private static bool IsOverruled(MissingAttributes line, string folder, FileToCheck file) =>
        line.States == "-text" && file.Policy.Lookup.Deciding(file.Path, ["text"])?.Folder.Length > folder.Length;

    /// <summary>Whether a line made for other files may match this one too.</summary>
    private static bool Suits(MissingAttributes line, FileToCheck file, MissingAttributes? own)
    {
        if (!line.OnlyKeeps)
            return own is null ? file.Content.Length == 0 : own.States == line.States;
        if (own is not null)
            return own.States == "binary" || own.States == line.States || line.States.Split(' ').Contains(own.States);
        var isLeftAlone = file.Policy.Attributes.Declared is { Mode: TextMode.Never } || line.States == "-eolhooks";
        return !file.Content.HasEndings || (isLeftAlone && (file.Policy.IsExemptByAttribute || MissingAttributes.IsKept(file)));
    }

    private static IEnumerable<PathPattern> Covers(
        IEnumerable<(RepoPath Path, PatternLimit Reach)> members,
        List<RepoPath> others,
        string folder
    ) => PathPattern.Of([.. members.Select(member => (member.Path, member.Reach.Within(folder)))], others);
}
