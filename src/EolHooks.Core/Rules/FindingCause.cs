namespace EolHooks.Core.Rules;

/// <summary>What has happened to a file, where the rule's name does not say it.</summary>
public enum FindingCause
{
    /// <summary>merge=union kept the lines twice, once with each ending.</summary>
    UnionDoubled,

    /// <summary>The same, after that merge was made again.</summary>
    UnionRemerged,
    LostLoneCrs,

    /// <summary>The change takes back the flip of <see cref="Finding.FlippedBy"/>.</summary>
    FlippedBack,

    /// <summary>The attributes are right now, but git removed CRs from the blob when it was added.</summary>
    AlteredWhenAdded,
    Utf16Appended,
    BecameUtf16,
    BecameUtf32,
    LostCodePageLetters,
    BomBeforeShebang,
    Utf16InGitFile,
    Utf16AppendedToGitFile,
}
