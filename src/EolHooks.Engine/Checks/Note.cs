using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.Checks;

/// <summary>Something that the user should know, and that is not a finding.</summary>
/// <param name="IsUrgent">Whether a hook says it even when it finds nothing.</param>
public abstract record Note(bool IsUrgent = false)
{
    public sealed record UnreadPolicyFile(RepoPath Path, UnreadPolicyReason Reason) : Note(Path.Name is AttributeReader.FileName);

    public sealed record WrongLetterCase(string Name) : Note;

    public sealed record IgnoredAttribute(string Attribute) : Note;

    public sealed record UnreadSetting(SettingsProblem Problem) : Note;

    public sealed record UnlistedFolders(IReadOnlyList<RepoPath> Folders) : Note;

    public sealed record UnstagedSettings : Note;

    /// <summary>A .gitattributes has unstaged changes, under which these files would get other findings.</summary>
    public sealed record UnstagedAttributes(RepoPath Path, IReadOnlyList<RepoPath> Affected, bool IsPartialCommit) : Note(true);

    public sealed record InvalidUnstagedAttributes(RepoPath Path, FailureException Failure) : Note(true);

    /// <summary>The staged version of these files was repaired, and the working file was not.</summary>
    public sealed record OnlyStagedRepaired(IReadOnlyList<RepoPath> Paths, WorkingFileSkip Reason) : Note;
}

/// <summary>Why a working file did not get the repair of its staged version.</summary>
public enum WorkingFileSkip
{
    Missing,
    CaseCollision,
    EditedAfterUnionMerge,
    OtherKindOfFile,
    NotAsciiCompatible,
}
