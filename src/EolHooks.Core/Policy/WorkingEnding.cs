using EolHooks.Core.Scans;

namespace EolHooks.Core.Policy;

/// <summary>The ending that is expected of a working file: the one that it needs on disk, or else git's.</summary>
internal static class WorkingEnding
{
    public static ExpectedEnding For(FileToCheck file)
    {
        var stored = ExpectedEnding.Stored(file);
        var byGit = AsCheckedOut(file, stored);
        if (DiskEnding.For(file) is not { Reason: not DiskEndingReason.EolAttribute } need)
            return byGit;
        if (need.Ending is not { } ending)
            return AsStored(file, need, byGit.Source == EndingSource.Checkout ? new(stored.Ending, stored.Source) : byGit);

        var needsAttribute = NextCheckout(file) == ending.Other();
        if (byGit.Ending == ending && byGit.Strictness != EndingStrictness.Preferred)
            return byGit with { NeedsAttribute = needsAttribute };
        // Stray endings are evened out first, to the ending that the commit hook will expect.
        if ((file.Content.Uniform is null || file.Content.Doubled.Any) && !CanBeRepairedAlone(file, need))
            return byGit;
        return Needed(ending, need) with { NeedsAttribute = needsAttribute };
    }

    /// <summary>Whether the file can get the ending that it needs, with no change to what git add would store.</summary>
    public static bool CanBeRepairedAlone(FileToCheck file, DiskEnding need)
    {
        if (need.Ending is not { } ending)
            return false;
        var stored = file.Baselines is [{ HasEndings: true } blob] ? blob.Majority
            : ExpectedEnding.Stored(file) is { IsRequired: true } required ? required.Ending
            : ending;
        return stored == ending || (stored == Ending.Lf && ConversionOf(file).Mode != TextMode.Never);
    }

    private static ExpectedEnding Needed(Ending ending, DiskEnding need) =>
        ExpectedEnding.Require(ending, EndingSource.DiskEnding) with { Disk = need };

    /// <summary>The user may mean any ending in such a file, so only the CRs that a checkout added are reported.</summary>
    private static ExpectedEnding AsStored(FileToCheck file, DiskEnding need, ExpectedEnding otherwise)
    {
        if (need.Reason != DiskEndingReason.EndingsAreData || file.Baselines is not [{ Lf.Any: true } blob])
            return otherwise;
        var isFromCheckout = NextCheckout(file) == Ending.Crlf || file.Content.Length == blob.Length + blob.Lf.Count;
        return isFromCheckout ? Needed(Ending.Lf, need) with { NeedsAttribute = true } : otherwise;
    }

    private static ExpectedEnding AsCheckedOut(FileToCheck file, ExpectedEnding stored)
    {
        var conversion = ConversionOf(file);
        if (stored.Ending == Ending.Crlf || !file.Policy.IsStoredAsBytes(file.Content) || !Converts(conversion, file))
            return stored;
        // Git would break this script on checkout. Doctor reports that, and no repair brings it about.
        if ((file.IsScript || file.Content.Header.IsLfsPointer) && conversion.Checkout == Ending.Crlf)
            return stored with { Strictness = EndingStrictness.Preferred };
        // Git reads these with either ending, and tools write them with LF, as init does.
        var isReadByGit = file.Path.Name is ".gitattributes" or ".gitignore" or ".gitmodules" or ".eolhooks";
        if (conversion.Checkout == Ending.Crlf && isReadByGit)
            return new(file.Content.Majority ?? Ending.Crlf, EndingSource.Majority);
        if (conversion.Checkout == Ending.Lf && file.Policy.KeepsCrlf(file.Content))
            return stored;
        return ExpectedEnding.Require(conversion.Checkout, EndingSource.Checkout);
    }

    private static Ending? NextCheckout(FileToCheck file) =>
        file.Baselines is not [{ Bytes: { } bytes } blob] ? null
        : ConversionOf(file).AddsCrOnCheckout(bytes) ? Ending.Crlf
        : blob.Uniform;

    private static Conversion ConversionOf(FileToCheck file) =>
        Conversion.Of(file.Policy.Attributes, file.Config ?? throw new ArgumentNullException(nameof(file)));

    private static bool Converts(Conversion conversion, FileToCheck file) =>
        conversion.Mode switch
        {
            TextMode.Auto when file.Baselines is [{ Bytes: ByteStats blob }] => !blob.HasCrlf && !blob.GitCallsBinary,
            TextMode.Auto => !file.Content.LoneCr.Any || file.Content.IsCrOnly,
            var mode => mode == TextMode.Always,
        };
}
