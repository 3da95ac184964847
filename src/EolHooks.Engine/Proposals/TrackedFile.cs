using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Proposals;

/// <summary>Files whose ending on disk is a matter of choice. Doctor only notes them, and changes them only when asked.</summary>
public enum NotedFiles
{
    Migrations,
    TestData,
    EditorConfigCrlf,
}

/// <summary>A stored file, and what a checkout will make of it.</summary>
/// <param name="NeedWhenRead">Worked out once, since that is slow. See <see cref="Need"/>.</param>
/// <param name="KeepsItsBytes">Whether its bytes are, or may be, data.</param>
public sealed record TrackedFile(TreeEntry Blob, FileToCheck Input, DiskEnding? NeedWhenRead, bool KeepsItsBytes)
{
    private static readonly ByteStats NoBytes = ByteStats.Of([]);

    public RepoPath Path => Input.Path;

    public PathPolicy Policy => Input.Policy;

    public Scan Content => Input.Content;

    /// <summary>What the file needs on disk. An .editorconfig that the attributes contradict asks for nothing.</summary>
    public DiskEnding? Need =>
        NeedWhenRead is { Reason: DiskEndingReason.EditorConfigLf or DiskEndingReason.EditorConfigCrlf, Ending: { } asked }
        && Pinned == asked.Other()
            ? null
            : NeedWhenRead;

    public NotedFiles? Noted =>
        Need?.Reason switch
        {
            DiskEndingReason.EditorConfigCrlf => NotedFiles.EditorConfigCrlf,
            DiskEndingReason.MayBeData => IsMigration ? NotedFiles.Migrations : NotedFiles.TestData,
            _ => null,
        };

    public bool IsMigration => KeepsItsBytes && Input.Exclusion?.Kind == ExclusionKind.Migration;

    /// <summary>Whether attributes have git convert the file in every clone.</summary>
    public bool IsConverted => Policy.Attributes.Declared is { Mode: not TextMode.Never };

    /// <summary>The ending that attributes ask for on every disk, if they do.</summary>
    public Ending? Pinned => IsConverted ? Policy.Attributes.Declared?.Checkout : Policy.Required;

    /// <summary>Whether some rule about endings is for this file, and not for every file.</summary>
    public bool HasOwnRule =>
        Array.Exists(PolicyLineBuilder.AboutEndings, name => Policy.Attributes[name] != Policy.DefaultAttributes[name]);

    public bool IsAlwaysModified =>
        Content is { IsText: true, Encoding.IsWide: false, Bytes.HasCrlf: true }
        && Policy is { ForcesText: true, Attributes.HasFilter: false };

    /// <summary>Text with UTF-16 appended is left out, since it needs a repair and no attribute.</summary>
    public bool IsConvertedBinary => BinaryAsTextRule.IsExposed(Policy, Content) && !Content.EncodingSigns.IsUtf16Appended;

    /// <summary>Whether no attribute can give the file its ending, since git only ever adds CRs on checkout.</summary>
    public bool IsStoredWrongly =>
        Need is { Ending: not null } need && Content.HasCrlf && (need.Ending == Ending.Lf || Content.IsMixed);

    /// <summary>Where the attributes are what is wrong, the file has a <see cref="Need"/> that says so.</summary>
    public bool DisagreesWithEditors =>
        Pinned is { } pinned
        && Content.HasEndings
        && Policy.EditorConfig == pinned.Other()
        && Need?.Ending != pinned.Other()
        && !KeepsItsBytes
        && Policy.Exemption(Content) is null;

    public static TrackedFile Of(TreeEntry blob, FileToCheck file)
    {
        var (need, policy, content) = (DiskEnding.For(file), file.Policy, file.Content);
        var isTypeHidden = need is null
            ? policy.IsExemptByAttribute || !content.IsText || content.Encoding.IsWide
            : need.Reason == DiskEndingReason.EolAttribute || policy.Attributes["eol"] != policy.DefaultAttributes["eol"];
        var keepsItsBytes = need is { Ending: null } || (isTypeHidden && MayBeData(file));
        return new(blob, file, NeedOf(file, need, keepsItsBytes), keepsItsBytes);
    }

    /// <summary>The same file, with the same needs, under planned attributes.</summary>
    public TrackedFile Under(PathPolicy policy) => this with { Input = Input with { Policy = policy } };

    public bool GetsCrOnCheckout(Conversion conversion) => conversion.AddsCrOnCheckout(Content.Bytes ?? NoBytes);

    /// <summary>Whether a checkout in any of these clones leaves the file without the ending that it needs.</summary>
    public bool IsCheckedOutWrongly(IReadOnlyList<CloneConfig> clones) =>
        Need is { } need
        && clones.Any(clone =>
            GetsCrOnCheckout(Conversion.Of(Policy.Attributes, clone)) ? need.Ending != Ending.Crlf
            : need.Ending == Ending.Crlf ? Content.Lf.Any
            : need.Ending == Ending.Lf && Content.HasCrlf
        );

    private static bool MayBeData(FileToCheck file) =>
        (!file.Policy.IsExemptByAttribute && file.Content.IsText && file.Policy.Exemption(file.Content) is not null)
        || (file.Content.Kind != ContentKind.Binary && file.Exclusion is not null);

    /// <summary>
    /// Doctor says nothing about a file's own eol=, unless that breaks a script. A script that is stored with LF is meant to run,
    /// also in a vendor or tests folder.
    /// </summary>
    private static DiskEnding? NeedOf(FileToCheck file, DiskEnding? need, bool keepsItsBytes) =>
        need?.Reason switch
        {
            DiskEndingReason.EolAttribute or DiskEndingReason.MayBeData
                when file.IsScript && !(keepsItsBytes && file.Content.HasCrlf) => new(DiskEndingReason.Script, Ending.Lf),
            DiskEndingReason.MayBeData when file.Content is { Header.HasShebang: true, Uniform: Ending.Lf, DataFormat: null } =>
                new(DiskEndingReason.Shebang, Ending.Lf),
            DiskEndingReason.EolAttribute => null,
            _ => need,
        };
}
