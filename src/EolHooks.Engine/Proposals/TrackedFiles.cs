using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Proposals;

/// <summary>Every file in the index, read once. Doctor and init then try out attributes on these without reading again.</summary>
public sealed class TrackedFiles
{
    internal const int Batch = 10_000;

    private static readonly RepoPath SubmoduleList = new(".gitmodules");

    /// <param name="policy">Null for the staged policy files.</param>
    public TrackedFiles(Repository repository, Progress progress, PolicyFiles? policy = null)
    {
        var selection = new ScopeSelector(repository).All();
        (Repository, Progress, Policy, Conflicts) = (repository, progress, policy ?? selection.Policy, selection.Conflicts);
        Attributes = Policy.Attributes.Of([.. selection.Files.Select(file => file.Path)]).Value.Table;

        using var step = progress.Begin(ProgressKind.Checking, selection.Files.Count);
        All = new(selection.Files.Count);
        foreach (var batch in selection.Files.Chunk(Batch))
            Read(batch, step);
    }

    public Repository Repository { get; }

    public Progress Progress { get; }

    public PolicyFiles Policy { get; }

    public AttributeTable Attributes { get; }

    /// <summary>Unmerged paths, which are not among <see cref="All"/>.</summary>
    public IReadOnlyList<RepoPath> Conflicts { get; }

    public List<TrackedFile> All { get; }

    /// <summary>Fails on a bad setting, or a bad value of the eolhooks attribute.</summary>
    public Settings ValidSettings()
    {
        All.ForEach(file => file.Policy.Validate());
        return Policy.Settings;
    }

    /// <summary>What git does to the file in this clone now.</summary>
    public Conversion ConversionOf(RepoPath path) => Conversion.Of(Attributes[path], Repository.Config.Conversion);

    /// <summary>The files of each submodule that is checked out, nested ones too. Use each before asking for the next.</summary>
    public IEnumerable<(RepoPath Folder, TrackedFiles Files)> InSubmodules()
    {
        if (!All.Exists(file => file.Path == SubmoduleList) && !Conflicts.Contains(SubmoduleList))
            yield break;
        var folders = Repository.Index.Entries([]).Value.Where(entry => !entry.Entry.IsFile).Select(entry => entry.Path);
        foreach (var folder in folders.Distinct().ToList())
        {
            using var submodule = Repository.OpenSubmodule(folder);
            if (submodule is null)
                continue;
            var files = new TrackedFiles(submodule, Progress);
            yield return (folder, files);
            foreach (var (inner, innerFiles) in files.InSubmodules())
                yield return (new($"{folder.Text}/{inner.Text}"), innerFiles);
        }
    }

    private void Read(SelectedFile[] batch, ProgressStep step)
    {
        var policies = Array.ConvertAll(batch, file => Policy.For(file.Path, Attributes));
        // What is declared binary need not be read.
        var scans = new Scan[batch.Length];
        Array.Fill(scans, Scanner.Of([0], new(SubmoduleList)));
        var wanted = Enumerable
            .Range(0, batch.Length)
            .Where(at => !(policies[at].Attributes["binary"] is not null && policies[at].IsNeverRead))
            .ToList();
        Repository.Blobs.ReadAll(
            wanted.ConvertAll(at => new StoredFile(batch[at].Blob?.Id ?? "", batch[at].Path)),
            (place, content, _) =>
            {
                scans[wanted[place]] = Scanner.Of(content, policies[wanted[place]].StoredScan with { CountBytes = true });
                step.Advance();
            }
        );
        var files = new TrackedFile[batch.Length];
        WorkerThreads.Run(batch.Length, (_, at) =>
        {
            var input = new FileToCheck(CheckBasis.Stored, policies[at], batch[at].Executable, scans[at], []);
            files[at] = TrackedFile.Of(batch[at].Blob ?? default, input);
        });
        All.AddRange(files);
    }
}
