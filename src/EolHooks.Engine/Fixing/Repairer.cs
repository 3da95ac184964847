using EolHooks.Core;
using EolHooks.Core.Judging;
using EolHooks.Core.Policy;
using EolHooks.Core.Repairing;
using EolHooks.Core.Rules;
using EolHooks.Engine.Inspecting;
using EolHooks.Engine.Journaling;
using EolHooks.Engine.Selecting;
using EolHooks.Git;
using EolHooks.Git.Converting;
using EolHooks.Git.Files;
using EolHooks.Git.Indexing;

namespace EolHooks.Engine.Fixing;

/// <summary>From a verdict to its repair: plan, journal, write.</summary>
/// <param name="wanted">Which of the fixable findings to repair.</param>
public sealed class Repairer(Repository repository, Verdict verdict, Func<Finding, bool> wanted, Progress progress)
{
    private readonly List<(RepoPath Path, string Why)> _stagedOnly = [];
    private readonly Twins _twins = new(repository);

    // Set where the files were judged in a rehearsal of the index.
    private ILookup<RepoPath, Stage>? _realIndex;

    public bool HasWork => verdict.Cases.Any(IsWanted);

    /// <param name="workshop">Null for a dry run.</param>
    /// <param name="action">How the journal lists it.</param>
    public RepairOutcome Run(Workshop? workshop, string action)
    {
        var chosen = verdict.Cases.Where(IsWanted).ToList();
        var outcomes = new Dictionary<RepoPath, RepairOutcome>();
        if (chosen.Count > 0)
        {
            using var transaction = workshop is null ? null : new Transaction(workshop.Repository, workshop, action);
            if (workshop is not null && verdict.Selection.Scope.Kind == ScopeKind.Changed)
                _realIndex = workshop.Repository.Index.Entries([]).Value.ToLookup(entry => entry.Path, entry => new Stage(entry.Stage, entry.Entry));
            Plan(chosen, transaction, outcomes);
            foreach (var path in transaction?.Commit() ?? Enumerable.Empty<RepoPath>())
            {
                outcomes[path] = Declined(
                    chosen.First(file => file.Subject.Path == path),
                    $"not repaired: {workshop?.Repository.WorkTree.WhyLeft(path)}"
                );
            }
        }

        var all = verdict.Cases.Select(file => outcomes.GetValueOrDefault(file.Subject.Path) ?? new([], file.Findings)).ToList();
        return new([.. all.SelectMany(outcome => outcome.Repaired)], [.. all.SelectMany(outcome => outcome.Remaining)])
        {
            StagedOnly = [.. _stagedOnly.Select(file => file.Path)],
            Notes =
            [
                .. _stagedOnly
                    .GroupBy(file => file.Why, file => file.Path)
                    .Select(same => new Note($"only the staged version of {PathList.Of([.. same])} is repaired: on disk, {same.Key}.")),
            ],
        };
    }

    private bool IsWanted(JudgedFile file) => file.Findings.Any(finding => finding.Fixable && wanted(finding));

    private void Plan(List<JudgedFile> chosen, Transaction? transaction, Dictionary<RepoPath, RepairOutcome> outcomes)
    {
        var isWorking = verdict.Selection.Standing == Standing.Working;
        var indexed = isWorking ? WhichMatchTheIndex(chosen) : [];
        // Needed only to bring a working file in line with a staged repair.
        var onDisk =
            isWorking || transaction is null ? null : repository.Attributes.FromDisk(chosen.Select(file => file.Subject.Path));
        using var activity = progress.Begin("repairing", chosen.Count);
        Contents.Visit(repository, chosen, Limits.Repair, (index, document, baselines) =>
        {
            var file = chosen[index];
            var repair = Repair.Plan(file.Subject, document, baselines, verdict.Settings, wanted);
            outcomes[file.Subject.Path] =
                indexed.Contains(file.Subject.Path)
                    ? Declined(file, "git would then show it as modified, so its stored version must be repaired")
                    : new(
                        WithCommits(file, repair.Repaired),
                        WithCommits(file, repair.Remaining.Select(finding => Locator.Locate(finding, repair.After, baselines)))
                    );
            try
            {
                if (outcomes[file.Subject.Path].Repaired.Count > 0)
                    transaction?.Add(EditOf(file, repair, onDisk?.Value));
            }
            catch (WorkingFileException failure) when (failure.IsHeld)
            {
                outcomes[file.Subject.Path] = Declined(file, $"not repaired: {failure.Why}");
            }
            activity.Advance();
        });
    }

    /// <summary>The working files that git shows as unchanged now, but would not once repaired.</summary>
    private HashSet<RepoPath> WhichMatchTheIndex(List<JudgedFile> chosen)
    {
        var tracked = chosen.FindAll(file =>
            file.Candidate.Baselines.Count > 0 && !file.Subject.Policy.Attributes.TransformsContent
        );
        var paths = new HashSet<RepoPath>();
        repository.Blobs.LoadGroups(
            [.. tracked.Select(file => new[] { file.Candidate.Baselines[0].Id })],
            Limits.Repair,
            (index, contents) =>
            {
                var subject = tracked[index].Subject;
                if (contents is not [var blob] || repository.WorkTree.Read(subject.Path) is not { } working)
                    return;
                var conversion = Conversion.Of(subject.Policy.Attributes, repository.Config.Conversion);
                if (!working.AsSpan().SequenceEqual(blob) && !WorkingRepair.Matches(working, blob, conversion))
                    return;
                if (
                    !WorkingRepair.Matches(
                        Repair
                            .Plan(subject, new(working, subject.Policy.WorkingScan), [], verdict.Settings, wanted)
                            .After.Content,
                        blob,
                        conversion
                    )
                )
                {
                    paths.Add(subject.Path);
                }
            }
        );
        return paths;
    }

    private FileEdit EditOf(JudgedFile file, Repair repair, AttributeTable? onDisk)
    {
        var (path, subject) = (file.Subject.Path, file.Subject);
        var rules = repair.Repaired.Select(finding => finding.Rule.Name).ToList();
        if (file.Candidate.Blob is not { } blob || onDisk is null)
        {
            // Rewriting an empty entry would turn an intent to add into a staged file.
            return new(
                path,
                rules,
                [.. file.Candidate.Baselines.Where(entry => !entry.IsEmpty).Select(entry => new Stage(0, entry))]
            )
            {
                Working = (repair.Before.Content, repair.After.Content),
            };
        }

        var policy = subject.Policy with { Attributes = onDisk[path] };
        var working = repository.WorkTree.Read(path);
        var conversion = Conversion.Of(policy.Attributes, repository.Config.Conversion);
        var shared = working is null ? null : _twins.Claim(path, () => WorkingRepair.Matches(working, repair.Before.Content, conversion));
        if ((working is null ? "there is no such file" : shared ?? WorkingRepair.WhyNot(repair, working, policy)) is { } why)
            _stagedOnly.Add((path, why));
        // Rewriting an empty entry would turn an intent to add into a staged file.
        var stages = _realIndex?[path].Where(stage => !stage.Entry.IsEmpty).ToList() ?? [new(0, blob)];
        return new(path, rules, stages)
        {
            Staged = stages is [{ Number: 0 } staged] && staged.Entry == blob
                ? StagedEdit.To(blob.Mode, repair.After.Content, [repair.Before.Content])
                : null,
            Working = working is not null && shared is null
                ? (working, WorkingRepair.Follow(repair, working, policy, repository.Config.Conversion, subject.IsScript))
                : null,
        };
    }

    private static List<Finding> WithCommits(JudgedFile file, IEnumerable<Finding> findings) =>
        [
            .. findings.Select(finding =>
                finding with
                {
                    Commits = file.Findings.FirstOrDefault(known => known.Rule == finding.Rule)?.Commits ?? [],
                }
            ),
        ];

    private static RepairOutcome Declined(JudgedFile file, string why) =>
        new([], [.. file.Findings.Select(finding => finding with { Obstacle = finding.Obstacle ?? why })]);
}
