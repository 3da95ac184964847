namespace EolHooks.Git.Files;

/// <summary>
/// For Windows and macOS. An edit saved between the last look and the rename would be replaced; Linux closes that gap.
/// </summary>
internal sealed class PortableFileSystem : FileSystem
{
    private const FileAttributes NoSuchFile = (FileAttributes)(-1);

    public override FileStatus Stat(string path)
    {
        var file = new FileInfo(path);
        // Unlike Exists, this fails where the folder cannot be read.
        var attributes = file.Attributes;
        if (attributes == NoSuchFile)
            return new(FileKind.Missing);
        // OneDrive's placeholders are reparse points too, but have no link target.
        if (attributes.HasFlag(FileAttributes.ReparsePoint) && file.LinkTarget is not null)
            return new(FileKind.Other);
        if (attributes.HasFlag(FileAttributes.Directory))
            return new(FileKind.Folder);
        if (OperatingSystem.IsWindows())
            return new(FileKind.File, file.Length);
        return UnixFileTypes.IsSpecial(path)
            ? new(FileKind.Other)
            : new(FileKind.File, file.Length, file.UnixFileMode.HasFlag(UnixFileMode.UserExecute));
    }

    public override Stream OpenRead(string path) =>
        new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    public override bool Replace(string path, string draft, string expected)
    {
        // Across volumes a move is a copy, so only a rename within the folder is sure to be one step.
        // It also inherits the folder's ACL.
        var beside = Path.Join(Path.GetDirectoryName(path), NameBeside());
        try
        {
            File.Copy(draft, beside);
            return ChangeIfContentIs(path, expected, () => MoveOver(beside, path));
        }
        finally
        {
            TemporaryFiles.RemoveFile(beside);
        }
    }

    public override bool Delete(string path, string expected) =>
        ChangeIfContentIs(path, expected, () => WhileWritable(path, () => File.Delete(path)));

    private bool ChangeIfContentIs(string path, string expected, Action change)
    {
        try
        {
            return FileRetry.Run(() =>
            {
                if (!HasContent(path, expected))
                    return false;
                change();
                return true;
            });
        }
        catch (UnauthorizedAccessException) when (OperatingSystem.IsWindows())
        {
            // Windows denies a rename over an open file as it does one without the right. Asking for the file alone tells which.
            File.OpenHandle(path, share: FileShare.None).Dispose();
            throw;
        }
    }

    private static void MoveOver(string source, string path)
    {
        if (OperatingSystem.IsWindows())
            File.SetAttributes(source, File.GetAttributes(path));
        else
            File.SetUnixFileMode(source, File.GetUnixFileMode(path));
        WhileWritable(path, () => File.Move(source, path, overwrite: true));
    }

    /// <summary>Windows will not replace or delete a read-only file.</summary>
    private static void WhileWritable(string path, Action change)
    {
        var isProtected = OperatingSystem.IsWindows() && new FileInfo(path).IsReadOnly;
        if (isProtected)
            new FileInfo(path).IsReadOnly = false;
        try
        {
            change();
        }
        catch when (isProtected)
        {
            new FileInfo(path).IsReadOnly = true;
            throw;
        }
    }
}
