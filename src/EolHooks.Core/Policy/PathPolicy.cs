using EolHooks.Core.FileTypes;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Policy;

/// <summary>What the repository's own files say about one path.</summary>
/// <param name="Everywhere">The attributes of a made-up name at the root: those that "*" gives to every file.</param>
public sealed record PathPolicy(RepoPath Path, Attributes Attributes, Attributes Everywhere, EditorConfigs EditorConfigs)
{
    public const string Attribute = "eolhooks";

    public PolicyLookup Surroundings { get; init; } = PolicyLookup.None;

    public Ending? EditorConfig => EditorConfigs.EndOfLine(Path);

    public Ending? Required => Endings.Parse(Attributes.Own?.ToLowerInvariant());

    /// <summary>Whether git converts the file even if it is binary.</summary>
    public bool ForcesText => Attributes.Declared is { Mode: TextMode.Always };

    public ScanOptions StoredScan => new(Path, Attributes.MarkerSize, CountBytes: ForcesText);

    public ScanOptions WorkingScan =>
        new(Path, Attributes.MarkerSize, TextEncoding.FromName(Attributes.WorkingEncoding), CountBytes: true)
        {
            DeclaredFormat = Attributes.WorkingEncoding is { } name && !Encodings.CanRead(name) ? Encodings.Foreign : null,
        };

    /// <summary>Whether the verdict is known without the content. A filter's output may be an LFS pointer.</summary>
    public bool IsNeverRead =>
        Attributes.Own == Attributes.Unset || (AttributeExemption() is not null && !Attributes.HasFilter && !ForcesText);

    public bool IsExemptByAttribute => Attributes.Own == Attributes.Unset || AttributeExemption() is not null;

    public PathPolicy Validate() =>
        Attributes.Own is null or Attributes.Set or Attributes.Unset || Required is not null
            ? this
            : throw new FailureException(
                $"{Path}: .gitattributes gives it {Attributes.Spell(Attribute)}. Accepted: eolhooks, -eolhooks, eolhooks=lf, eolhooks=crlf."
            );

    /// <summary>Why the file's endings are none of our business, or null.</summary>
    public string? Exemption(Scan content) =>
        ExemptionAtSight(content) ?? (VouchedForBy(content) is { } list ? $"{list} vouches for its exact bytes" : null);

    /// <summary>The exemptions that cost no look at other files. That look can wait until there is a finding.</summary>
    public string? ExemptionAtSight(Scan content)
    {
        if (Attributes.Own == Attributes.Unset)
            return "it has the attribute -eolhooks";
        if (content.Opening.IsLfsPointer)
            return null;
        return AttributeExemption()
            ?? (content.Kind == ContentKind.Binary ? "its content is binary" : null)
            ?? (content.DataFormat is { } format && !IsOptedIn(content) ? $"it is {format}, whose endings are data" : null);
    }

    public bool IsScript(Scan content, bool executable) =>
        content.Format is { IsScript: true }
        || (content.Opening.HasShebang && (executable || Path.Extension.Length == 0 || content.Treatment == EndingTreatment.NeedsLf));

    /// <summary>Why the file's bytes may be meant as they are, or null.</summary>
    public AutoRepairExclusion? DoubtAbout(Scan content, bool executable)
    {
        if (Attributes.Own is not null && SinglesOut(Attribute, orItsFolder: true))
            return null;
        if (content is { Treatment: EndingTreatment.Doubtful, Format: { } format })
            return new(format.What, Path);
        return AutoRepairExclusion.About(Path, IsScript(content, executable), isOwnCode: Linguist("vendored") == false)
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
        if (HasOwnLf || (Required == Ending.Lf && SinglesOut(Attribute)))
            return false;
        if (Attributes.Declared is not { Mode: not TextMode.Never } declared || !IsStoredAsBytes(content))
            return true;
        return declared.Checkout != Ending.Crlf && !SinglesOut("eol") && !SinglesOut("text") && !SinglesOut("crlf");
    }

    /// <summary>Whether a rule for this very path asks for LF on disk.</summary>
    public bool HasOwnLf =>
        (Attributes.Declared?.Checkout == Ending.Lf && SinglesOut("eol"))
        || (Required == Ending.Lf && SinglesOut(Attribute) && Attributes.Declared?.Checkout != Ending.Crlf)
        || (EditorConfig == Ending.Lf && EditorConfigs.SinglesOut(Path));

    /// <summary>Git takes UTF-16 for binary, unless working-tree-encoding has it stored as UTF-8.</summary>
    public bool IsStoredAsBytes(Scan content) => !content.Encoding.IsWide || Attributes.WorkingEncoding is not null;

    /// <summary>Whether the path has an attribute from a rule about it, and not from one for every file.</summary>
    public bool SinglesOut(string attribute, bool orItsFolder = false)
    {
        if (Attributes[attribute] is not { } state)
            return false;
        var differs = state != Everywhere[attribute];
        return (differs && orItsFolder) || (Surroundings.SinglesOut(Path, attribute) ?? differs);
    }

    // "* eolhooks=lf" states the team's ending. It does not ask us to rewrite every patch, fixture and filtered file.
    private bool HasOptIn => Attributes.Own is { } state && (state == Attributes.Set || state != Everywhere.Own);

    private bool IsOptedIn(Scan content) => HasOptIn && content.Treatment != EndingTreatment.Foreign;

    private RepoPath? VouchedForBy(Scan content) =>
        HasOptIn || content.Opening.IsLfsPointer ? null : Surroundings.Checksums.Covering(Path);

    /// <summary>
    /// Null where nothing is said, or the same of every file, which is only a way to steer GitHub's language count.
    /// </summary>
    private bool? Linguist(string word) =>
        Attributes["linguist-" + word] is { } state && state != Everywhere["linguist-" + word]
            ? state is Attributes.Set or "true"
            : null;

    private string? AttributeExemption()
    {
        if (HasOptIn)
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
