using EolHooks.Core.Judging;
using EolHooks.Core.Policy;
using EolHooks.Core.Scanning;
using EolHooks.Git;
using EolHooks.Git.Blobs;
using EolHooks.Reports;
using EolHooks.Selecting;

namespace EolHooks.Inspecting;

/// <summary>Scans the candidates and their baselines, on every core.</summary>
internal sealed class SubjectReader(Repository repository, Selection selection)
{
    private bool IsOnDisk => selection.Standing == Standing.Working;

    public IEnumerable<(Candidate Candidate, Subject Subject)> Read(IEnumerable<(Candidate Candidate, PathPolicy Policy)> candidates)
    {
        var files = candidates.Select(file => new Reading(file.Candidate, file.Policy)).ToList();
        using (var progress = new Progress("checking", files.Count))
        {
            if (IsOnDisk)
                ScanDisk(files, progress);
            ScanBlobs(files, progress);
        }
        foreach (var file in files)
        {
            if (file.Content is { } content)
                yield return (file.Candidate, SubjectOf(file, content));
        }
    }

    private void ScanDisk(List<Reading> files, Progress progress) => Workers.Run(files.Count, Workers.For(files.Count), (_, index) =>
    {
        files[index].Content = ScanWorking(files[index].Policy);
        progress.Advance();
    });

    private Scan? ScanWorking(PathPolicy policy)
    {
        using var content = repository.WorkTree.Open(policy.Path);
        return content is null ? null : Scanner.Of(content, policy.WorkingScan);
    }

    private void ScanBlobs(List<Reading> files, Progress progress)
    {
        const int Own = -1;
        var slots = new List<(Reading File, int Baseline)>(files.Count);
        var wanted = new List<StoredFile>(files.Count);
        foreach (var file in files)
        {
            if (file.Candidate.Blob is { } blob)
            {
                slots.Add((file, Own));
                wanted.Add(new(blob.Id, selection.Policy.Source == PolicySource.Index ? file.Candidate.Path : null));
            }
            for (var baseline = 0; baseline < file.Baselines.Length; baseline++)
            {
                slots.Add((file, baseline));
                wanted.Add(new(file.Candidate.Baselines[baseline].Id, IsOnDisk ? file.Candidate.Path : null));
            }
        }

        repository.Blobs.ReadAll(wanted, (index, content, _) =>
        {
            var (file, baseline) = slots[index];
            var scan = Scanner.Of(content, IsOnDisk ? file.Policy.StoredScan with { CountBytes = true } : file.Policy.StoredScan);
            if (baseline != Own)
            {
                file.Baselines[baseline] = scan;
                return;
            }
            file.Content = scan;
            progress.Advance();
        });
    }

    private Subject SubjectOf(Reading file, Scan content)
    {
        var isLocal = selection.Policy.Source != PolicySource.Commit;
        return new(selection.Standing, file.Policy, file.Candidate.Executable, content, file.Baselines)
        {
            Config = isLocal ? repository.Config.Conversion : null,
            // The blob cannot show that git took CRs out of it. Only the original can.
            AlteredOnAdd = isLocal && BinaryAsText.IsExposed(file.Policy, content) && ScanWorking(file.Policy) is { Bytes.HasCrlf: true },
        };
    }

    private sealed class Reading(Candidate candidate, PathPolicy policy)
    {
        public Candidate Candidate => candidate;

        public PathPolicy Policy => policy;

        public Scan? Content { get; set; }

        public Scan[] Baselines { get; } = candidate.Baselines.Count == 0 ? [] : new Scan[candidate.Baselines.Count];
    }
}
