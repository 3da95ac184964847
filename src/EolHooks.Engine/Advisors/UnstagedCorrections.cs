using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Files;

namespace EolHooks.Engine.Advisors;

/// <summary>Files that the user has saved but not staged, and whose staging would settle errors.</summary>
/// <param name="Cured">The files whose errors would go.</param>
public sealed record UnstagedCorrections(IReadOnlyList<RepoPath> Files, IReadOnlySet<RepoPath> Cured)
{
    public static readonly UnstagedCorrections None = new([], new HashSet<RepoPath>());

    public static UnstagedCorrections Find(Repository repository, CheckResult verdict, Progress progress)
    {
        var isOfIndex = verdict.Selection is { Policy.Source: PolicySource.Index, Scope.Kind: ScopeKind.Staged or ScopeKind.All };
        if (!verdict.HasErrors || !isOfIndex)
            return None;
        try
        {
            var (policy, byHand) = (ByPolicy(repository, verdict, progress), ByHand(repository, verdict, progress));
            return new([.. policy.Files, .. byHand], policy.Cured.Union(byHand).ToHashSet());
        }
        catch (FailureException)
        {
            // What is on disk does not count yet, so a mistake in it must not stop the verdict.
            return None;
        }
    }

    private static UnstagedCorrections ByPolicy(Repository repository, CheckResult verdict, Progress progress)
    {
        var failing = Failing(verdict.Cases, _ => true);
        var edited = RepoPath
            .FoldersOf(failing)
            .SelectMany(folder => PolicyFiles.Names.Select(name => new RepoPath(folder + name)))
            .Where(path => path.Name is not Settings.FileName || verdict.Selection.Policy.Files.ContainsKey(path))
            .Where(verdict.Selection.Policy.HasUnstagedChanges)
            .ToList();
        if (edited.Count == 0)
            return None;
        var onDisk = verdict.Selection.Only(failing) with { Policy = PolicyFiles.OnDisk(repository) };
        failing.ExceptWith(Failing(new SelectionChecker(repository, onDisk, progress).Cases, _ => true));
        return failing.Count > 0 ? new(edited, failing) : None;
    }

    /// <summary>What has no repair is mended in an editor, and then the hook would only say the same again.</summary>
    private static HashSet<RepoPath> ByHand(Repository repository, CheckResult verdict, Progress progress)
    {
        var failing = Failing(verdict.Cases, finding => !finding.Fixable);
        if (failing.Count == 0 || repository.Layout.IsIndexTentative || verdict.Selection.Scope.Kind != ScopeKind.Staged)
            return [];
        failing.RemoveWhere(path => repository.WorkTree.Look(path).Kind != FileKind.File);
        using var rehearsal = repository.AsIfAllAdded();
        var added = new ScopeSelector(rehearsal).Changed().Only(failing) with { Policy = verdict.Selection.Policy };
        failing.ExceptWith(Failing(new SelectionChecker(rehearsal, added, progress).Cases, finding => !finding.Fixable));
        return failing;
    }

    private static HashSet<RepoPath> Failing(IEnumerable<CheckedFile> files, Func<Finding, bool> test) =>
        [
            .. files
                .SelectMany(file => file.Findings)
                .Where(finding => finding.IsError && test(finding))
                .Select(finding => finding.Path),
        ];
}
