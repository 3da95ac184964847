using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;

namespace EolHooks.Engine.Checks;

/// <summary>
/// A file without damage needs its baseline only to rule out a flip, and the baseline's first terminator mostly does that.
/// </summary>
internal static class FlipPrecheck
{
    public static bool AppliesTo(FileToCheck file)
    {
        if (file.Content is not { Uniform: not null, Encoding.IsWide: false, Format: null or { Parts: DataParts.None } })
            return false;
        var context = new RuleContext(file);
        return RuleRegistry.All.All(rule => rule is FlippedRule || !rule.NeedsBaselines(context));
    }

    /// <summary>Whether the first line of a baseline has this ending. The baseline then had it, or was mixed.</summary>
    public static bool RulesOutFlip(Ending? ending, ReadOnlySpan<byte> prefix)
    {
        var end = prefix.IndexOf((byte)'\n');
        if (end < 0 || prefix[..end].Contains((byte)0) || TextEncoding.FromBom(prefix) is { IsWide: true })
            return false;
        return ending == (end > 0 && prefix[end - 1] == '\r' ? Ending.Crlf : Ending.Lf);
    }
}
