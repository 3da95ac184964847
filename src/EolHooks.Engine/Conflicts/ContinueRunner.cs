using EolHooks.Core;
using EolHooks.Core.Scans;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

public enum ContinueStatus
{
    /// <summary>The operation is over.</summary>
    Finished,

    /// <summary>Git got further, and stopped on something that may be endings again.</summary>
    NextStop,

    /// <summary>A rebase has come to an edit or a break of the user's own.</summary>
    PlannedStop,

    /// <summary>Git or a hook refused, and has said why.</summary>
    Refused,
}

/// <param name="Skipped">The commit that was passed over because it changes nothing.</param>
public sealed record ContinueResult(ContinueStatus Status, string GitOutput, string? Skipped);

/// <summary>Takes git from a settled stop to the next one.</summary>
public sealed class ContinueRunner(Repository repository, OperationInProgress stop)
{
    private readonly Sequencer _sequencer = new(repository);

    /// <inheritdoc cref="Sequencer.NeedsEditor"/>
    public bool NeedsEditor => stop.Kind == OperationKind.Rebase && _sequencer.NeedsEditor;

    /// <summary>
    /// The staged files with more conflict markers than any parent had. A rebase commits without the hook that would catch them.
    /// </summary>
    public List<RepoPath> Marked()
    {
        var diffs = repository
            .Operation.OtherParents.Select(repository.Diffs.Staged)
            .Prepend(repository.Diffs.Staged())
            .ToList();
        var files = diffs
            .SelectMany(diff => diff.Value)
            .Where(change => change.New is { IsFile: true })
            .GroupBy(change => change.Path)
            .Where(changes => changes.Count() == diffs.Count)
            .Select(changes =>
                (Path: changes.Key, Versions: changes.SelectMany(change => change.Old).Prepend(changes.First().New!.Value))
            )
            .ToList();
        if (files.Count == 0)
            return [];

        var attributes = repository.Attributes.FromDisk(files.Select(file => file.Path)).Value;
        var versions = files
            .SelectMany(file => file.Versions.Where(entry => entry.IsFile).Select(entry => (file.Path, entry.Id)))
            .ToList();
        var options = versions.ConvertAll(version => new ScanOptions(version.Path, attributes[version.Path].MarkerSize));
        var markers = new long[versions.Count];
        repository.Blobs.ReadAll([.. versions.Select(version => new StoredFile(version.Id))], (place, content, _) =>
            markers[place] = Scanner.Of(content, options[place]).Markers.Count
        );
        var counts = versions.Zip(markers).GroupBy(version => version.First.Path, version => version.Second);
        return [.. counts.Where(file => file.First() > file.Skip(1).DefaultIfEmpty().Max()).Select(file => file.Key)];
    }

    public ContinueResult Continue()
    {
        var (operation, advisor) = (repository.Operation, new ConflictAdvisor(repository, stop));
        var before = operation.Position;
        var skipped = advisor.MustSkip ? stop.Names.Theirs : null;
        var step = skipped is null ? _sequencer.Continue(stop.Kind) : _sequencer.Skip(stop.Kind);
        var status =
            // An autostash may conflict after all has gone well.
            repository.Index.Conflicts([]).Value.Count > 0
                ? ContinueStatus.NextStop
            : step.Succeeded ? (operation.Kind == OperationKind.Rebase ? ContinueStatus.PlannedStop : ContinueStatus.Finished)
            : operation.IsInsideStep && operation.Position != before ? ContinueStatus.NextStop
            : ContinueStatus.Refused;
        return new(status, step.Output, skipped);
    }
}
