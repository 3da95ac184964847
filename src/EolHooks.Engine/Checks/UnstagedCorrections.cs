using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Files;

namespace EolHooks.Engine.Checks;

/// <summary>Files that the user has saved but not staged, and whose staging would remove errors.</summary>
/// <param name="CorrectedFiles">The files whose errors would go.</param>
public sealed record UnstagedCorrections(IReadOnlyList<RepoPath> Files, IReadOnlySet<RepoPath> CorrectedFiles)
{
    public static readonly UnstagedCorrections None = new([], new HashSet<RepoPath>());

    public static UnstagedCorrections Find(Repository repository, CheckResult result, Progress progress)
    {
        var isOfIndex = result.Selection is { Policy.Source: PolicySource.Index, Scope.Kind: ScopeKind.Staged or ScopeKind.All };
        if (!result.HasErrors || !isOfIndex)
            return None;
        try
        {
            var (policy, byHand) = (ByPolicy(repository, result, progress), ByHand(repository, result, progress));
            return new([.. policy.Files, .. byHand], policy.CorrectedFiles.Union(byHand).ToHashSet());
        }
        catch (FailureException)
        {
            // What is on disk does not count yet, so a mistake in it must not stop the verdict.
            return None;
        }
    }

    private static UnstagedCorrections ByPolicy(Repository repository, CheckResult result, Progress progress)
    {
        var failing = Failing(result.FilesWithFindings, _ => true);
        var edited = RepoPath
            .FoldersOf(failing)
            .SelectMany(folder => PolicyFiles.Names.Select(name => new RepoPath(folder + name)))
            .Where(path => path.Name is not Settings.FileName || result.Selection.Policy.Files.ContainsKey(path))
            .Where(result.Selection.Policy.HasUnstagedChanges)
            .ToList();
        if (edited.Count == 0)
            return None;
        var onDisk = result.Selection.Only(failing) with { Policy = PolicyFiles.OnDisk(repository) };
        // A blob that git has altered will be added again, so only its attributes count.
        var altered = result.FilesWithFindings.Where(file => file.Input.AlteredOnAdd).Select(file => file.Input.Path).ToHashSet();
        bool Remains(Finding finding) => !altered.Contains(finding.Path) || finding.Rule is BinaryAsTextRule;
        failing.ExceptWith(Failing(new SelectionChecker(repository, onDisk, progress).CheckedFiles, Remains));
        return failing.Count > 0 ? new(edited, failing) : None;
    }

    /// <summary>Damage without a repair is corrected in an editor. Until that is staged, the hook repeats itself.</summary>
    private static HashSet<RepoPath> ByHand(Repository repository, CheckResult result, Progress progress)
    {
        var failing = Failing(result.FilesWithFindings, finding => !finding.Fixable);
        if (failing.Count == 0 || repository.Layout.IsIndexTemporary || result.Selection.Scope.Kind != ScopeKind.Staged)
            return [];
        failing.RemoveWhere(path => repository.WorkTree.Stat(path).Kind != FileKind.File);
        using var afterAdd = repository.AsIfAllAdded();
        var added = new ScopeSelector(afterAdd).Changed().Only(failing) with { Policy = result.Selection.Policy };
        failing.ExceptWith(Failing(new SelectionChecker(afterAdd, added, progress).CheckedFiles, finding => !finding.Fixable));
        return failing;
    }

    private static HashSet<RepoPath> Failing(IEnumerable<CheckedFile> files, Func<Finding, bool> test) =>
        [
            .. files
                .SelectMany(file => file.Findings)
                // No other file can correct an altered blob, and a plain git add does not read its file again.
                .Where(finding => finding.IsError && finding.Cause != FindingCause.AlteredWhenAdded && test(finding))
                .Select(finding => finding.Path),
        ];
}
