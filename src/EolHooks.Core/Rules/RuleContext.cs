using EolHooks.Core.Policy;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

/// <summary>What a rule receives. The expected ending is worked out only if a rule asks, and for most files none does.</summary>
public sealed class RuleContext(FileToCheck file)
{
    public FileToCheck Input => file;

    public Scan Content => file.Content;

    /// <summary>May have to look for checksum lists, so ask last.</summary>
    public bool IsExempt => file.Policy.Exemption(Content) is not null;

    public ExpectedEnding Expected => field ??= ExpectedEnding.For(file);

    /// <summary>
    /// How strictly the ending is expected, if the file has the other one throughout and that is not allowed. Else null.
    /// </summary>
    public EndingStrictness? ViolatedStrictness =>
        IsOpposite
        && Expected.Strictness != EndingStrictness.Preferred
        && !file.OldDamageBaselines.Any(baseline => baseline.Uniform == Content.Uniform)
            ? Expected.Strictness
            : null;

    /// <summary>
    /// The ending for a line that has none of the two. Where the other lines may stay as they are, it joins them.
    /// </summary>
    public ExpectedEnding ExpectedForStrayCrs =>
        IsOpposite && ViolatedStrictness is null && !Expected.IsByAutoCrlf
            ? Expected with
            {
                Ending = Expected.Ending.Other(),
                Source = EndingSource.OtherLines,
            }
            : Expected;

    /// <summary>The lines that have the ending which is not expected.</summary>
    public Occurrences Unexpected => Content.Of(Expected.Ending.Other());

    private bool IsOpposite => Content.Uniform is { } ending && ending != Expected.Ending;
}
