using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Engine.Checkouts;
using EolHooks.Engine.Proposals;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Advisors;

/// <summary>The steps after init.</summary>
internal sealed class InitAdvisor(Repository repository)
{
    public static readonly Remedy Commit = Remedy.Git("commit", "-m", "Declare line endings");

    private List<RepoPath> Staged => field ??= repository.Diffs.Staged().Value.ConvertAll(change => change.Path);

    /// <summary>The staged changes that do not belong in the commit that adopts an ending.</summary>
    public List<RepoPath> OtherStaged => Staged.FindAll(path => !PolicyFiles.IsPolicy(path));

    public bool HasStagedPolicy => Staged.Exists(PolicyFiles.IsPolicy);

    /// <summary>Nothing tells whether git added the CRs on checkout, or took them out when the files were added.</summary>
    public static Choice ToKeepCrlf(string condition, IReadOnlyList<RepoPath> paths) =>
        new(
            condition,
            Remedy.EolHooks(["convert", "crlf", .. paths.Take(Remedy.MostPaths).Select(path => path.AsPathspec())]),
            paths.Count > Remedy.MostPaths ? "the same for the others" : null
        );

    /// <summary>For a clone that has pulled a change of attributes before it had the hooks that would have said so.</summary>
    public Advice ToRefresh() =>
        repository.Layout.Root is not null
        && StaleCheckouts.LikelyCommits(repository) is [_, _, ..] commits
        && new StaleCheckouts(repository, commits).Refresh(transaction: null) is [_, ..] stale
            ? Advice.Run(Remedy.EolHooks("refresh")) with
            {
                Instructions = $"{PathList.Of(stale)}: still with the line endings from before .gitattributes changed.",
            }
            : Advice.None;

    /// <summary>After a plan has only been shown.</summary>
    /// <param name="options">Those that the user gave.</param>
    public Advice AfterPreview(SetupPlan plan, IReadOnlyList<string> options)
    {
        if (plan.EditedPolicyFiles.Count == 0 && (plan.Repaired.Count == 0 || Unstaged(plan).Count > 0))
            return AfterWrite(plan);
        var apply = Remedy.EolHooks(["init", .. options, "--apply"]);
        return OtherStaged.Count == 0 ? Advice.Run(apply) : DoctorAdvisor.If("you have committed your staged changes", apply);
    }

    /// <summary>From the policy files as they are on disk now, to a commit and working files that agree with it.</summary>
    public Advice AfterWrite(SetupPlan plan)
    {
        var (unstaged, stale) = (Unstaged(plan), Stale(plan));
        List<Remedy> steps = unstaged.Count > 0 ? [Add(unstaged)] : [];
        if (stale.Count > 0)
            steps.Add(Remedy.EolHooks("refresh"));
        var unconverted = plan.After.Where(file => !file.IsConverted).Select(file => file.Path);
        var kept = stale.Count == 0 ? [] : unconverted.Intersect(stale).ToList();
        var condition = $"{PathList.Of(kept)} must keep CRLF (git stores LF, so refresh will change your copy to LF)";
        var advice = new Advice(steps) { Choices = kept.Count > 0 ? [ToKeepCrlf(condition, kept)] : [] };
        return plan.Repaired.Count > 0 ? advice.Before(Advice.Run(Scope.Of(ScopeKind.All).Fix, "the git commit that it names"))
            : unstaged.Count == 0 ? advice
            : OtherStaged.Count > 0 ? advice with { Then = "git commit, which will take your other staged changes too" }
            : advice.Before(Advice.Run(Commit));
    }

    private List<RepoPath> Unstaged(SetupPlan plan)
    {
        var policyFiles = plan.EditedPolicyFiles.Union([new(AttributeReader.FileName), new(EditorConfigs.FileName)]);
        return [.. policyFiles.Where(PolicyFiles.InIndex(repository).HasUnstagedChanges)];
    }

    /// <summary>An ignore file that hides every dotfile hides a new .gitattributes too.</summary>
    private Remedy Add(List<RepoPath> paths)
    {
        var pathspecs = paths.ConvertAll(path => path.AsPathspec());
        var tracked = repository.Index.Entries(pathspecs).Value.Select(entry => entry.Path);
        var visible = repository.Index.Untracked(pathspecs).Value.Concat(tracked);
        return Remedy.Git(paths.Except(visible).Any() ? ["add", "--force", .. pathspecs] : ["add", .. pathspecs]);
    }

    /// <summary>The working files that keep the endings of the old attributes, and that the repair does not write.</summary>
    private List<RepoPath> Stale(SetupPlan plan) =>
        repository.Revisions.Find("HEAD") is { } head
            ? new StaleCheckouts(repository, [head]).Refresh(transaction: null).FindAll(path => !plan.Repaired.Contains(path))
            : [];
}
