namespace EolHooks.Git.Files;

/// <summary>Removes our own temporary files. A failure to do so is ignored, since it would hide an earlier one.</summary>
public static class TemporaryFiles
{
    public static void RemoveFile(string path) =>
        Try(() =>
        {
            if (!File.Exists(path))
                return;
            MakeWritable([path]);
            File.Delete(path);
        });

    public static void RemoveFolder(string path) =>
        Try(() =>
        {
            if (!Directory.Exists(path))
                return;
            MakeWritable(Directory.EnumerateFiles(path, "*", SearchOption.AllDirectories));
            Directory.Delete(path, recursive: true);
        });

    /// <summary>Windows will not delete a read-only file, and git makes its objects so.</summary>
    private static void MakeWritable(IEnumerable<string> files)
    {
        foreach (var file in OperatingSystem.IsWindows() ? files : [])
            File.SetAttributes(file, FileAttributes.Normal);
    }

    private static void Try(Action remove)
    {
        try
        {
            FileRetry.Run(remove);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // It stays behind.
        }
    }
}
