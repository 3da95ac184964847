using System.IO.Compression;

namespace EolHooks.Git.Objects;

/// <summary>
/// libgit2 never returns from reading a loose object that was cut short, as by a power cut. So each is checked first.
/// </summary>
internal sealed class LooseObjects(IReadOnlyList<string> folders)
{
    // Without this, a stream that is cut short just ends.
    static LooseObjects() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <summary>True of an object that is not loose, too.</summary>
    public bool IsWhole(string id) => FilesOf(id).All(IsWholeFile);

    /// <summary>The start of a blob's content. Null unless it is loose and readable.</summary>
    public ArraySegment<byte>? Prefix(string id, byte[] buffer)
    {
        if (FilesOf(id).FirstOrDefault() is not { } path)
            return null;
        using var content = Open(path);
        var length = content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        var start = buffer.AsSpan(0, length).IndexOf((byte)0) + 1;
        return start > 0 && buffer.AsSpan().StartsWith("blob "u8)
            ? new(buffer, start, length - start)
            : (ArraySegment<byte>?)null;
    }

    private IEnumerable<string> FilesOf(string id) =>
        folders.Select(folder => Path.Join(folder, id.AsSpan(0, 2), id.AsSpan(2))).Where(File.Exists);

    private static ZLibStream Open(string path) =>
        new(
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0),
            CompressionMode.Decompress
        );

    private static bool IsWholeFile(string path)
    {
        try
        {
            using var content = Open(path);
            Span<byte> sink = stackalloc byte[8192];
            var length = 0L;
            for (int read; (read = content.Read(sink)) > 0;)
                length += read;
            return length > 0;
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
