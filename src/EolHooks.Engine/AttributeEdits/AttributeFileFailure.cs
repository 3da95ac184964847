using EolHooks.Core;
using EolHooks.Core.Policy;

namespace EolHooks.Engine.AttributeEdits;

/// <summary>Lines cannot be added to an attributes file, or the files cannot be brought into line with them.</summary>
public abstract record AttributeFileFailure : Failure;

public sealed record PolicyFileInConflict(RepoPath Path) : AttributeFileFailure;

public sealed record PolicyFileNotRegular(RepoPath Path) : AttributeFileFailure;

public sealed record PolicyFileTooLargeToEdit(RepoPath Path) : AttributeFileFailure;

public sealed record PolicyFileIgnoredByGit(RepoPath Path, UnreadPolicyReason Why) : AttributeFileFailure;

public sealed record FilesAreReadOnly(IReadOnlyList<RepoPath> Paths) : AttributeFileFailure;
