using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;

namespace EolHooks.Engine.AttributeEdits;

public sealed record SkippedFile(RepoPath Path, NotConverted Why);

/// <summary>Why convert leaves a file as it is.</summary>
public abstract record NotConverted
{
    public sealed record Exempt(Exemption Exemption) : NotConverted;

    public sealed record Excluded(AutoRepairExclusion Exclusion) : NotConverted;

    public sealed record NeedsCrlf(FormatId? Format) : NotConverted;

    /// <summary>A line that is about fewer files than the user named gives it another ending.</summary>
    public sealed record OwnAttribute(AttributeSource Source) : NotConverted;

    public sealed record OwnEditorConfigSection : NotConverted;

    public sealed record DamagedUtf16 : NotConverted;

    public sealed record TooLarge : NotConverted;

    public sealed record NeedsOtherEnding(ExpectedEnding Expected) : NotConverted;
}
