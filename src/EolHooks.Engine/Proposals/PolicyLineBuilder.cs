using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.Proposals;

/// <summary>Turns what single files need into few lines, in the files that those belong in.</summary>
/// <param name="files">Is gone through several times, so that a changed copy of every file need not be held.</param>
/// <param name="ruleFolders">The folders below the root that have a .gitattributes. None for info/attributes.</param>
internal sealed class PolicyLineBuilder(
    IEnumerable<TrackedFile> files,
    Func<TrackedFile, int, MissingAttributes?> missingFrom,
    HashSet<string> ruleFolders
)
{
    public static readonly string[] AboutEndings = ["text", "eol", "crlf", "binary", "filter", PathPolicy.Attribute];

    /// <summary>Beyond this many lines, patterns are widened. It leaves room for the lines that init adds to these.</summary>
    private const int ReadableLines = 20;

    /// <summary>A line that stops conversion also stops checks or repairs, so it is widened less.</summary>
    private const int MostUnconvertedPerFile = 10;

    private static readonly int[] HarmlessPerFile = [0, 2, MostUnconvertedPerFile, 1000];

    private readonly MissingAttributes?[] _missing = [.. files.Select(missingFrom)];

    private enum Effect
    {
        /// <summary>The file needs the line, has its attributes already, or gets a later line.</summary>
        None,
        Harmless,
        Harmful,
    }

    /// <summary>The folders that hold data: a tests folder, a vendor folder.</summary>
    private HashSet<string> DataFolders =>
        field ??=
        [
            .. _missing
                .Where(missing => missing is { Attributes.OnlyKeepsBytes: true, Limit: { Folder: [_, ..], IsOnlyShared: false } })
                .Select(missing => missing?.Limit.Folder ?? ""),
        ];

    /// <summary>Each line goes into the .gitattributes whose rule it has to overrule.</summary>
    public List<PolicyFileAddition> Additions() => InFiles(AttributeReader.FileName, Lines());

    /// <summary>The sections that have editors keep the ending that a checkout gives.</summary>
    public static List<PolicyFileAddition> ForEditorConfigs(IEnumerable<TrackedFile> files)
    {
        var lines = new List<(string Folder, string Text)>();
        var kinds = files
            .Where(file => file.DisagreesWithEditors)
            .GroupBy(
                file => (Folder: file.Policy.EditorConfigs.FolderOf(file.Path) ?? "", Ending: file.Pinned),
                file => file.Path
            );
        foreach (var kind in kinds)
        {
            var (folder, ending) = kind.Key;
            var others = files.Where(file => file.Content.HasEndings && file.Pinned != ending).Select(file => file.Path);
            var headers = PathPattern
                .Of([.. kind.Select(path => (path, PatternLimit.ItsType.Within(folder)))], [.. others])
                .Select(pattern => pattern.ForEditorConfig(folder));
            foreach (var header in headers.Where(header => !header.Any(char.IsControl)).Order(StringComparer.Ordinal))
                lines.AddRange((folder, header), (folder, $"end_of_line = {ending?.Key()}"));
        }
        return InFiles(EditorConfigs.FileName, lines);
    }

    private static List<PolicyFileAddition> InFiles(string name, IEnumerable<(string Folder, string Text)> lines) =>
        [
            .. lines
                .GroupBy(line => line.Folder, line => line.Text)
                .Select(file => new PolicyFileAddition(new(file.Key + name), [.. file])),
        ];

    /// <summary>A line in info/attributes hides which of the team's files decides, and then the nearest is taken.</summary>
    private string FolderOfRule(TrackedFile file, params string[] attributes) =>
        ruleFolders.Count == 0 || file.Path.Folders().LastOrDefault(ruleFolders.Contains) is not { } nearest ? ""
        : file.Policy.Lookup.Deciding(file.Path, attributes) is not { } rule ? ""
        : rule.Folder.Length > 0 || rule.File == AttributeReader.FileName ? rule.Folder
        : nearest;

    private List<(string Folder, string Text)> Lines()
    {
        if (Array.TrueForAll(_missing, missing => missing is null))
            return [];
        var members = files
            .Zip(_missing)
            .Where(file => file.Second is not null)
            .Select(file => new Member(file.First.Path, FolderOfRule(file.First, AboutEndings), file.Second!))
            .ToList();
        List<(string, string)>? fewest = null;
        foreach (var harmlessPerFile in HarmlessPerFile)
        {
            var lines = members
                .GroupBy(member => (member.Folder, Line: Widened(member.Missing.Attributes, harmlessPerFile > 0)))
                .SelectMany(same => LinesFor(same.Key.Line, same.Key.Folder, same, harmlessPerFile))
                .OrderBy(line => line.Rank)
                .ThenBy(line => line.Text, StringComparer.Ordinal)
                .Select(line => (line.Folder, line.Text))
                .ToList();
            fewest = fewest?.Count <= lines.Count ? fewest : lines;
            if (fewest.Count <= ReadableLines)
                break;
        }
        return fewest ?? [];
    }

    private static EndingAttributes Widened(EndingAttributes line, bool isWidened) => isWidened ? line.WithAutoText : line;

    private IEnumerable<(string Folder, string Text, int Rank)> LinesFor(
        EndingAttributes line,
        string folder,
        IEnumerable<Member> members,
        int harmlessPerFile
    )
    {
        var isWidened = harmlessPerFile > 0;
        var others = files
            .Zip(_missing)
            .Where(file => file.First.Path.Text.StartsWith(folder, StringComparison.Ordinal))
            .Select(file =>
                (file.First.Path, Effect: EffectOf(line, folder, file.First, file.Second?.Attributes, isWidened))
            )
            .Where(file => file.Effect != Effect.None)
            .ToLookup(file => isWidened && file.Effect == Effect.Harmless, file => file.Path);
        var stopsChecks = line.StopsConversion || line.OnlyKeepsBytes;
        var perMember = stopsChecks ? Math.Min(harmlessPerFile, MostUnconvertedPerFile) : harmlessPerFile;
        return PathPattern
            .Of(
                [.. members.Select(member => (member.Path, member.Missing.Limit.Within(folder)))],
                [.. others[false]],
                isWidened ? new([.. others[true]], perMember, AtAnyDepth: folder.Length == 0) : null
            )
            .Select(pattern =>
                (folder, Widened(line, pattern.IsWholeFolder).LineFor(pattern.ForAttributes(folder)), Math.Max(1, (int)line.Text))
            );
    }

    /// <summary>What a line that is made for other files would do to this one.</summary>
    private Effect EffectOf(EndingAttributes line, string folder, TrackedFile file, EndingAttributes? own, bool isWidened)
    {
        if ((own is null ? null : Widened(own, isWidened)) == line)
            return Effect.None;
        if (!line.OnlyKeepsBytes)
        {
            var isOverruled =
                own is { StopsConversion: true } && line is { Eol: not null, EolHooks: EolHooksAttribute.Unchanged };
            return own is null ? EffectOfConverting(line, file)
                : isOverruled && folder.Length == 0 ? Effect.None
                : Effect.Harmful;
        }

        // A .gitattributes further down, as a vendored library brings, has the last word anyway.
        if (line.EolHooks == EolHooksAttribute.Unchanged && FolderOfRule(file, "text").Length > folder.Length)
            return Effect.None;
        if (own is not null && (own.Text == TextAttribute.Binary || !own.States.Except(line.States).Any()))
            return Effect.None;
        var isLeftAlone = file.Policy.Attributes.Declared is { Mode: TextMode.Never } || line.Text == TextAttribute.Unchanged;
        if (own is null && (!file.Content.HasEndings || (isLeftAlone && (file.Policy.IsExemptByAttribute || file.KeepsItsBytes))))
            return Effect.None;
        var isRightAsStored = file.Need?.Ending is not { } ending || file.Content.Uniform == ending;
        return isWidened && isRightAsStored && file.Path.Folders().Any(DataFolders.Contains) ? Effect.Harmless : Effect.Harmful;
    }

    private static Effect EffectOfConverting(EndingAttributes line, TrackedFile file)
    {
        var hasItsEol =
            line.Eol is not null
            && file.IsConverted
            && file.Pinned == line.Eol
            && file.Content is { IsText: true, HasCrlf: false };
        if (file.Content.Length == 0 || (hasItsEol && line.EolHooks == EolHooksAttribute.Unchanged))
            return Effect.None;
        var isHarmless = line switch
        {
            { Text: TextAttribute.Auto, Eol: null } => file.Policy.ForcesText,
            { Text: TextAttribute.Auto, Eol: Ending.Lf, EolHooks: EolHooksAttribute.Unchanged } => TakesLf(file),
            _ => line == EndingAttributes.CheckedAsItIs
                && file is { Content.IsText: true, KeepsItsBytes: false, HasOwnRule: false }
                && file.Need?.Reason is null or DiskEndingReason.EditorConfigLf or DiskEndingReason.Prettier,
        };
        return isHarmless ? Effect.Harmless : Effect.Harmful;
    }

    /// <summary>Whether text=auto eol=lf overrules no choice of the team's, and takes no needed CR away.</summary>
    private static bool TakesLf(TrackedFile file) =>
        file.Policy is { IsExemptByAttribute: false, Required: not Ending.Crlf }
        && file.Pinned != Ending.Crlf
        && file.NeedWhenRead?.Ending != Ending.Crlf
        && (!file.KeepsItsBytes || (!file.IsMigration && (file.IsConverted || !file.Content.HasCrlf)));

    /// <param name="Folder">That of the .gitattributes which is to get its line.</param>
    private readonly record struct Member(RepoPath Path, string Folder, MissingAttributes Missing);
}
