using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Engine.Inspecting;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selecting;
using EolHooks.Git;
using EolHooks.Git.Converting;
using EolHooks.Reports;

namespace EolHooks.Hooks;

/// <summary>Git does not check a file out again when only its attributes change.</summary>
internal sealed class StaleFiles(Repository repository)
{
    public void Report(Selection incoming, string before)
    {
        if (!incoming.TouchesAttributes || repository.Revisions.Find(before) is not { } earlier)
            return;
        var working = new Scopes(repository).Working();
        var tracked = working.Candidates.Where(candidate => candidate.Baselines.Count > 0).ToList();
        var paths = tracked.ConvertAll(candidate => candidate.Path);
        var now = repository.Attributes.FromDisk(paths);
        var then = repository.Attributes.FromFiles(
            PolicyFiles.InCommit(repository, earlier).Named(AttributeReader.FileName),
            paths
        );

        var config = repository.Config.Conversion;
        var affected = tracked.FindAll(file =>
            Conversion.Of(then[file.Path], config) != Conversion.Of(now.Value[file.Path], config)
        );
        var stale = new Inspection(repository, working with { Candidates = affected }, StatusLine.Progress)
            .Cases.SelectMany(file => file.Findings)
            .Where(finding => finding.Rule.ComparesEndings)
            .ToLookup(finding => finding.Fixable, finding => finding.Path);
        Say([.. stale[true]], "on disk", ScopeKind.Worktree);
        Say([.. stale[false]], "stored", ScopeKind.All);
    }

    private static void Say(IReadOnlyList<RepoPath> paths, string state, ScopeKind scope)
    {
        if (paths.Count == 0)
            return;
        Terminal.Error.Say(
            $".gitattributes changed, and left {Words.Count(paths.Count, "file")} {state} with the old endings: {PathList.Of(paths)}."
        );
        Terminal.Error.Advise(Advice.Run(Scope.Of(scope).Fix));
    }
}
