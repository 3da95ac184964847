using EolHooks.Core.Kinds;
using EolHooks.Core.Scanning;

namespace EolHooks.Core.Policy;

/// <summary>What the repository's own files say about one path.</summary>
/// <param name="Everywhere">The attributes of a made-up name at the root: those that "*" gives to every file.</param>
public sealed record PathPolicy(RepoPath Path, Attributes Attributes, Attributes Everywhere, EditorConfigs EditorConfigs)
{
    public const string Attribute = "eolhooks";

    public Ending? EditorConfig => EditorConfigs.EndOfLine(Path);

    public Ending? Required => Endings.Parse(Attributes.Own?.ToLowerInvariant());

    /// <summary>Whether git converts the file even if it is binary.</summary>
    public bool ForcesText => Attributes.Declared is { Mode: TextMode.Always };

    public ScanOptions StoredScan => new(Path, Attributes.MarkerSize, CountBytes: ForcesText);

    public ScanOptions WorkingScan =>
        new(Path, Attributes.MarkerSize, TextEncoding.FromName(Attributes.WorkingEncoding), CountBytes: true);

    /// <summary>Whether the verdict is known without the content. A filter's output may be an LFS pointer.</summary>
    public bool IsNeverRead =>
        Attributes.Own == Attributes.Unset || (AttributeExemption() is not null && !Attributes.HasFilter && !ForcesText);

    public PathPolicy Validate() =>
        Attributes.Own is null or Attributes.Set or Attributes.Unset || Required is not null
            ? this
            : throw new FailureException(
                $"{Path}: .gitattributes gives it {Attributes.Spell(Attribute)}. Accepted: eolhooks, -eolhooks, eolhooks=lf, eolhooks=crlf."
            );

    /// <summary>Why the file's endings are none of our business, or null.</summary>
    public string? Exemption(Scan content)
    {
        if (Attributes.Own == Attributes.Unset)
            return "it has the attribute -eolhooks";
        if (content.Opening.IsLfsPointer)
            return null;
        return AttributeExemption()
            ?? (content.Kind == ContentKind.Binary ? "its content is binary" : null)
            ?? (content.DataFormat is { } format && !IsOptedIn ? $"it is {format}, whose endings are data" : null);
    }

    public bool IsScript(Scan content, bool executable) =>
        content.Opening.HasShebang && (executable || Path.Extension.Length == 0 || content.Treatment == Treatment.NeedsLf);

    // "* eolhooks=lf" states the team's ending. It does not ask us to rewrite every patch, fixture and filtered file.
    private bool IsOptedIn => Attributes.Own is { } state && (state == Attributes.Set || state != Everywhere.Own);

    private string? AttributeExemption()
    {
        if (IsOptedIn)
            return null;
        if (Attributes.HasFilter)
            return $"it has the attribute {Attributes.Spell("filter")}";
        if (Attributes.Declared is not { Mode: TextMode.Never } declared)
            return null;
        return Attributes["binary"] == Attributes.Set ? "it has the attribute binary"
            : IsUnsetHere("text") || IsUnsetHere("crlf") ? $"it has the attribute {declared.Cause}"
            : null;
    }

    private bool IsUnsetHere(string name) => Attributes[name] == Attributes.Unset && Everywhere[name] != Attributes.Unset;
}
