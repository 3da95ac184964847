using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Processes;

namespace EolHooks.Git.MergeCommands;

internal static class CommitText
{
    /// <summary>Each commit in a format of git log. A commit that is named twice comes once.</summary>
    public static string[] Format(RepositoryContext repository, string format, IEnumerable<string> commits)
    {
        string[] log = ["log", "--no-walk=unsorted", "--no-show-signature", "-z", "--format=" + format, "--stdin"];
        return RawText.Decode(repository.AtRoot.Read(log, NulRecords.Lines(commits))).Split('\0')[..^1];
    }
}
