using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Engine.PostMerge;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;

namespace EolHooks.Engine.Proposals;

/// <summary>Writes a plan, and works out the steps that finish it.</summary>
public sealed class InitWriter(Repository repository, InitPlanner planner, InitPlan plan, Progress progress)
{
    public void Write()
    {
        using var workTreeLock = WorkTreeLock.Acquire(repository, progress);
        using var transaction = new Transaction(repository, workTreeLock, "init");
        foreach (var (path, content) in plan.Contents)
            transaction.Add(new(path, [], []) { Working = (repository.WorkTree.Read(path), content) });
        if (transaction.Commit().ToList() is [_, ..] left)
            throw new FailureException($"could not write {PathList.Of(left)}, which another program was using. Run init again.");
    }

    /// <summary>From the policy files as they are on disk now, to a commit and working files that agree with it.</summary>
    public Advice NextSteps()
    {
        var (staging, stale) = (Staging().ToList(), Stale());
        List<Remedy> steps = [.. staging, .. stale.Count > 0 ? [Remedy.EolHooks("refresh")] : Array.Empty<Remedy>()];
        var advice = new Advice(steps) { Choices = [.. ForKeptFiles(stale)] };
        if (plan.Converted.Count > 0)
            return advice with { Steps = [.. steps, Scope.Of(ScopeKind.All).Fix], Then = "the git commit that it names" };
        if (staging.Count == 0)
            return advice;
        return repository.Diffs.Staged().Value.Exists(change => !PolicyFiles.IsPolicy(change.Path))
            ? advice with
            {
                Then = "git commit, which will take your other staged changes too",
            }
            : advice with
            {
                Steps = [.. steps, Remedy.Git("commit", "-m", "Declare line endings")],
            };
    }

    /// <summary>Nothing tells whether git added their CRs on checkout, or took them out when they were added.</summary>
    private IEnumerable<Choice> ForKeptFiles(List<RepoPath> stale)
    {
        var kept = plan.After.Where(file => !CheckoutEndings.Converts(file)).Select(file => file.Path).Intersect(stale).ToList();
        if (kept.Count == 0)
            yield break;
        var named = kept.Take(Remedy.MostPaths).Select(path => path.AsPathspec());
        yield return new(
            $"the CRLF that only this clone gave {PathList.Of(kept)} is right, since refresh takes it away",
            Remedy.EolHooks(["convert", "crlf", .. named]),
            kept.Count > Remedy.MostPaths ? "the same for the others" : null
        );
    }

    private IEnumerable<Remedy> Staging()
    {
        var stored = planner.Stored.Policy;
        var unstaged = plan
            .Contents.Keys.Union([AttributeProposal.Root, new(EditorConfigs.FileName)])
            .Where(stored.HasUnstagedChanges)
            .ToList();
        if (unstaged.Count == 0)
            yield break;
        // An ignore file that hides every dotfile hides a new .gitattributes too.
        var visible = repository.Index.Untracked(unstaged.ConvertAll(path => path.AsPathspec())).Value;
        var isIgnored = unstaged.Exists(path => !stored.Files.ContainsKey(path) && !visible.Contains(path));
        yield return Remedy.Git([
            "add",
            .. isIgnored ? ["--force"] : Array.Empty<string>(),
            .. unstaged.Select(path => path.AsPathspec()),
        ]);
    }

    /// <summary>
    /// The working files that keep the endings of the old attributes, less those that the repair writes anyway.
    /// </summary>
    private List<RepoPath> Stale() =>
        repository.Revisions.Find("HEAD") is { } head
            ? new StaleCheckouts(repository, [head]).Refresh(transaction: null).FindAll(path => !plan.Converted.Contains(path))
            : [];
}
