namespace EolHooks.Git.Files;

/// <summary>
/// On Windows a file that is open cannot be replaced or deleted, nor its folder renamed.
/// Virus scanners and indexers open each new file for a moment.
/// </summary>
public static class FileRetry
{
    private const int Tries = 10;

    /// <summary>Tries a rename or a delete for about a second.</summary>
    public static void Run(Action action) =>
        Run(() =>
        {
            action();
            return true;
        });

    /// <inheritdoc cref="Run(Action)"/>
    public static T Run<T>(Func<T> action)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return action();
            }
            catch (Exception failure) when (OperatingSystem.IsWindows() && attempt < Tries && MayBeTemporary(failure))
            {
                Thread.Sleep(20 * attempt);
            }
        }
    }

    /// <summary>
    /// A sharing or lock violation on Windows. Elsewhere EWOULDBLOCK, from the lock that .NET takes on each file.
    /// </summary>
    public static bool IsLocked(Exception failure) =>
        failure is IOException
        && (OperatingSystem.IsWindows() ? Code(failure) is 32 or 33 : failure.HResult == (OperatingSystem.IsLinux() ? 11 : 35));

    // Access denied; folder not empty, while a delete in it is pending; file mapped.
    private static bool MayBeTemporary(Exception failure) =>
        IsLocked(failure)
        || failure is UnauthorizedAccessException
        || (failure is IOException && Code(failure) is 5 or 145 or 1224);

    private static int Code(Exception failure) => failure.HResult & 0xFFFF;
}
