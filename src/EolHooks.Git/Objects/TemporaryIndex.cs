using EolHooks.Git.Configuration;
using EolHooks.Git.Files;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Objects;

/// <summary>
/// A temporary folder with an index and an object store of its own, for asking git things without writing to the repository.
/// </summary>
internal sealed class TemporaryIndex : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public TemporaryIndex(RepositoryContext repository) =>
        Git = repository
            .AtRoot.WithVariable("GIT_INDEX_FILE", _folder.PathOf("index"))
            .WithVariable("GIT_OBJECT_DIRECTORY", Directory.CreateDirectory(_folder.PathOf("objects")).FullName)
            .WithVariable("GIT_ALTERNATE_OBJECT_DIRECTORIES", null)
            .WithConfig(
                "core.splitIndex=false",
                "core.sparseCheckout=false",
                "core.fsmonitor=",
                "core.protectNTFS=false",
                "core.safecrlf=false",
                $"core.hooksPath={_folder.Path}"
            );

    public GitCommand Git { get; }

    public string Write(byte[] content) => _folder.Write(content);

    public IReadOnlyList<string> Store(IReadOnlyList<byte[]> contents) => BlobWriter.Write(Git, [.. contents.Select(Write)]);

    public void Dispose() => _folder.Dispose();
}
