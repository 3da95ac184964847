using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Core.Scans;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Conversions;
using EolHooks.Git.Files;
using EolHooks.Git.Indexes;
using EolHooks.Git.MergeCommands;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

/// <summary>A file that both sides changed. Its <see cref="Job"/> is merged together with those of the other files.</summary>
internal sealed class ContentConflict
{
    private readonly Repository _repository;
    private readonly ResolveOptions _options;
    private readonly Conflict _conflict;
    private readonly MergeSides<Scan> _scans;
    private readonly MergePlan _plan;
    private readonly int _mode;
    private readonly string _fingerprint;
    private readonly ConflictText _current;

    public ContentConflict(Repository repository, ResolveOptions options, Conflict conflict, MergeSides<Scan> scans)
    {
        var (policy, stages, sides) = (conflict.Policy, conflict.Stages, conflict.Sides);
        (_repository, _options, _conflict, _scans) = (repository, options, conflict, scans);
        _mode = new MergeSides<int>(stages[0].Entry.Mode, stages[^2].Entry.Mode, stages[^1].Entry.Mode).Merged;
        _plan = new(scans, policy, _mode == TreeEntry.ExecutableMode);
        (_current, _fingerprint) = ReadWorking();
        var ours = Read(sides.Ours.Read());
        IsUntouched = IsWide
            ? _current.HasSameTextAs(ours)
            : _current.HasMarkers && _current.HasSides(ours, Read(sides.Theirs.Read()));
        var style = new MergeStyle(_current.Labels, policy.Attributes.MarkerSize, policy.Attributes["merge"] == MergePlan.Union);
        Job = new(sides.Select(side => side.Then(_plan.Unify)), style);
    }

    public MergeJob Job { get; private set; }

    public RepoPath Path => _conflict.Path;

    public bool IsWide => _plan.IsWide;

    /// <summary>A wide file has no labels that would show a rename.</summary>
    public bool MayBeRenamed => IsWide || LabelsHavePaths;

    /// <summary>If neither side's label has this path, git chose it.</summary>
    public bool LabelsShowMove =>
        LabelsHavePaths && !_current.Labels.All.Skip(1).Any(label => label.EndsWith(":" + Path.Text, StringComparison.Ordinal));

    /// <summary>Whether the file on disk is plainly as git left it, so that git's record of that need not be read.</summary>
    public bool IsUntouched { get; }

    /// <summary>Git left no markers in a wide file to take the labels from.</summary>
    public void Label(Side ours, Side? theirs)
    {
        var labels = ConflictText.DefaultLabels;
        labels = labels with { Ours = ours.Name, Theirs = theirs?.Name ?? labels.Theirs };
        Job = Job with { Style = Job.Style with { Labels = labels } };
    }

    /// <param name="recorded">What git wrote to disk, where it keeps a record.</param>
    /// <param name="moved">Whether neither side has a file at this path.</param>
    public ResolutionPlan Plan(
        MergeResult merged,
        TextMerge merge,
        LazyContent? recorded,
        bool moved,
        OperationInProgress operation
    )
    {
        var plain = new Lazy<MergeResult>(() => merge.Run(Job with { Sides = _conflict.Sides }));
        if (GitMergedTheText(recorded, plain))
            return ResolutionPlan.Leave(Path, LeftReason.TextMergedByGit);

        var narrowed = new ConflictText(merged.Content.Read(), Job.Style.MarkerSize);
        if (!_options.Force && !IsUntouched && !_current.HasSameTextAs(narrowed) && !IsAsGitLeftIt(recorded, plain))
            return ResolutionPlan.Leave(Path, LeftReason.Edited);

        var helps = merged.IsClean || narrowed.ConflictingLines < _current.ConflictingLines || (IsWide && !_current.HasMarkers);
        var unifiesStages = MergePlan.EndingsDiffer(_scans) && !(_options.IsFromHook && MergePlan.AgreeOnStyle(_scans));
        if (!helps && !unifiesStages && !_options.Force)
            return ResolutionPlan.Leave(Path, LeftReason.TrueConflict);

        var excluded = _options.LeaveIfExcluded(_conflict.Policy, _scans.Ours, _mode == TreeEntry.ExecutableMode);
        if (excluded is not null && MergePlan.EndingsDiffer(_scans))
            return new(excluded.Resolution with { Helps = helps });

        var settles = merged.IsClean && !moved;
        if (Edit(merged.Content.Then(_plan.Finish), settles) is not { } edit)
            return ResolutionPlan.Leave(Path, LeftReason.Edited);
        var theirs = operation.Theirs ?? SideNames.FromLabel(_current.Labels.Theirs);
        var reason = new ResolutionReason.Merged(_plan.Cause, operation.Ours, theirs);
        var resolution = new Resolution(Path, settles ? ResolutionKind.Settled : ResolutionKind.Narrowed, reason)
        {
            ConflictingLines = merged.IsClean ? null : (_current.ConflictingLines, narrowed.ConflictingLines),
            Helps = helps,
            IsUnmarked = IsWide,
        };
        return new(resolution, edit);
    }

    /// <summary>Where a side renamed the file, each label ends in that side's path.</summary>
    private bool LabelsHavePaths => _current.Labels.Ours.Contains(':');

    private ConflictText Read(byte[] content) => new(_plan.Readable(content), _conflict.Policy.Attributes.MarkerSize);

    private (ConflictText, string) ReadWorking()
    {
        var working = _repository.WorkTree.Read(Path) ?? [];
        var stored = _conflict.Policy.Attributes.TransformsContent ? Filters.ToStored(_repository, Path, working) : working;
        return (Read(stored), ContentHash.Of(working));
    }

    /// <summary>The index also has three stages for a file whose text merged, in a folder that the other side renamed.</summary>
    private bool GitMergedTheText(LazyContent? recorded, Lazy<MergeResult> plain)
    {
        if (_current.HasMarkers)
            return false;
        var (sides, ids) = (_conflict.Sides, _conflict.Stages.DistinctBy(stage => stage.Entry.Id).Count());
        return ids < _conflict.Stages.Count
            || (recorded is not null && !recorded.SameAs(sides.Ours) && !Read(recorded.Read()).HasMarkers)
            || (!IsWide && plain.Value.IsClean);
    }

    /// <summary>Compares with git's record of what it wrote. Without one, the plain merge is made again.</summary>
    private bool IsAsGitLeftIt(LazyContent? recorded, Lazy<MergeResult> plain) =>
        (recorded is not null && _current.HasSameTextAs(Read(recorded.Read())))
        || (!IsWide && _current.HasSameTextAs(Read(plain.Value.Content.Read())));

    /// <returns>Null if the file on disk has changed since it was read.</returns>
    private FileEdit? Edit(LazyContent result, bool settles)
    {
        var stages = _conflict.Stages;
        var stored = result.Read();
        var onDisk = _repository.CheckedOut(_conflict.Policy, stored);
        if (_repository.WorkTree.Read(Path) is not { } working || ContentHash.Of(working) != _fingerprint)
            return null;

        // A merge tool opens the stages, and would show every line as changed.
        NewStage Unified(Stage stage) =>
            new(stage.Number, stage.Entry.Mode, Job.Sides.All[stage.Number - 1].Then(_plan.Finish).Read());
        IReadOnlyList<NewStage> after = settles
            ? [new(0, _mode, stored)]
            : new LazyList<NewStage>(stages.Count, place => Unified(stages[place]));
        return new(Path, [], stages) { Staged = new(after, _conflict.Originals), Working = (working, onDisk) };
    }
}
