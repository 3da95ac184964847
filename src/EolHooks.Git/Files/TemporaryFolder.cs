namespace EolHooks.Git.Files;

/// <summary>A new folder in the system's temporary folder. Disposing removes it with all that it holds.</summary>
public sealed class TemporaryFolder : IDisposable
{
    private int _files;

    public string Path { get; } = Directory.CreateTempSubdirectory("eolhooks-").FullName;

    public string PathOf(string name) => System.IO.Path.Join(Path, name);

    /// <returns>The path of a new file with this content.</returns>
    public string Write(byte[] content)
    {
        var path = PathOf($"file-{Interlocked.Increment(ref _files)}");
        File.WriteAllBytes(path, content);
        return path;
    }

    public void Dispose() => TemporaryFiles.RemoveFolder(Path);
}
