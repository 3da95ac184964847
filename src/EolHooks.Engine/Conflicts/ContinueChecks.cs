using EolHooks.Core;
using EolHooks.Core.Scans;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.MergeCommands;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

public enum BlockerKind
{
    StagedMarkers,
    UnstagedEdits,

    /// <summary>Edits to files that are marked assume-unchanged.</summary>
    HiddenEdits,

    /// <summary>Git shows the files as modified because they are stored with CRLF, and we may not convert them.</summary>
    Unnormalized,

    /// <summary>One side moved the files out of these folders, and the other put new ones in.</summary>
    MovedFolders,
    NeedsEditor,
}

public sealed record Blocker(BlockerKind Kind, IReadOnlyList<RepoPath> Paths);

/// <summary>What must be true before git is told to go on from a settled stop.</summary>
internal sealed class ContinueChecks(Repository repository, OperationInProgress operation, ResolveResult result)
{
    private bool Skips => result.IsEmpty && result.Sequencer.SkipsEmptyStep;

    public Blocker? FirstBlocker() =>
        IfAny(BlockerKind.StagedMarkers, FilesWithNewMarkers())
        ?? IfAny(BlockerKind.UnstagedEdits, EditsInTheWay())
        ?? IfAny(BlockerKind.HiddenEdits, Skips ? [.. result.Unstaged.HiddenEdits()] : [])
        ?? IfAny(BlockerKind.Unnormalized, UnnormalizedInTheWay())
        ?? IfAny(BlockerKind.MovedFolders, MovedFolders())
        ?? (result.Sequencer.NeedsEditor ? new(BlockerKind.NeedsEditor, []) : null);

    private static Blocker? IfAny(BlockerKind kind, List<RepoPath> paths) => paths.Count > 0 ? new(kind, paths) : null;

    /// <summary>A skip resets the work tree. Merges, picks and git am keep edits to files that they did not merge.</summary>
    private List<RepoPath> EditsInTheWay() =>
        Skips || result.Stop.Operation == OperationKind.Rebase || result.Unstaged.Edited.Count == 0
            ? result.Unstaged.Edited
            : [.. result.Unstaged.Edited.Intersect(SettledConflicts.In(repository).Select(entry => entry.Path))];

    /// <summary>Between two steps, the converted files need a commit of the rebase's own to go into.</summary>
    private List<RepoPath> UnnormalizedInTheWay()
    {
        if (!result.NeedsRenormalizing)
            return [];
        var hasCommit = result.Stop.IsInsideStep || result.Sequencer.CanAmendHead;
        return [.. result.Unstaged.Unnormalized.Where(file => !hasCommit || file.Renormalize is null).Select(file => file.Path)];
    }

    /// <summary>
    /// Git reports a conflict, but leaves no stages and no record, when it cannot tell where a renamed folder's new file belongs.
    /// The merged tree then has a folder that one side has renamed away.
    /// </summary>
    private List<RepoPath> MovedFolders()
    {
        var followsRenames = result.Stop is { IsInsideStep: true, AppliesPatches: false }
            && repository.Config["merge.directoryrenames"]?.Value != "false";
        if (!followsRenames || repository.Operation.AutoMerge is not { } merged || operation.Sources is not [var sides, ..])
            return [];
        var paths = result.Staged.SelectMany(change => new[] { change.Path, change.OldPath });
        var folders = paths.SelectMany(Folders).Distinct().ToList();
        string[] trees = [merged, .. sides.All];
        var ids = new FileVersions(repository).At([.. folders.SelectMany(folder => trees.Select(tree => (tree, folder)))]);

        bool IsRenamedAway(RepoPath folder, string side) =>
            repository
                .Diffs.Between(sides.Base, side)
                .Value.Exists(change => change.Path != change.OldPath && Folders(change.OldPath).Contains(folder));
        bool IsInQuestion(RepoPath folder, string?[] found) =>
            found is [not null, not null, var ours, var theirs]
            && (ours is null || theirs is null)
            && IsRenamedAway(folder, ours is null ? sides.Ours : sides.Theirs);
        var idsOfFolder = ids.Chunk(trees.Length).ToList();
        return [.. folders.Where((folder, place) => IsInQuestion(folder, idsOfFolder[place]))];
    }

    private static IEnumerable<RepoPath> Folders(RepoPath path) =>
        path.Text.Index().Where(letter => letter.Item == '/').Select(slash => new RepoPath(path.Text[..slash.Index]));

    /// <summary>The staged files with more conflict markers than any parent had. A rebase runs no pre-commit hook.</summary>
    private List<RepoPath> FilesWithNewMarkers()
    {
        var others = repository.Operation.OtherParents.Select(repository.Diffs.Staged).ToList();
        var versions = result
            .Staged.Concat(others.SelectMany(diff => diff.Value))
            .Where(change => change.New is { IsFile: true })
            .GroupBy(change => change.Path)
            .Where(changes => changes.Count() == others.Count + 1)
            .SelectMany(changes =>
                changes
                    .SelectMany(change => change.Old)
                    .Prepend(changes.First().New!.Value)
                    .Where(entry => entry.IsFile)
                    .Select(entry => (Path: changes.Key, entry.Id))
            )
            .ToList();
        if (versions.Count == 0)
            return [];

        var attributes = repository.Attributes.FromDisk(versions.Select(version => version.Path).Distinct()).Value;
        var options = versions.ConvertAll(version => new ScanOptions(version.Path, attributes[version.Path].MarkerSize));
        var markers = new long[versions.Count];
        repository.Blobs.ReadAll([.. versions.Select(version => new StoredFile(version.Id))], (place, content, _) =>
            markers[place] = Scanner.Of(content, options[place]).Markers.Count
        );
        var counts = versions.Zip(markers).GroupBy(version => version.First.Path, version => version.Second);
        return [.. counts.Where(file => file.First() > file.Skip(1).DefaultIfEmpty().Max()).Select(file => file.Key)];
    }
}
