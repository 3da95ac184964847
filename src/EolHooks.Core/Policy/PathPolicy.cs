using EolHooks.Core.FileTypes;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Policy;

/// <summary>What the repository's own files say about one path.</summary>
/// <param name="DefaultAttributes">The attributes of a made-up name at the root: those that "*" gives to every file.</param>
public sealed record PathPolicy(RepoPath Path, Attributes Attributes, Attributes DefaultAttributes, EditorConfigs EditorConfigs)
{
    public const string Attribute = "eolhooks";

    public PolicyLookup Lookup { get; init; } = PolicyLookup.None;

    public Ending? EditorConfig => EditorConfigs.EndOfLine(Path);

    public Ending? Required => Endings.Parse(Attributes.EolHooks?.ToLowerInvariant());

    /// <summary>Whether git converts the file even if it is binary.</summary>
    public bool ForcesText => Attributes.Declared is { Mode: TextMode.Always };

    public ScanOptions StoredScan => new(Path, Attributes.MarkerSize, CountBytes: ForcesText);

    public ScanOptions WorkingScan =>
        new(Path, Attributes.MarkerSize, TextEncoding.FromName(Attributes.WorkingEncoding), CountBytes: true)
        {
            DeclaredFormat = Attributes.WorkingEncoding is { } name && !Encodings.CanRead(name) ? Encodings.NotAsciiCompatible : null,
        };

    /// <summary>Whether the verdict is known without the content. A filter's output may be an LFS pointer.</summary>
    public bool IsNeverRead =>
        Attributes.EolHooks == Attributes.Unset || (AttributeExemption() is not null && !Attributes.HasFilter && !ForcesText);

    public bool IsExemptByAttribute => Attributes.EolHooks == Attributes.Unset || AttributeExemption() is not null;

    public PathPolicy Validate() =>
        Attributes.EolHooks is null or Attributes.Set or Attributes.Unset || Required is not null
            ? this
            : throw new FailureException(
                $"{Path}: .gitattributes gives it {Attributes.Format(Attribute)}. Accepted: eolhooks, -eolhooks, eolhooks=lf, eolhooks=crlf."
            );

    /// <summary>Why the file's endings are none of our business, or null.</summary>
    public string? Exemption(Scan content) =>
        ExemptionByFileAlone(content) ?? (ChecksumListOf(content) is { } list ? $"{list} vouches for its exact bytes" : null);

    /// <summary>The exemptions that cost no look at other files. That look can wait until there is a finding.</summary>
    public string? ExemptionByFileAlone(Scan content)
    {
        if (Attributes.EolHooks == Attributes.Unset)
            return "it has the attribute -eolhooks";
        if (content.Header.IsLfsPointer)
            return null;
        return AttributeExemption()
            ?? (content.Kind == ContentKind.Binary ? "its content is binary" : null)
            ?? (content.DataFormat is { } format && !IsOptedIn(content) ? $"it is {format}, whose endings are data" : null);
    }

    public bool IsScript(Scan content, bool executable) =>
        content.Format is { IsScript: true }
        || (content.Header.HasShebang && (executable || Path.Extension.Length == 0 || content.Treatment == EndingTreatment.NeedsLf));

    /// <summary>Why the file's bytes may be meant as they are, or null.</summary>
    public AutoRepairExclusion? ExclusionOf(Scan content, bool executable)
    {
        if (Attributes.EolHooks is not null && HasSpecificRule(Attribute, orItsFolder: true))
            return null;
        if (content is { Treatment: EndingTreatment.MayBeData, Format: { } format })
            return new(format.What, Path);
        return AutoRepairExclusion.Of(Path, IsScript(content, executable), isOwnCode: Linguist("vendored") == false)
            ?? (Linguist("vendored") == true ? new AutoRepairExclusion(AutoRepairExclusion.Vendored, Path) : null)
            ?? (Linguist("generated") == true ? new AutoRepairExclusion("generated", Path) : null);
    }

    /// <summary>
    /// Whether the file needs CRLF, and no rule that means this file says otherwise or gives it back on checkout.
    /// </summary>
    public bool KeepsCrlf(Scan content)
    {
        if (content.Treatment != EndingTreatment.NeedsCrlf || Required == Ending.Crlf)
            return false;
        if (HasOwnLf || (Required == Ending.Lf && HasSpecificRule(Attribute)))
            return false;
        if (Attributes.Declared is not { Mode: not TextMode.Never } declared || !IsStoredAsBytes(content))
            return true;
        return declared.Checkout != Ending.Crlf && !HasSpecificRule("eol") && !HasSpecificRule("text") && !HasSpecificRule("crlf");
    }

    /// <summary>Whether a rule for this very path asks for LF on disk.</summary>
    public bool HasOwnLf =>
        (Attributes.Declared?.Checkout == Ending.Lf && HasSpecificRule("eol"))
        || (Required == Ending.Lf && HasSpecificRule(Attribute) && Attributes.Declared?.Checkout != Ending.Crlf)
        || (EditorConfig == Ending.Lf && EditorConfigs.HasSpecificSection(Path));

    /// <summary>Git takes UTF-16 for binary, unless working-tree-encoding has it stored as UTF-8.</summary>
    public bool IsStoredAsBytes(Scan content) => !content.Encoding.IsWide || Attributes.WorkingEncoding is not null;

    /// <summary>Whether the path has an attribute from a rule about it, and not from one for every file.</summary>
    public bool HasSpecificRule(string attribute, bool orItsFolder = false)
    {
        if (Attributes[attribute] is not { } state)
            return false;
        var differs = state != DefaultAttributes[attribute];
        return (differs && orItsFolder) || (Lookup.HasSpecificRule(Path, attribute) ?? differs);
    }

    // "* eolhooks=lf" states the team's ending. It does not ask us to rewrite every patch, fixture and filtered file.
    private bool HasOptIn => Attributes.EolHooks is { } state && (state == Attributes.Set || state != DefaultAttributes.EolHooks);

    private bool IsOptedIn(Scan content) => HasOptIn && content.Treatment != EndingTreatment.NotAsciiCompatible;

    private RepoPath? ChecksumListOf(Scan content) =>
        HasOptIn || content.Header.IsLfsPointer ? null : Lookup.Checksums.Covering(Path);

    /// <summary>
    /// Null where nothing is said, or the same of every file, which is only a way to steer GitHub's language count.
    /// </summary>
    private bool? Linguist(string word) =>
        Attributes["linguist-" + word] is { } state && state != DefaultAttributes["linguist-" + word]
            ? state is Attributes.Set or "true"
            : null;

    private string? AttributeExemption()
    {
        if (HasOptIn)
            return null;
        if (Attributes.HasFilter)
            return $"it has the attribute {Attributes.Format("filter")}";
        if (Attributes.Declared is not { Mode: TextMode.Never } declared)
            return null;
        return Attributes["binary"] == Attributes.Set ? "it has the attribute binary"
            : IsUnsetHere("text") || IsUnsetHere("crlf") ? $"it has the attribute {declared.Cause}"
            : null;
    }

    private bool IsUnsetHere(string name) => Attributes[name] == Attributes.Unset && DefaultAttributes[name] != Attributes.Unset;
}
