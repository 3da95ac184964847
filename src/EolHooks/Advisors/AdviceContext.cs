using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Objects;

namespace EolHooks.Advisors;

/// <summary>The state that the user will be in once git has ended, and so where a repair can be made.</summary>
/// <param name="Scope">What fix must be given then.</param>
/// <param name="Then">What the user does after it.</param>
internal sealed record AdviceContext(Scope Scope, string? Then = null)
{
    private const string Again = "run your git command again";
    private const string CommitIt = "git commit";

    /// <summary>The branch to switch to first.</summary>
    public string? Branch { get; init; }

    /// <summary>Another work tree, in which the commands must run.</summary>
    public string? Folder { get; init; }

    /// <summary>A commit that no command can safely take the user to.</summary>
    public string? Elsewhere { get; init; }

    /// <summary>Whether the scope is wider than what was checked, so that the repair must name its files.</summary>
    public bool NamesPaths { get; init; }

    /// <summary>Files that will not be staged any more, since git drops the index that it made for the commit.</summary>
    public IReadOnlySet<RepoPath> Unstaged { get; init; } = new HashSet<RepoPath>();

    /// <summary>Files that someone converted on purpose. To convert them back is a choice, and never a step.</summary>
    public IReadOnlySet<RepoPath> Converted { get; init; } = new HashSet<RepoPath>();

    /// <summary>Files whose repair another hook has undone, so that to repeat it would not help.</summary>
    public IReadOnlySet<RepoPath> UndoneByHook { get; init; } = new HashSet<RepoPath>();

    public Remedy[] Switch => Branch is { } branch ? [Remedy.Git("switch", branch)] : [];

    public static AdviceContext PausedMerge { get; } = new(Scope.Of(ScopeKind.Staged), CommitIt);

    /// <summary>The scope in which fix will find the damage of these files.</summary>
    public Scope ScopeOf(IEnumerable<RepoPath> paths) => paths.Any(Unstaged.Contains) ? Scope.Of(ScopeKind.Changed) : Scope;

    /// <summary>A hook cannot tell an amend, so the user is never told how to commit.</summary>
    public static AdviceContext BlockedCommit(Repository repository, CheckResult result)
    {
        var context = new AdviceContext(Scope.Of(ScopeKind.Staged), Again) { NamesPaths = repository.Layout.IsPartialCommit };
        if (!repository.Layout.IsIndexTemporary)
            return context;
        var entries = repository.Index.RealIndexEntries();
        var lasting = entries.Select(entry => (entry.Path, entry.Stage, (TreeEntry?)entry.Entry)).ToHashSet();
        var dropped = result.FilesWithFindings.Where(file => !lasting.Contains((file.Selected.Path, 0, file.Selected.Blob)));
        return context with { Unstaged = dropped.Select(file => file.Selected.Path).ToHashSet() };
    }

    /// <summary>The commit will have been made by the time that this is read.</summary>
    public static AdviceContext MadeCommit(Repository repository, CheckResult result)
    {
        // An amended first commit has no merge base with the one that it replaces, and only a flip needs one.
        var needsRange =
            result.Findings.Any(finding => finding.Rule is FlippedRule) || repository.Revisions.Find("HEAD^") is not null;
        return needsRange && repository.Revisions.Find("HEAD") is { } head
            ? new(Scope.Between(head[..12]), CommitIt)
            : new(Scope.Of(ScopeKind.All), CommitIt) { NamesPaths = true };
    }

    public static AdviceContext AfterMerge(Selection selection) =>
        new(selection.Scope, selection.Conflicts.Count > 0 ? "settle the conflicts, and commit" : CommitIt);

    /// <summary>The server cannot see the clone. Naming the commit lets fix there say which branch it is on.</summary>
    public static AdviceContext RefusedByServer(string since, string tip) =>
        new(Scope.Between(since[..12], tip[..12]), "git commit, and push again");

    /// <param name="source">The local ref that is pushed, or whatever the user typed for it.</param>
    public static AdviceContext Pushed(Repository repository, string? since, string tip, string? source)
    {
        var isTag = source?.StartsWith("refs/tags/", StringComparison.Ordinal) == true;
        var branch =
            source?.StartsWith(Branches.Prefix, StringComparison.Ordinal) == true ? source[Branches.Prefix.Length..] : null;
        return At(repository, since, tip, branch) with
        {
            Then = isTag ? "git commit, move the tag there, and push again" : "git commit, and push again",
        };
    }

    /// <summary>For check --range and fix --range.</summary>
    public static AdviceContext OfRange(Repository repository, CommitRange range, Scope scope)
    {
        if (repository.Layout.Root is null)
            return new(scope) { Elsewhere = range.To };
        var context = At(
            repository,
            range.Bases[0],
            range.Tip,
            Branches.At(repository, range.Tip).Find(branch => branch.Name == range.To)?.Name
        );
        // The range may be written from HEAD, which a switch moves.
        return context is { Branch: null, Folder: null, Elsewhere: null }
            ? new(Scope.Between(range.From) with { Pathspecs = scope.Pathspecs })
            : context with { Scope = context.Scope with { Pathspecs = scope.Pathspecs } };
    }

    /// <param name="since">Null if all of the history is new.</param>
    private static AdviceContext At(Repository repository, string? since, string tip, string? name)
    {
        AdviceContext UpTo(string end) => since is null ? new(Scope.Of(ScopeKind.All)) : new(Scope.Between(since[..12], end));

        var branch = Branches.At(repository, tip).Find(branch => name is null || branch.Name == name);
        if (branch is { IsCurrent: true } || (name is null && repository.Revisions.Find("HEAD") == tip))
            return UpTo("HEAD");
        return branch switch
        {
            null => UpTo(tip[..12]) with { Elsewhere = tip[..12] },
            { WorkTree: { } folder } => UpTo("HEAD") with { Folder = folder },
            // Should the switch fail, a range that ends at the branch repairs nothing on this one.
            _ => UpTo(branch.Name) with { Branch = branch.Name },
        };
    }
}
