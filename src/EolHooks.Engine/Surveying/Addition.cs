using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Scanning;
using EolHooks.Git.Converting;

namespace EolHooks.Engine.Surveying;

/// <summary>Lines for the end of one .gitattributes or .editorconfig.</summary>
public sealed record Addition(RepoPath File, IReadOnlyList<string> Lines)
{
    internal static readonly string[] AboutEndings = ["text", "eol", "crlf", "binary", "filter", PathPolicy.Attribute];

    /// <summary>Lines for its start, where the existing rules still win over them.</summary>
    public IReadOnlyList<string> First { get; init; } = [];

    /// <summary>The existing lines stay as they are. A BOM goes from a .gitattributes, since git would misread it.</summary>
    /// <param name="ending">For a file that has none yet.</param>
    public byte[] ApplyTo(byte[] existing, Ending ending)
    {
        var hasCrlf = existing.Contains((byte)'\n') ? ByteStats.Of(existing).HasCrlf : ending == Ending.Crlf;
        byte[] Join(IEnumerable<string> lines) => RawText.Encode(string.Concat(lines.Select(line => line + (hasCrlf ? "\r\n" : "\n"))));

        var isAttributes = File.Name is AttributeReader.FileName;
        var body = isAttributes && existing is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : existing;
        var gap = (body is [.., not (byte)'\n'] && Lines.Count > 0 ? 1 : 0) + (isAttributes ? 0 : 1);
        return [.. Join(First), .. body, .. Join([.. Enumerable.Repeat("", gap), .. Lines])];
    }

    /// <summary>The lines that give each file what it needs, each in the .gitattributes whose rule it has to overrule.</summary>
    /// <param name="unread">Other paths, which no line may match.</param>
    internal static List<Addition> ToAttributes(IReadOnlyList<Subject> files, Func<Subject, Need?> needOf, IReadOnlyList<RepoPath> unread)
    {
        var needs = files.Select(file => (File: file, Need: needOf(file))).ToList();
        var lines = new List<(string Folder, string Line)>();
        foreach (var kind in needs.Where(file => file.Need is not null).GroupBy(file => file.Need!.States))
        {
            var need = kind.First().Need!;
            List<RepoPath> others = [.. needs.Where(file => !Suits(need, file.File, file.Need)).Select(file => file.File.Path), .. unread];
            foreach (var place in kind.GroupBy(file => file.File.Policy.Surroundings.Deciding(file.File.Path, AboutEndings)?.Folder ?? ""))
            {
                var covers = Covers([.. place.Select(file => (file.File.Path, file.Need!.Reach))], others, place.Key);
                lines.AddRange(covers.Select(cover => (place.Key, $"{cover.ForAttributes(place.Key)} {kind.Key}")));
            }
        }
        return [.. lines.GroupBy(line => line.Folder, line => line.Line).Select(file => new Addition(new(file.Key + AttributeReader.FileName), [.. file.Order(StringComparer.Ordinal)]))];
    }

    /// <summary>The sections that have editors keep the ending that a checkout gives.</summary>
    internal static List<Addition> ToEditorConfigs(IReadOnlyList<Subject> files)
    {
        var lines = new List<(string Folder, string Line)>();
        var kinds = files.Where(Checkouts.DisagreesWithEditors).GroupBy(file => (Folder: file.Policy.EditorConfigs.FolderOf(file.Path) ?? "", Ending: Checkouts.Pinned(file)));
        foreach (var kind in kinds)
        {
            var (folder, ending) = kind.Key;
            List<RepoPath> others = [.. files.Where(file => file.Content.HasEndings && Checkouts.Pinned(file) != ending).Select(file => file.Path)];
            var headers = Covers([.. kind.Select(file => (file.Path, Reach.ItsType))], others, folder).Select(cover => cover.ForEditorConfig(folder));
            foreach (var header in headers.Where(header => !header.Any(char.IsControl)).Order(StringComparer.Ordinal))
                lines.AddRange((folder, header), (folder, $"end_of_line = {ending?.Key()}"));
        }
        return [.. lines.GroupBy(line => line.Folder, line => line.Line).Select(file => new Addition(new(file.Key + EditorConfigs.FileName), [.. file]))];
    }

    /// <summary>Whether a line made for other files may match this one too.</summary>
    private static bool Suits(Need line, Subject file, Need? own)
    {
        if (own is not null)
            return own.States == line.States || (line.OnlyKeeps && (own.States == "binary" || line.States.Split(' ').Contains(own.States)));
        if (!line.OnlyKeeps)
            return file.Content.Length == 0;
        var isLeftAlone = file.Policy.Attributes.Declared is { Mode: TextMode.Never } || line.States == "-eolhooks";
        return !file.Content.IsText || !file.Content.HasEndings || (isLeftAlone && (file.Policy.IsExemptByAttribute || Need.IsKept(file)));
    }

    /// <summary>A file below the root can only speak of its own folder.</summary>
    private static IEnumerable<Cover> Covers(List<(RepoPath Path, Reach Reach)> members, List<RepoPath> others, string folder)
    {
        Reach Within(Reach reach) => folder.Length == 0 ? reach : reach with { Folder = reach.Folder?.Length < folder.Length ? folder : reach.Folder, Name = null };

        return Cover.Of(members.ConvertAll(member => (member.Path, Within(member.Reach))), others);
    }
}
