using EolHooks.Git.Processes;

namespace EolHooks.Reports;

internal static class GitFailureText
{
    public static string Of(GitFailure failure) =>
        failure switch
        {
            _ => throw new ArgumentOutOfRangeException(nameof(failure)),
        };
}
