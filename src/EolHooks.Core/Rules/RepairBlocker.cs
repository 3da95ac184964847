using EolHooks.Core.FileTypes;

namespace EolHooks.Core.Rules;

/// <summary>Why a finding has no repair.</summary>
public abstract record RepairBlocker
{
    /// <summary>Only the user knows what the file should hold.</summary>
    public sealed record ManualEdit : RepairBlocker;

    public sealed record TooLarge : RepairBlocker;

    public sealed record NeedsExplicitPath(ExclusionKind Kind) : RepairBlocker;

    /// <summary>The file's recent history has the new ending, so to convert it back would be a flip.</summary>
    public sealed record EstablishedEnding : RepairBlocker;

    /// <summary>The path has eolhooks=crlf, and this attribute makes git store LF.</summary>
    public sealed record ContradictoryAttribute(string Attribute) : RepairBlocker;

    /// <summary>Git converts binary content until .gitattributes has this line.</summary>
    public sealed record NeedsAttributeLine(string Line) : RepairBlocker;

    /// <summary>A working file can get the ending that it needs only together with a new attribute.</summary>
    public sealed record NeedsAttribute : RepairBlocker;

    /// <summary>The blob of a working file has the damage too, so git would show the repaired file as modified.</summary>
    public sealed record AlsoStored : RepairBlocker;

    public sealed record NotWritten(WriteRefusal Refusal) : RepairBlocker;
}
