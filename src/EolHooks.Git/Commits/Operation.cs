using EolHooks.Core;
using EolHooks.Git.Blobs;
using EolHooks.Git.Locating;
using EolHooks.Git.Running;

namespace EolHooks.Git.Commits;

/// <summary>The merge, rebase, cherry-pick or revert that is under way, if any.</summary>
public readonly struct Operation(Site repository)
{
    private static readonly string[] RebaseFolders = ["rebase-merge", "rebase-apply"];

    public bool IsMerging => Exists("MERGE_HEAD");

    private bool IsRebasing => Array.Exists(RebaseFolders, Exists);

    /// <summary>The commits besides HEAD whose content the next commit takes in.</summary>
    public IReadOnlyList<string> OtherParents
    {
        get
        {
            if (IsMerging)
                return ReadLines("MERGE_HEAD");
            // Git can leave REBASE_HEAD behind when the rebase is over.
            if ((PseudoRef("CHERRY_PICK_HEAD") ?? (IsRebasing ? PseudoRef("REBASE_HEAD") : null)) is { } picked)
                return [picked];

            return PseudoRef("REVERT_HEAD") is { } reverted && new Revisions(repository).Find(reverted + "^") is { } restored
                ? [restored]
                : [];
        }
    }

    /// <summary>The git command that goes on once the conflicts are settled. Null after a stash pop or a checkout, which have none.</summary>
    public string? Continuation =>
        Exists("rebase-apply/applying") ? "git am --continue"
        : IsRebasing ? "git rebase --continue"
        : IsMerging ? "git merge --continue"
        : PseudoRef("CHERRY_PICK_HEAD") is not null ? "git cherry-pick --continue"
        : PseudoRef("REVERT_HEAD") is not null ? "git revert --continue"
        : Exists("SQUASH_MSG") || Exists("MERGE_MSG") ? "git commit"
        : null;

    /// <summary>Where HEAD was before the merge that just ended.</summary>
    public string? BeforeMerge => PseudoRef("ORIG_HEAD");

    /// <summary>A reset during the rebase moves ORIG_HEAD, so the rebase's own record comes first.</summary>
    public string? BeforeRebase => RebaseFile("orig-head") ?? BeforeMerge;

    /// <summary>The tree that the last conflicted merge wrote to disk, where git records it.</summary>
    public string? AutoMerge => PseudoRef("AUTO_MERGE");

    /// <summary>In pre-merge-commit, MERGE_HEAD is not written yet.</summary>
    public static IReadOnlyList<string> ParentsFromEnvironment() =>
        [
            .. Environment
                .GetEnvironmentVariables()
                .Keys.OfType<string>()
                .Where(name => name.StartsWith("GITHEAD_", StringComparison.OrdinalIgnoreCase))
                .Select(name => name["GITHEAD_".Length..].ToLowerInvariant())
                .Where(Entry.IsId)
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>The files in an autostash. Git applies it only after the post hooks have run.</summary>
    public HashSet<RepoPath> Autostashed()
    {
        if ((PseudoRef("MERGE_AUTOSTASH") ?? RebaseFile("autostash")) is not { } stash)
            return [];
        Pending<List<FileChange>>[] edits =
        [
            new Differences(repository).Between(stash + "^1", stash),
            new Differences(repository).Between(stash + "^1", stash + "^2"),
        ];
        return [.. edits.SelectMany(edit => edit.Value).SelectMany(change => new[] { change.Path, change.OldPath })];
    }

    private string? RebaseFile(string name)
    {
        var self = this;
        return RebaseFolders.SelectMany(folder => self.ReadLines($"{folder}/{name}")).FirstOrDefault();
    }

    /// <summary>These are files unless refs are in a reftable, and reading a file spares the commit a process.</summary>
    private string? PseudoRef(string name) =>
        ReadLines(name) is [var id, ..] ? id
        : Directory.Exists(Path.Join(repository.Layout.CommonDir, "reftable"))
            ? repository.Here.Run(["rev-parse", "--quiet", "--verify", name]).OrNone()?.Text
        : null;

    private bool Exists(string name) => Path.Exists(Path.Join(repository.Layout.GitDir, name));

    private string[] ReadLines(string name) =>
        Exists(name)
            ? File.ReadAllText(Path.Join(repository.Layout.GitDir, name))
                .Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries)
            : [];
}
