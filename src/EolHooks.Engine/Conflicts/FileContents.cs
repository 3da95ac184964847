using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

/// <summary>Loads and converts the versions of a file, for every kind of conflict.</summary>
internal static class FileContents
{
    /// <summary>Reads the small blobs in one batch. Null for one that is over the limit.</summary>
    public static LazyContent?[] LoadLazily(this Repository repository, IReadOnlyList<string> ids)
    {
        var contents = new LazyContent?[ids.Count];
        repository.Blobs.ReadAll([.. ids.Select(id => new StoredFile(id))], (place, content, size) =>
        {
            if (size > Limits.InMemory)
            {
                contents[place] = size > Limits.Repair ? null : new(() => repository.Blobs.Load([ids[place]], size)![0]);
                return;
            }
            var bytes = new byte[size];
            content.ReadExactly(bytes);
            contents[place] = LazyContent.Of(bytes);
        });
        return contents;
    }

    /// <summary>What a checkout would write.</summary>
    public static byte[] CheckedOut(this Repository repository, PathPolicy policy, byte[] stored) =>
        policy.Attributes.TransformsContent
            ? Filters.ToWorking(repository, policy.Path, stored)
            : Conversion.Of(policy.Attributes, repository.Config.Conversion).ToWorking(stored);

    /// <summary>Ignores line endings, since the file may have been checked out under other attributes.</summary>
    public static bool IsEdited(this Repository repository, PathPolicy policy, byte[]? working, byte[] stored) =>
        working is not null
        && !ByteConversion.StripCr(working).AsSpan().SequenceEqual(ByteConversion.StripCr(repository.CheckedOut(policy, stored)));

    /// <summary>Why git's conversion of this path cannot be repeated here, or null.</summary>
    public static ResolutionReason? WhyNotConvertible(this PathPolicy policy) =>
        policy.Attributes.HasFilter ? new ResolutionReason.HasAttribute(policy.Attributes.Format("filter"))
        : policy.Attributes.TransformsContent && !RawText.IsUtf8(policy.Path.Text)
            ? new ResolutionReason.Left(LeftReason.NameNotUtf8)
        : null;

    /// <summary>Why a <see cref="MergePlan"/> must not touch these sides, or null.</summary>
    public static ResolutionReason? WhyNotUnify(this PathPolicy policy, MergeSides<Scan> sides)
    {
        if (sides.All.Select(policy.Exemption).FirstOrDefault(exemption => exemption is not null) is { } exemption)
            return new ResolutionReason.Exempt(exemption);
        if (!sides.All.All(scan => scan.IsText))
            return LeftReason.DamagedUtf16;
        return MergePlan.Encodings(sides) is [var one, var other, ..] ? new ResolutionReason.TwoEncodings(one, other) : null;
    }
}
