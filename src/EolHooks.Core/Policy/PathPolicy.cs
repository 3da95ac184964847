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
    public bool ForcesText => Attributes.ForcesText;

    public ScanOptions StoredScan => new(Path, Attributes.MarkerSize, CountBytes: ForcesText);

    public ScanOptions WorkingScan =>
        new(Path, Attributes.MarkerSize, TextEncoding.FromName(Attributes.WorkingEncoding), CountBytes: true)
        {
            DeclaredFormat =
                Attributes.WorkingEncoding is { } name && !Encodings.CanRead(name) ? Encodings.NotAsciiCompatible : null,
        };

    /// <summary>Whether the result is known without the content. A filter's output may be an LFS pointer.</summary>
    public bool IsNeverRead =>
        Attributes.EolHooks == Attributes.Unset || (ExemptingAttribute() is not null && !Attributes.HasFilter && !ForcesText);

    public bool IsExemptByAttribute => Attributes.EolHooks == Attributes.Unset || ExemptingAttribute() is not null;

    public PathPolicy Validate() =>
        Attributes.EolHooks is null or Attributes.Set or Attributes.Unset || Required is not null
            ? this
            : throw new FailureException(new PolicyFailure.BadAttribute(Path, Attributes.Format(Attribute)));

    /// <summary>Why the file's endings are not checked, or null.</summary>
    public Exemption? Exemption(Scan content) =>
        ExemptionByFileAlone(content) ?? (ChecksumListOf(content) is { } list ? new Exemption.HasChecksum(list) : null);

    /// <summary>The exemptions that need no other file. Checksum lists are read only once there is a finding.</summary>
    public Exemption? ExemptionByFileAlone(Scan content)
    {
        if (Attributes.EolHooks == Attributes.Unset)
            return new Exemption.ByAttribute("-" + Attribute);
        if (content.Header.IsLfsPointer)
            return null;
        return ExemptingAttribute() is { } attribute ? new Exemption.ByAttribute(attribute)
            : content.Kind == ContentKind.Binary ? new Exemption.BinaryContent()
            : content.DataFormat is { } format && !IsOptedIn(content) ? new Exemption.DataFormat(format)
            : null;
    }

    public bool IsScript(Scan content, bool executable) =>
        content.Format is { IsScript: true }
        || (content.Header.HasShebang && (executable || Path.Extension is "" || content.Treatment == EndingTreatment.NeedsLf));

    /// <summary>Why the file is repaired only when it is named, or null.</summary>
    public AutoRepairExclusion? ExclusionOf(Scan content, bool executable)
    {
        var exclusion = ExclusionByType(content, executable);
        // A pointer stands in for its file, so that file's name says nothing about it.
        if (exclusion is null || (content.Header.IsLfsPointer && (Attributes.HasFilter || exclusion.Folder is null)))
            return null;
        return HasSpecificRule(Attribute, orItsFolder: true) ? null : exclusion;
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
        return declared.Checkout != Ending.Crlf
            && !HasSpecificRule("eol")
            && !HasSpecificRule("text")
            && !HasSpecificRule("crlf");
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
        return (differs && orItsFolder) || (Lookup.Deciding(Path, [attribute])?.IsSpecific ?? differs);
    }

    private AutoRepairExclusion? ExclusionByType(Scan content, bool executable)
    {
        if (content.Treatment == EndingTreatment.MayBeData)
            return new(ExclusionKind.PolyglotBatch, Path);
        var isScript = IsScript(content, executable);
        if (AutoRepairExclusion.Of(Path, isScript, isOwnCode: Linguist("vendored") == false) is { } byName)
            return byName;
        return Linguist("vendored") == true ? new(ExclusionKind.Vendored, Path)
            : Linguist("generated") == true ? new(ExclusionKind.Generated, Path)
            : content.IsCrOnly && !isScript && !AutoRepairExclusion.IsSourceCode(Path) ? new(ExclusionKind.LoneCrOnly, Path)
            : null;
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

    private string? ExemptingAttribute()
    {
        if (HasOptIn)
            return null;
        if (Attributes.HasFilter)
            return Attributes.Format("filter");
        if (Attributes.Declared is not { Mode: TextMode.Never } declared)
            return null;
        return Attributes["binary"] == Attributes.Set ? "binary"
            : IsUnsetHere("text") || IsUnsetHere("crlf") ? declared.Cause
            : null;
    }

    private bool IsUnsetHere(string name) => Attributes[name] == Attributes.Unset && DefaultAttributes[name] != Attributes.Unset;
}
