using EolHooks.Git.Configuration;
using EolHooks.Git.Files;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Objects;

/// <summary>
/// A temporary folder with an index and an object store of its own, for asking git things without writing to the repository.
/// </summary>
internal sealed class TemporaryIndex : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("eolhooks-").FullName;
    private int _files;

    public TemporaryIndex(RepositoryContext repository) =>
        Git = repository
            .AtRoot.WithVariable("GIT_INDEX_FILE", Path.Join(_folder, "index"))
            .WithVariable("GIT_OBJECT_DIRECTORY", Directory.CreateDirectory(Path.Join(_folder, "objects")).FullName)
            .WithVariable("GIT_ALTERNATE_OBJECT_DIRECTORIES", null)
            .WithConfig(
                "core.splitIndex=false",
                "core.sparseCheckout=false",
                "core.fsmonitor=",
                "core.protectNTFS=false",
                "core.safecrlf=false",
                $"core.hooksPath={_folder}"
            );

    public GitCommand Git { get; }

    public string Write(byte[] content)
    {
        var path = Path.Join(_folder, $"file-{_files++}");
        File.WriteAllBytes(path, content);
        return path;
    }

    public IReadOnlyList<string> Store(IReadOnlyList<byte[]> contents) => BlobWriter.Write(Git, [.. contents.Select(Write)]);

    public void Dispose() => TemporaryFiles.RemoveFolder(_folder);
}
