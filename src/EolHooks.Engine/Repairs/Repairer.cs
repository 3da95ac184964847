using System.Collections.Concurrent;
using EolHooks.Core;
using EolHooks.Core.Lines;
using EolHooks.Core.Policy;
using EolHooks.Core.RepairPlans;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Conflicts;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Files;
using EolHooks.Git.Indexes;

namespace EolHooks.Engine.Repairs;

/// <summary>From a verdict to its repair: plan, journal, write.</summary>
/// <param name="wanted">Which of the fixable findings to repair.</param>
public sealed class Repairer(Repository repository, CheckResult verdict, Func<Finding, bool> wanted, Progress progress)
{
    private readonly ConcurrentDictionary<RepoPath, RepairOutcome> _outcomes = [];

    public bool HasWork => verdict.Cases.Any(IsWanted);

    /// <param name="workshop">Null for a dry run.</param>
    /// <param name="action">How the journal lists it.</param>
    public RepairOutcome Run(WorkTreeLock? workshop, string action)
    {
        var chosen = verdict.Cases.Where(IsWanted).ToList();
        if (chosen.Count == 0)
            return new([], verdict.Findings);

        using var transaction = workshop is null ? null : new Transaction(workshop.Repository, workshop, action);
        var staged =
            workshop is null || verdict.Selection.Standing == CheckBasis.Working
                ? null
                : new StagedRepairs(workshop.Repository, verdict, chosen);
        using (var activity = progress.Begin("repairing", chosen.Count))
        {
            if (verdict.Selection.Standing == CheckBasis.Working)
                PlanWorking(chosen, transaction, activity);
            else
                PlanStaged(chosen, transaction, staged, activity);
        }
        foreach (var path in transaction?.Commit() ?? Enumerable.Empty<RepoPath>())
        {
            Decline(
                chosen.First(file => file.Subject.Path == path),
                $"not repaired: {workshop?.Repository.WorkTree.WhyLeft(path)}"
            );
        }

        var all = verdict.Cases.Select(file => _outcomes.GetValueOrDefault(file.Subject.Path) ?? new([], file.Findings)).ToList();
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
                ? MergedAgain(file, document, document.With(remerged), baselines)
                : Repair.Plan(file.Subject, document, baselines, verdict.Settings, wanted);
            if (Accept(file, repair, baselines) && staged is not null)
                UnlessHeld(file, () => transaction?.Add(staged.EditOf(file, repair)));
            activity.Advance();
        });

    /// <summary>
    /// The flip behind a doubled merge may have been meant, so it is reported and not converted back in the same breath.
    /// </summary>
    private Repair MergedAgain(CheckedFile file, Document doubled, Document remerged, IReadOnlyList<Document> baselines)
    {
        var rest = Repair.Plan(file.Subject, remerged, baselines, verdict.Settings, finding =>
            finding.Rule is not FlippedRule && wanted(finding)
        );
        var cured = file
            .Findings.Where(finding => finding.Account is not null)
            .Select(finding => finding with { Account = DoubledUnion.Mended });
        return rest with { Before = doubled, Repaired = [.. cured, .. rest.Repaired] };
    }

    private void PlanWorking(List<CheckedFile> chosen, Transaction? transaction, ProgressStep activity)
    {
        void Plan(CheckedFile file, byte[]? blob) => UnlessHeld(file, () =>
            {
                activity.Advance();
                var (path, policy) = (file.Subject.Path, file.Subject.Policy);
                if (repository.WorkTree.Read(path) is not { } working)
                    return;
                var repair = Repair.Plan(file.Subject, new(working, policy.WorkingScan), [], verdict.Settings, wanted);
                // Rewriting an empty entry would turn an intent to add into a staged file.
                var stages = file.Candidate.Baselines.Where(entry => !entry.IsEmpty).Select(entry => new Stage(0, entry));
                if (blob is not null && WouldShowAsModified(repair, blob, policy))
                {
                    Decline(file, "git would then show it as modified, so its stored version must be repaired");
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
            file.Candidate.Baselines.Count > 0 && !file.Subject.Policy.Attributes.TransformsContent
        );
        var tracked = byComparison[true].ToList();
        repository.Blobs.LoadGroups(
            tracked.ConvertAll(file => new[] { file.Candidate.Baselines[0].Id }),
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
        _outcomes[file.Subject.Path] = new([.. repair.Repaired.Select(WithCommits)], [.. remaining.Select(WithCommits)]);
        return repair.Repaired.Count > 0;
    }

    private void UnlessHeld(CheckedFile file, Action plan)
    {
        try
        {
            plan();
        }
        catch (WorkingFileException failure) when (failure.IsHeld)
        {
            Decline(file, $"not repaired: {failure.Why}");
        }
    }

    private void Decline(CheckedFile file, string why) =>
        _outcomes[file.Subject.Path] = new(
            [],
            [.. file.Findings.Select(finding => finding with { Obstacle = finding.Obstacle ?? why })]
        );
}
