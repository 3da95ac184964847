namespace EolHooks.Git.Files;

public static class AtomicFile
{
    private const UnixFileMode AllMayRun = (UnixFileMode)0b111_111_111;

    /// <summary>Writes one of our own files so that a kill or a power cut leaves the old content or the new.</summary>
    public static void Write(string path, byte[] content, bool executable = false) =>
        Write(path, file => file.Write(content), executable);

    public static void Write(string path, Action<Stream> write, bool executable = false)
    {
        var draft = path + ".eolhooks-new";
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            BufferSize = 0,
        };
        if (executable && !OperatingSystem.IsWindows())
            options.UnixCreateMode = AllMayRun;
        try
        {
            FileRetry.Run(() => File.Delete(draft));
            using (var file = new FileStream(draft, options))
            {
                write(file);
                file.Flush(flushToDisk: true);
            }
            FileRetry.Run(() => File.Move(draft, path, overwrite: true));
        }
        finally
        {
            TemporaryFiles.RemoveFile(draft);
        }
    }
}
