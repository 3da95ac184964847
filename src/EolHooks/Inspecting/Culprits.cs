using EolHooks.Core;
using EolHooks.Core.Judging;
using EolHooks.Core.Scanning;
using EolHooks.Git;
using EolHooks.Git.Blobs;
using EolHooks.Reports;
using EolHooks.Selecting;

namespace EolHooks.Inspecting;

/// <summary>Finds the commit that brought damage, by judging each commit as the hook would have.</summary>
internal sealed class Culprits(Repository repository)
{
    private const int MostCommits = 1000;
    private const int MostNamed = 3;
    private const int MostRenames = 20;

    /// <summary>Names a commit for each finding that a report will show.</summary>
    public Verdict Name(Verdict verdict, IReadOnlyList<string> revisions)
    {
        var shown = TextReport.Leading(verdict.Findings, TextReport.HookLimit).Select(finding => finding.Path).ToHashSet();
        var commits = shown.Count == 0 ? [] : History.Of(repository, revisions, [.. shown], MostCommits);
        return verdict with
        {
            Cases = [.. verdict.Cases.Select(file => shown.Contains(file.Subject.Path) ? Name(file, Versions(commits, file.Subject.Path, revisions)) : file)],
        };
    }

    /// <summary>Looks through all the history of a committed file.</summary>
    public Case Name(Case file) => Name(file, Versions(History.Of(repository, ["HEAD"], [file.Subject.Path], MostCommits), file.Subject.Path, ["HEAD"]));

    private Case Name(Case file, List<(Commit Commit, Candidate Version)> versions)
    {
        var ids = versions.SelectMany(item => item.Version.Baselines.Concat(item.Version.Blob is { } blob ? [blob] : [])).Select(entry => entry.Id).Distinct().ToList();
        var scanned = new Scan[ids.Count];
        repository.Blobs.ReadAll([.. ids.Select(id => new StoredFile(id))], (index, content, _) => scanned[index] = Scanner.Of(content, file.Subject.Policy.StoredScan));
        var scans = ids.Zip(scanned).ToDictionary();

        bool Has(Rule rule, Candidate version, IEnumerable<Entry> baselines) => version.Blob is { } blob && Judge.Damage(file.Subject with
        {
            Standing = Standing.Change,
            Content = scans[blob.Id],
            Baselines = [.. baselines.Select(baseline => scans[baseline.Id])],
            AlteredOnAdd = false,
        }).Any(finding => finding.Rule == rule);

        // The newest commit that added such damage, and those before it, back to when the file was last free of it.
        List<string> Bringers(Rule rule) =>
        [
            .. versions.SkipWhile(item => !Has(rule, item.Version, item.Version.Baselines))
                .TakeWhile((item, place) => place == 0 || Has(rule, item.Version, []))
                .Where(item => Has(rule, item.Version, item.Version.Baselines))
                .Select(item => item.Commit.Label)
                .TakeLast(MostNamed),
        ];

        return file with { Findings = [.. file.Findings.Select(finding => finding with { Commits = Bringers(finding.Rule) })] };
    }

    /// <summary>A file's versions, newest first, followed through renames.</summary>
    private List<(Commit Commit, Candidate Version)> Versions(List<Commit> commits, RepoPath path, IReadOnlyList<string> revisions)
    {
        var versions = new List<(Commit Commit, Candidate Version)>();
        for (var renames = 0; renames < MostRenames; renames++)
        {
            var own = commits.SelectMany(commit => commit.Changes.Where(change => change.Path == path).Select(change => (Commit: commit, Change: change))).ToList();
            var source = own is [.., (var adding, { Old: [] })] ? RenamedIn(adding, path) : null;
            if (source is not null)
                own[^1] = (own[^1].Commit, source);
            foreach (var (commit, change) in own)
            {
                if (change.New is { IsFile: true } blob)
                    versions.Add((commit, Candidate.Stored(path, blob, change.Old)));
            }
            if (source is null)
                break;
            path = source.OldPath;
            commits = History.Of(repository, [own[^1].Commit.Id + "^", .. revisions.Where(revision => revision.StartsWith('^'))], [path], MostCommits);
        }
        return versions;
    }

    private FileChange? RenamedIn(Commit commit, RepoPath path) =>
        repository.Revisions.Find(commit.Id + "^") is { } parent
            ? repository.Differences.Between(parent, commit.Id).Value.Find(change => change.Path == path && change.OldPath != path)
            : null;
}
