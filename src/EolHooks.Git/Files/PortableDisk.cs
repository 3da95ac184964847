namespace EolHooks.Git.Files;

/// <summary>For Windows and macOS. An edit saved between the last look and the rename would be replaced; Linux closes that gap.</summary>
internal sealed class PortableDisk : Disk
{
    private const int Tries = 10;

    public override FileFacts Look(string path)
    {
        var file = new FileInfo(path);
        // OneDrive's placeholders are reparse points too, but have no link target.
        if (file.LinkTarget is not null)
            return new(FileKind.Other);
        if (!file.Exists)
            return new(Directory.Exists(path) ? FileKind.Folder : FileKind.Missing);
        return new(
            FileKind.File,
            file.Length,
            !OperatingSystem.IsWindows() && file.UnixFileMode.HasFlag(UnixFileMode.UserExecute)
        );
    }

    public override Stream OpenRead(string path) =>
        new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    public override bool Replace(string path, string draft, string expected)
    {
        // Across volumes a move is a copy, so only a rename within the folder is sure to be one step. It also inherits the folder's ACL.
        var beside = Path.Join(Path.GetDirectoryName(path), NameBeside());
        try
        {
            File.Copy(draft, beside);
            for (var attempt = 1; Holds(path, expected); attempt++)
            {
                try
                {
                    MoveOver(beside, path);
                    return true;
                }
                catch (Exception failure)
                    when (failure is IOException or UnauthorizedAccessException && OperatingSystem.IsWindows() && attempt < Tries)
                {
                    // Virus scanners and indexers hold files open for a moment.
                    Thread.Sleep(20 * attempt);
                }
            }
            return false;
        }
        finally
        {
            if (File.Exists(beside))
            {
                File.SetAttributes(beside, FileAttributes.Normal);
                File.Delete(beside);
            }
        }
    }

    private static void MoveOver(string source, string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(source, File.GetUnixFileMode(path));
            File.Move(source, path, overwrite: true);
            return;
        }

        // Windows will not replace a read-only file.
        var attributes = File.GetAttributes(path);
        File.SetAttributes(source, attributes);
        File.SetAttributes(path, attributes & ~FileAttributes.ReadOnly);
        try
        {
            File.Move(source, path, overwrite: true);
        }
        finally
        {
            File.SetAttributes(path, attributes);
        }
    }
}
