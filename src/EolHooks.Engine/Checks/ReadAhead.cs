using EolHooks.Core;
using EolHooks.Core.Scans;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Checks;

/// <summary>Scans files on a spare core while their attributes are worked out, since attributes seldom change a scan.</summary>
internal sealed class ReadAhead
{
    private readonly Dictionary<RepoPath, Scan> _scans = [];

    /// <param name="most">How many files to take on.</param>
    /// <param name="wait">Is called only where there are enough files to gain by it.</param>
    public ReadAhead(Repository repository, Selection selection, int most, Action wait)
    {
        if (selection is not { Policy.Source: PolicySource.Index, Files.Count: >= BlobStore.Many })
            return;
        var files = selection.Files.Take(most).Where(file => file.Blob is not null).ToList();
        repository.Blobs.ReadDuring(
            wait,
            files.ConvertAll(file => new StoredFile(file.Blob?.Id ?? "", file.Path)),
            (index, content, _) => _scans[files[index].Path] = Scanner.Of(content, new(files[index].Path))
        );
    }

    /// <summary>Null if the file was not reached, or its attributes call for another scan.</summary>
    public Scan? Of(ScanOptions options) =>
        options == new ScanOptions(options.Path) ? _scans.GetValueOrDefault(options.Path) : null;
}
