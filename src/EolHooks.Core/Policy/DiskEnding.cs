using EolHooks.Core.FileTypes;

namespace EolHooks.Core.Policy;

/// <summary>Why a file needs an ending on disk. The first that applies decides.</summary>
public enum DiskEndingReason
{
    /// <summary>The file has eol=, or its own eolhooks=crlf. Where its type needs the same ending, that is the reason.</summary>
    EolAttribute,
    EndingsAreData,

    /// <summary>Its endings may be data, as in a golden file or a migration.</summary>
    MayBeData,

    /// <summary>A script as the commit hook knows it, which must be stored with LF too.</summary>
    Script,
    CrlfFormat,

    /// <summary>Any other file that starts with #!/.</summary>
    Shebang,
    ReadByShell,
    EditorConfigLf,
    Prettier,
    EditorConfigCrlf,
}

/// <summary>The ending that a file needs on disk in order to work. Every command that looks at the disk asks here.</summary>
/// <param name="Ending">Null where the file needs the bytes that are stored.</param>
public sealed record DiskEnding(DiskEndingReason Reason, Ending? Ending)
{
    /// <summary>Null where either ending will do, as for ordinary source code.</summary>
    /// <param name="file">Its stored version, or the one on disk.</param>
    public static DiskEnding? For(FileToCheck file)
    {
        var (policy, content) = (file.Policy, file.Content);
        if (!content.IsText || content.Header.IsLfsPointer || !policy.IsStoredAsBytes(content))
            return null;
        if (policy.Attributes is { HasFilter: true } or { EolHooks: Attributes.Unset })
            return null;
        if (policy.IsExemptByAttribute)
            return content.DataFormat is null ? null : ByType(file);

        var byType = ByType(file);
        var eol = policy.Attributes.Declared is { Mode: not TextMode.Never } declared ? declared.Checkout : null;
        if (eol is not null)
        {
            // A line for every file decides only where the type of the file does not.
            var typeDecides = byType is not null && (byType.Ending == eol || !policy.HasSpecificRule("eol"));
            return typeDecides ? byType : ByTools(policy, eol) ?? new(DiskEndingReason.EolAttribute, eol);
        }
        if (policy.Required != Core.Ending.Crlf)
            return byType ?? ByTools(policy, null);
        return byType is { Reason: DiskEndingReason.Shebang or DiskEndingReason.ReadByShell }
            && policy.HasSpecificRule(PathPolicy.Attribute)
            ? new(DiskEndingReason.EolAttribute, Core.Ending.Crlf)
            : byType;
    }

    private static DiskEnding? ByType(FileToCheck file)
    {
        var (policy, content) = (file.Policy, file.Content);
        // Signing tools write CRLF. If git has stored such a file with LF, the checkout with CRLF is the one that is valid.
        if (content.DataFormat is FormatId.SignedScript or FormatId.SignedJarManifest or FormatId.JarSignature)
            return new(DiskEndingReason.MayBeData, null);
        if (policy.Exemption(content) is not null)
            return new(DiskEndingReason.EndingsAreData, null);
        if (file.Exclusion is not null)
            return new(DiskEndingReason.MayBeData, null);
        if (file.IsScript)
            return new(DiskEndingReason.Script, Core.Ending.Lf);
        if (content.Treatment == EndingTreatment.NeedsCrlf && !policy.HasOwnLf)
            return new(DiskEndingReason.CrlfFormat, Core.Ending.Crlf);
        if (content.Header.HasShebang)
            return new(DiskEndingReason.Shebang, Core.Ending.Lf);
        return content.Treatment is EndingTreatment.NeedsLf or EndingTreatment.NeedsLfOnDisk
            ? new(DiskEndingReason.ReadByShell, Core.Ending.Lf)
            : null;
    }

    /// <param name="eol">The file's eol attribute. A tool that asks for the other ending does not count.</param>
    private static DiskEnding? ByTools(PathPolicy policy, Ending? eol)
    {
        var editors = policy.EditorConfig;
        DiskEnding? need =
            editors == Core.Ending.Lf ? new(DiskEndingReason.EditorConfigLf, editors)
            : policy.Lookup.Prettier.AsksForLf(policy.Path, editors) ? new(DiskEndingReason.Prettier, Core.Ending.Lf)
            : editors == Core.Ending.Crlf ? new(DiskEndingReason.EditorConfigCrlf, editors)
            : null;
        return eol is null || need?.Ending == eol ? need : null;
    }
}
