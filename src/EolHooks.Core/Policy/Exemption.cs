using EolHooks.Core.FileTypes;

namespace EolHooks.Core.Policy;

/// <summary>Why the endings of a file are not checked.</summary>
public abstract record Exemption
{
    /// <param name="Attribute">As a .gitattributes line spells it.</param>
    public sealed record ByAttribute(string Attribute) : Exemption;

    public sealed record BinaryContent : Exemption;

    public sealed record DataFormat(FormatId Format) : Exemption;

    /// <param name="List">The checksum list or signature that covers the file.</param>
    public sealed record HasChecksum(RepoPath List) : Exemption;
}
