using System.Collections.Concurrent;
using EolHooks.Core;
using EolHooks.Core.Lines;
using EolHooks.Core.Policy;
using EolHooks.Core.RepairPlans;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Files;
using EolHooks.Git.Indexes;

namespace EolHooks.Engine.Repairs;

/// <summary>Repairs the findings of a check: plans each file, journals the originals, and writes.</summary>
/// <param name="wanted">Which of the fixable findings to repair.</param>
public sealed class Repairer(Repository repository, CheckResult result, Func<Finding, bool> wanted, Progress progress)
{
    private readonly ConcurrentDictionary<RepoPath, RepairOutcome> _outcomes = [];

    public bool HasWork => result.FilesWithFindings.Any(IsWanted);

    /// <param name="workTreeLock">Null for a dry run.</param>
    /// <param name="action">How the journal lists it.</param>
    public RepairOutcome Run(WorkTreeLock? workTreeLock, string action)
    {
        var chosen = result.FilesWithFindings.Where(IsWanted).ToList();
        if (chosen.Count == 0)
            return new([], result.Findings);

        using var transaction = workTreeLock is null ? null : new Transaction(workTreeLock.Repository, workTreeLock, action);
        var staged =
            workTreeLock is null || result.Selection.Basis == CheckBasis.Working
                ? null
                : new StagedRepairs(workTreeLock.Repository, result, chosen);
        using (var activity = progress.Begin(ProgressKind.Repairing, chosen.Count))
        {
            if (result.Selection.Basis == CheckBasis.Working)
                PlanWorking(chosen, transaction, activity);
            else
                PlanStaged(chosen, transaction, staged, activity);
        }
        foreach (var path in transaction?.Commit() ?? Enumerable.Empty<RepoPath>())
        {
            Decline(
                chosen.First(file => file.Input.Path == path),
                new RepairBlocker.NotWritten(workTreeLock!.Repository.WorkTree.WhyLeft(path))
            );
        }

        var all = result
            .FilesWithFindings.Select(file => _outcomes.GetValueOrDefault(file.Input.Path) ?? new([], file.Findings))
            .ToList();
        return new([.. all.SelectMany(outcome => outcome.Repaired)], [.. all.SelectMany(outcome => outcome.Remaining)])
        {
            StagedOnly = staged?.LeftOnDisk ?? [],
            Notes = staged?.Notes ?? [],
        };
    }

    private bool IsWanted(CheckedFile file) => file.Findings.Any(finding => finding.Fixable && wanted(finding));

    private void PlanStaged(List<CheckedFile> chosen, Transaction? transaction, StagedRepairs? staged, ProgressStep activity) =>
        ContentLoader.Visit(repository, chosen, Limits.Repair, (index, document, baselines) =>
        {
            var file = chosen[index];
            var repair = file.Remerged is { } remerged
                ? PlanRemerge(file, document, document.With(remerged), baselines)
                : Repair.Plan(file.Input, document, baselines, result.Settings, wanted);
            if (Accept(file, repair, baselines) && staged is not null)
                UnlessLocked(file, () => transaction?.Add(staged.EditOf(file, repair)));
            activity.Advance();
        });

    /// <summary>
    /// The flip behind a doubled merge may have been meant, so it is reported and not converted back at the same time.
    /// </summary>
    private Repair PlanRemerge(CheckedFile file, Document doubled, Document remerged, IReadOnlyList<Document> baselines)
    {
        var rest = Repair.Plan(file.Input, remerged, baselines, result.Settings, finding =>
            finding.Rule is not FlippedRule && wanted(finding)
        );
        var remergedFindings = file
            .Findings.Where(finding => finding.Cause == FindingCause.UnionDoubled)
            .Select(finding => finding with { Cause = FindingCause.UnionRemerged });
        return rest with { Before = doubled, Repaired = [.. remergedFindings, .. rest.Repaired] };
    }

    private void PlanWorking(List<CheckedFile> chosen, Transaction? transaction, ProgressStep activity)
    {
        void Plan(CheckedFile file, byte[]? blob) => UnlessLocked(file, () =>
            {
                activity.Advance();
                var (path, policy) = (file.Input.Path, file.Input.Policy);
                if (repository.WorkTree.Read(path) is not { } working)
                    return;
                var repair = Repair.Plan(file.Input, new(working, policy.WorkingScan), [], result.Settings, wanted);
                // Rewriting an empty entry would turn an intent to add into a staged file.
                var stages = file.Selected.Baselines.Where(entry => !entry.IsEmpty).Select(entry => new Stage(0, entry));
                if (blob is not null && WouldShowAsModified(repair, blob, policy))
                {
                    Decline(file, new RepairBlocker.AlsoStored());
                }
                else if (Accept(file, repair, []))
                {
                    transaction?.Add(
                        new(path, [.. repair.Repaired.Select(finding => finding.Rule.Name)], [.. stages])
                        {
                            Working = (working, repair.After.Content),
                        }
                    );
                }
            });

        var byComparison = chosen.ToLookup(file =>
            file.Selected.Baselines.Count > 0 && !file.Input.Policy.Attributes.TransformsContent
        );
        var tracked = byComparison[true].ToList();
        repository.Blobs.LoadGroups(
            tracked.ConvertAll(file => new[] { file.Selected.Baselines[0].Id }),
            Limits.Repair,
            (index, contents) => Plan(tracked[index], contents?[0])
        );
        foreach (var file in byComparison[false])
            Plan(file, null);
    }

    /// <summary>Whether git shows the working file as unchanged now, but would not once repaired.</summary>
    private bool WouldShowAsModified(Repair repair, byte[] blob, PathPolicy policy)
    {
        var conversion = Conversion.Of(policy.Attributes, repository.Config.Conversion);
        return (
                repair.Before.Content.AsSpan().SequenceEqual(blob)
                || WorkingRepair.Matches(repair.Before.Content, blob, conversion)
            ) && !WorkingRepair.Matches(repair.After.Content, blob, conversion);
    }

    /// <returns>Whether there is anything to write.</returns>
    private bool Accept(CheckedFile file, Repair repair, IReadOnlyList<Document> baselines)
    {
        Finding WithCommits(Finding finding) =>
            finding with { Commits = file.Findings.FirstOrDefault(known => known.Rule == finding.Rule)?.Commits ?? [] };
        var remaining = repair.Remaining.Select(finding => FindingLocator.Locate(finding, repair.After, baselines));
        _outcomes[file.Input.Path] = new([.. repair.Repaired.Select(WithCommits)], [.. remaining.Select(WithCommits)]);
        return repair.Repaired.Count > 0;
    }

    private void UnlessLocked(CheckedFile file, Action plan)
    {
        try
        {
            plan();
        }
        catch (WorkingFileException failure) when (failure.IsLocked)
        {
            Decline(file, new RepairBlocker.NotWritten(new WriteRefusal.Locked()));
        }
    }

    private void Decline(CheckedFile file, RepairBlocker blocker) =>
        _outcomes[file.Input.Path] = new(
            [],
            [.. file.Findings.Select(finding => finding with { RepairBlocker = finding.RepairBlocker ?? blocker })]
        );
}
