using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Checks;

/// <summary>Finds the commit that brought damage, by checking each commit as the hook would have.</summary>
public sealed class FindingBlame(Repository repository)
{
    private const int MostCommits = 1000;
    private const int MostNamed = 3;
    private const int MostRenames = 20;

    /// <summary>Names commits among <paramref name="revisions"/> for the findings that a hook's report will show.</summary>
    public CheckResult AddCommits(CheckResult result, IReadOnlyList<string> revisions)
    {
        var paths = ReportLimits.Of(result.Findings, ReportLimits.InHook).Select(finding => finding.Path).ToHashSet();
        var shown = result.FilesWithFindings.Where(file => paths.Contains(file.Input.Path)).ToList();
        if (shown.Count == 0)
            return result;
        var commits = History.Of(
            repository,
            revisions,
            [.. paths.Union(shown.Select(file => file.Selected.RenamedFrom).OfType<RepoPath>())],
            MostCommits
        );
        var named = AddCommits(shown, commits).ToDictionary(file => file.Input.Path);
        var files = result.FilesWithFindings.Select(file => named.GetValueOrDefault(file.Input.Path, file));
        return result with { FilesWithFindings = [.. files] };
    }

    /// <summary>Looks through all the history of a committed file, under each name that it had.</summary>
    public CheckedFile AddCommits(CheckedFile file)
    {
        List<RepoPath> names = [file.Input.Path];
        while (true)
        {
            var commits = History.Of(repository, ["HEAD"], names, MostCommits);
            var oldest = names.Count > MostRenames ? null : Versions(commits, file.Input.Path).LastOrDefault();
            if (oldest is not { Baselines: [] } || RenamedIn(oldest) is not { } earlier || names.Contains(earlier))
                return AddCommits([file], commits)[0];

            names.Add(earlier);
        }
    }

    /// <summary>A file's versions, newest first, followed through the renames that the commits show.</summary>
    private static List<Version> Versions(List<Commit> commits, RepoPath path)
    {
        var versions = new List<Version>();
        foreach (var commit in commits)
        {
            if (commit.Changes.Find(change => change.Path == path) is not { New: { IsFile: true } blob } change)
                continue;
            versions.Add(new(commit, path, blob, [.. change.Old.Where(entry => entry.IsFile)]));
            path = change.OldPath;
        }
        return versions;
    }

    private static CheckedFile AddCommits(CheckedFile file, List<Version> versions, Dictionary<string, Scan> scans)
    {
        bool Has(Rule rule, Version version, IEnumerable<TreeEntry> baselines) =>
            FileChecker
                .Damage(
                    file.Input with
                    {
                        Basis = CheckBasis.Change,
                        Content = scans[version.Blob.Id],
                        Baselines = [.. baselines.Select(baseline => scans[baseline.Id])],
                        AlteredOnAdd = false,
                    }
                )
                .Any(finding => finding.Rule == rule);

        // The newest commit that added such damage, and those before it, back to when the file was last free of it.
        List<string> CommitsThatAdded(Rule rule) =>
            [
                .. versions
                    .SkipWhile(version => !Has(rule, version, version.Baselines))
                    .TakeWhile((version, place) => place == 0 || Has(rule, version, []))
                    .Where(version => Has(rule, version, version.Baselines))
                    .Select(version => version.Commit.Label)
                    .TakeLast(MostNamed),
            ];

        return file with
        {
            Findings = [.. file.Findings.Select(finding => finding with { Commits = CommitsThatAdded(finding.Rule) })],
        };
    }

    private List<CheckedFile> AddCommits(List<CheckedFile> files, List<Commit> commits)
    {
        var versions = files.ConvertAll(file => Versions(commits, file.Input.Path));
        var wanted = versions
            .SelectMany(
                (history, file) =>
                    history.SelectMany(version => version.Baselines.Append(version.Blob)).Select(entry => (File: file, entry.Id))
            )
            .Distinct()
            .ToList();
        var scanned = new Scan[wanted.Count];
        repository.Blobs.ReadAll([.. wanted.Select(blob => new StoredFile(blob.Id))], (index, content, _) =>
            scanned[index] = Scanner.Of(content, files[wanted[index].File].Input.Policy.StoredScan)
        );

        var scans = wanted.Zip(scanned).ToLookup(blob => blob.First.File, blob => (blob.First.Id, blob.Second));
        return [.. files.Select((file, index) => AddCommits(file, versions[index], scans[index].ToDictionary()))];
    }

    private RepoPath? RenamedIn(Version version) =>
        repository.Revisions.Find(version.Commit.Id + "^") is { } parent
            ? repository
                .Diffs.Between(parent, version.Commit.Id)
                .Value.Find(change => change.Path == version.Path && change.OldPath != version.Path)
                ?.OldPath
            : null;

    private sealed record Version(Commit Commit, RepoPath Path, TreeEntry Blob, IReadOnlyList<TreeEntry> Baselines);
}
