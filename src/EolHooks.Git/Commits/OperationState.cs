using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Git.Configuration;
using EolHooks.Git.Files;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Commits;

/// <summary>The merge, rebase, cherry-pick or revert that is under way, if any.</summary>
public readonly struct OperationState(RepositoryContext repository)
{
    private static readonly string[] RebaseFolders = ["rebase-merge", "rebase-apply"];

    public bool IsMerging => Exists("MERGE_HEAD");

    private bool IsRebasing => Array.Exists(RebaseFolders, Exists);

    /// <summary>The commits besides HEAD whose content the next commit takes in.</summary>
    public IReadOnlyList<string> OtherParents =>
        IsMerging ? ReadLines("MERGE_HEAD")
        : Picked is { } picked ? [picked, .. Restored()]
        : Restored();

    /// <summary>The outermost operation: a pick or a merge that is started at a stop of a rebase counts as the rebase.</summary>
    public OperationKind Kind =>
        Exists("rebase-apply/applying") ? OperationKind.Am
        : IsRebasing ? OperationKind.Rebase
        : IsMerging ? OperationKind.Merge
        : CherryPickHead is not null ? OperationKind.CherryPick
        : Reverted is not null ? OperationKind.Revert
        : HasPreparedMessage ? OperationKind.Commit
        : Sequence;

    /// <summary>The cherry-pick or revert of several commits that is under way, even between two of them.</summary>
    internal OperationKind Sequence =>
        ReadLines("sequencer/todo") switch
        {
            [] => OperationKind.None,
            [['r', ..], ..] => OperationKind.Revert,
            _ => OperationKind.CherryPick,
        };

    /// <summary>Whether git am or git rebase --apply is under way.</summary>
    internal bool AppliesPatches => Exists("rebase-apply");

    /// <summary>The commit that is being merged or squashed. A hook may run before git has written it down.</summary>
    internal string? Merging =>
        ReadLines("MERGE_HEAD")
            .Concat(ParentsFromEnvironment())
            .Concat(ReadLines("SQUASH_MSG").Select(line => line.Replace("commit ", "")))
            .FirstOrDefault(TreeEntry.IsId);

    /// <summary>The commit that is being picked. A rebase lists it as done before it tries.</summary>
    internal string? Picking =>
        Picked
        ?? ReadLines("rebase-merge/done")
            .LastOrDefault("")
            .Split(' ')
            .Concat(ReadLines("rebase-apply/original-commit"))
            .FirstOrDefault(TreeEntry.IsId);

    internal string? Reverted => PseudoRef("REVERT_HEAD");

    public string? Onto => RebaseFile("onto");

    /// <summary>The message that git has prepared for the next commit.</summary>
    internal string[] Message => ReadLines("MERGE_MSG");

    internal bool HasPreparedMessage => Exists("SQUASH_MSG") || Exists("MERGE_MSG");

    /// <summary>What starts a comment in a commit message. With "auto", git's sequencer uses the default.</summary>
    internal string CommentPrefix =>
        (repository.Config["core.commentstring"] ?? repository.Config["core.commentchar"])?.Value is { } set and not "auto"
            ? set
            : "#";

    internal string? CherryPickHead => PseudoRef("CHERRY_PICK_HEAD");

    // Git can leave REBASE_HEAD behind when the rebase is over.
    internal string? RebaseHead => IsRebasing ? PseudoRef("REBASE_HEAD") : null;

    private string? Picked => CherryPickHead ?? RebaseHead;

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
                .Where(TreeEntry.IsId)
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>The files in an autostash. Git applies it only after the post hooks have run.</summary>
    public HashSet<RepoPath> Autostashed()
    {
        if ((PseudoRef("MERGE_AUTOSTASH") ?? RebaseFile("autostash")) is not { } stash)
            return [];
        Pending<List<FileChange>>[] edits =
        [
            new Diffs(repository).Between(stash + "^1", stash),
            new Diffs(repository).Between(stash + "^1", stash + "^2"),
        ];
        return [.. edits.SelectMany(edit => edit.Value).SelectMany(change => new[] { change.Path, change.OldPath })];
    }

    /// <summary>
    /// The parent that a revert goes back to. For a merge, only the prepared message records which one -m chose.
    /// </summary>
    private string[] Restored()
    {
        const int ShortestId = 4;
        if (Reverted is not { } reverted)
            return [];
        var parents = Parents(reverted);
        var words = Message.SelectMany(line => line.Split(' ', '.')).Where(word => word.Length >= ShortestId).ToList();
        var named = Array.FindAll(parents, parent => words.Exists(word => parent.StartsWith(word, StringComparison.Ordinal)));
        return named.Length > 0 ? named : parents;
    }

    /// <summary>
    /// The commits whose files may be the sides of the merge that is under way. There are several if git keeps no record.
    /// </summary>
    public List<MergeSides<string>> Sources()
    {
        if (Merging is { } merged)
        {
            var ancestors = new Revisions(repository).MergeBases("HEAD", merged);
            return [.. ancestors.Select(ancestor => new MergeSides<string>(ancestor, "HEAD", merged))];
        }
        if (Reverted is { } reverted)
            return [.. Restored().Select(parent => new MergeSides<string>(reverted, "HEAD", parent))];
        return Picking is { } picked ? [.. Parents(picked).Select(parent => new MergeSides<string>(parent, "HEAD", picked))] : [];
    }

    private string[] Parents(string commit) => [.. new FileVersions(repository).Parents(commit)];

    private string? RebaseFile(string name)
    {
        var self = this;
        return RebaseFolders.SelectMany(folder => self.ReadLines($"{folder}/{name}")).FirstOrDefault();
    }

    /// <summary>These are files unless refs are in a reftable, and reading a file spares the commit a process.</summary>
    private string? PseudoRef(string name) =>
        ReadLines(name) is [var id, ..] ? id
        : Directory.Exists(Path.Join(repository.Layout.CommonDir, "reftable"))
            ? repository.InCurrentFolder.Run(["rev-parse", "--quiet", "--verify", name]).OrNone()?.Text
        : null;

    internal string PathOf(string name) => Path.Join(repository.Layout.GitDir, name);

    internal bool Exists(string name) => Path.Exists(PathOf(name));

    /// <summary>Empty if git has not written that state file.</summary>
    internal string ReadText(string name) => Exists(name) ? RawText.Decode(File.ReadAllBytes(PathOf(name))) : "";

    internal string[] ReadLines(string name) => ReadText(name).Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries);

    internal void WriteText(string name, string text) => AtomicFile.Write(PathOf(name), RawText.Encode(text));
}
