using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Checks;

/// <summary>
/// Checks again the few files for which counts are not enough. Old damage is told from new by the lines themselves,
/// and a flip by the file's history.
/// </summary>
internal sealed class SecondPass(Repository repository, Selection selection)
{
    public void Run(List<CheckedFile> files)
    {
        AllowGoingBack(files);
        var unsure = Enumerable.Range(0, files.Count).Where(at => FileChecker.NeedsDocuments(files[at].Input)).ToList();
        ContentLoader.Visit(repository, unsure.ConvertAll(at => files[at]), Limits.InMemory, (place, document, baselines) =>
            files[unsure[place]] = CheckAgain(files[unsure[place]], files[unsure[place]].Input, new(document, baselines))
        );
        var doubled = new DoubledMerges(repository, selection);
        for (var at = 0; at < files.Count; at++)
            files[at] = doubled.Detect(files[at]);
        BlockExcludedRepairs(files);
    }

    private void BlockExcludedRepairs(List<CheckedFile> files)
    {
        var named = new Lazy<HashSet<RepoPath?>>(() =>
            [.. selection.Scope.Pathspecs.Select(pathspec => LiteralPath.Of(repository, pathspec))]
        );
        WorkerThreads.Run(files.Count, (_, at) =>
        {
            var file = files[at];
            if (!file.Findings.Any(finding => finding.Fixable) || file.Input.Exclusion is not { } exclusion)
                return;
            Finding Blocked(Finding finding) =>
                finding.Fixable ? finding with { RepairBlocker = new RepairBlocker.NeedsExplicitPath(exclusion.Kind) } : finding;
            if (!named.Value.Contains(file.Input.Path))
                files[at] = file with { Findings = [.. file.Findings.Select(Blocked)], Exclusion = exclusion };
        });
    }

    private void AllowGoingBack(List<CheckedFile> files)
    {
        var flipped = Enumerable.Range(0, files.Count).Where(at => IsFlipped(files[at])).ToList();
        foreach (var ancestor in selection.Ancestors)
        {
            var found = new FlipHistory(repository).Find(flipped.ConvertAll(at => RestoredEndingOf(files[at])), ancestor);
            foreach (var at in flipped.Where(at => found.ContainsKey(files[at].Input.Path)))
            {
                files[at] = CheckAgain(
                    files[at],
                    files[at].Input with
                    {
                        MayFlip = true,
                        FlippedBy = found[files[at].Input.Path].Label,
                    }
                );
            }

            flipped.RemoveAll(at => files[at].Input.MayFlip);
        }

        // The user asked for what fix did, so it may be committed, however old the damage was.
        flipped.AddRange(Enumerable.Range(0, files.Count).Where(at => HasLeftCrOnly(files[at])));
        if (flipped.Count == 0 || selection.Scope.Kind is not (ScopeKind.Staged or ScopeKind.Changed))
            return;
        var repairs = new Journal(repository.Layout).Entries().SelectMany(entry => entry.Files);
        var byPath = repairs.ToLookup(repair => repair.Location.FromRoot);
        bool IsOurRepair(SelectedFile file) =>
            byPath[file.Path].Concat(byPath[file.RenamedFrom ?? file.Path]).Any(repair => repair.FlippedBack(file));
        foreach (var at in flipped.Where(at => IsOurRepair(files[at].Selected)))
            files[at] = CheckAgain(files[at], files[at].Input with { MayFlip = true });
    }

    private static bool IsFlipped(CheckedFile file) =>
        file.Findings.Any(finding => finding is { Rule: FlippedRule, IsNotice: false });

    private static bool HasLeftCrOnly(CheckedFile file) =>
        file.Findings.Any(finding => finding.Cause == FindingCause.LostLoneCrs);

    private static RestoredEnding RestoredEndingOf(CheckedFile file) =>
        new(file.Input, file.Selected.RenamedFrom ?? file.Input.Path, file.Input.Content.Uniform ?? Ending.Lf);

    private CheckedFile CheckAgain(CheckedFile file, FileToCheck input, DocumentWithBaselines? documents = null) =>
        new(file.Selected, input, FileChecker.Findings(input, selection.Policy.Settings, documents));
}
