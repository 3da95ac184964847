using System.IO.Compression;

namespace EolHooks.Git.Blobs;

/// <summary>libgit2 spins for ever on a loose object that was cut short, as a power cut can leave one, so it is shown none unchecked.</summary>
internal sealed class LooseObjects(string folder)
{
    // Without this, a stream that is cut short just ends.
    static LooseObjects() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <summary>True of an object that is not loose, too.</summary>
    public bool IsWhole(string id)
    {
        var path = Path.Join(folder, id.AsSpan(0, 2), id.AsSpan(2));
        if (!File.Exists(path))
            return true;
        try
        {
            using var content = new ZLibStream(
                new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0),
                CompressionMode.Decompress
            );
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
