using EolHooks.Core;

namespace EolHooks.Git.Files;

/// <summary>One working file cannot be read or replaced. The others may well be.</summary>
public sealed class WorkingFileException(RepoPath path, string verb, Exception cause)
    : FailureException($"cannot {verb} {path}: {Describe(cause)}.", cause)
{
    internal const string Held = "another program has it open, so close it there and try again";

    public RepoPath Path => path;

    public string Why { get; } = Describe(cause);

    public bool IsLocked { get; } = FileRetry.IsLocked(cause);

    private static string Describe(Exception cause) =>
        FileRetry.IsLocked(cause) ? Held : Quoting.Visible(cause.Message.TrimEnd('.'));
}
