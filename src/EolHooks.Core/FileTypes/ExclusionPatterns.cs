namespace EolHooks.Core.FileTypes;

/// <summary>One row of <see cref="FileTypeTable.Exclusions"/>. Each list has its items between spaces.</summary>
internal sealed record ExclusionPatterns(ExclusionKind Kind)
{
    /// <summary>In lower case, and without the - and _ that a real name may have.</summary>
    public string Folders { get; init; } = "";

    /// <summary>
    /// Words that a project's own classes use too, as in Billing/Vendors. With a capital, they count only at the top.
    /// </summary>
    public string CommonFolders { get; init; } = "";

    /// <summary>File names in any case, with * as a wildcard.</summary>
    public string Names { get; init; } = "";
}
