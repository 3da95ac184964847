using System.IO.Hashing;

namespace EolHooks.Git.Files;

public enum FileKind
{
    Missing,
    File,
    Folder,

    /// <summary>A symbolic link, a junction, a pipe or a device.</summary>
    Other,
}

public readonly record struct FileStatus(FileKind Kind, long Length = 0, bool IsExecutable = false);

/// <summary>Tells one content from another. It guards against accidents, not forgery.</summary>
public static class ContentHash
{
    public static string Of(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(XxHash128.Hash(content));

    public static string Of(Stream content)
    {
        var hash = new XxHash128();
        hash.Append(content);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }
}

/// <summary>
/// The file operations that must not follow links or leave half a file. Paths are absolute, and may hold raw bytes on Linux.
/// </summary>
internal abstract class FileSystem
{
    public static readonly FileSystem Current =
        OperatingSystem.IsLinux() && LinuxFileSystem.IsAvailable ? new LinuxFileSystem() : new PortableFileSystem();

    public abstract FileStatus Stat(string path);

    public abstract Stream OpenRead(string path);

    /// <summary>For many small files in a row. The caller must verify what it gets.</summary>
    /// <returns>How much was read. Null for anything but a readable regular file.</returns>
    public virtual int? TryRead(string path, Span<byte> buffer)
    {
        try
        {
            if (Stat(path) is not { Kind: FileKind.File } status || status.Length > buffer.Length)
                return null;
            using var file = OpenRead(path);
            return file.ReadAtLeast(buffer, (int)status.Length, throwOnEndOfStream: false);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>
    /// Puts <paramref name="draft"/> in place of <paramref name="path"/> in one step, with the same permissions.
    /// </summary>
    /// <returns>
    /// False, with the file as it was, if its content is no longer <paramref name="expected"/> or is being written.
    /// </returns>
    public abstract bool Replace(string path, string draft, string expected);

    /// <returns>False if something is there already.</returns>
    public bool Create(string path, string draft)
    {
        if (Stat(path).Kind != FileKind.Missing)
            return false;
        if (Path.GetDirectoryName(path) is { } folder && Stat(folder).Kind == FileKind.Missing)
            Directory.CreateDirectory(folder);
        CopyToNew(draft, path);
        return true;
    }

    /// <returns>False, with the file as it was, if its content is no longer <paramref name="expected"/>.</returns>
    public virtual bool Delete(string path, string expected)
    {
        if (!HasContent(path, expected))
            return false;
        File.Delete(path);
        return true;
    }

    /// <summary>Fails if <paramref name="copy"/> exists.</summary>
    public virtual void CopyToNew(string source, string copy) => File.Copy(source, copy, overwrite: false);

    protected bool HasContent(string path, string expected)
    {
        if (Stat(path).Kind != FileKind.File)
            return false;
        using var content = OpenRead(path);
        return ContentHash.Of(content) == expected;
    }

    protected static string NameBeside() => $".eolhooks-{Path.GetRandomFileName()}";
}
