using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Core.Scans;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Git.Files;
using EolHooks.Git.MergeCommands;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

/// <summary>
/// A file that both sides changed. Its <see cref="Job"/> is merged with those of other files, and then it is decided.
/// </summary>
internal sealed class ContentConflict
{
    private readonly Repository _repository;
    private readonly Conflict _conflict;
    private readonly MergeSides<Scan> _scans;
    private readonly MergePlan _plan;
    private readonly int _mode;
    private readonly string _fingerprint;
    private readonly ConflictText _current;

    public ContentConflict(Repository repository, Conflict conflict, MergeSides<Scan> scans)
    {
        var (policy, stages, sides) = (conflict.Policy, conflict.Stages, conflict.Sides);
        (_repository, _conflict, _scans) = (repository, conflict, scans);
        _mode = new MergeSides<int>(stages[0].Entry.Mode, stages[^2].Entry.Mode, stages[^1].Entry.Mode).Merged;
        _plan = new(scans, policy, _mode == TreeEntry.ExecutableMode);
        (_current, _fingerprint) = ReadWorking();
        var ours = Read(sides.Ours.Read());
        IsUntouched = IsWide
            ? _current.SaysTheSameAs(ours)
            : _current.HasMarkers && _current.Offers(ours, Read(sides.Theirs.Read()));
        var style = new MergeStyle(_current.Labels, policy.Attributes.MarkerSize, policy.Attributes["merge"] == MergePlan.Union);
        Job = new(sides.Select(side => side.Then(_plan.Unify)), style);
    }

    public MergeJob Job { get; private set; }

    public RepoPath Path => _conflict.Path;

    public bool IsWide => _plan.IsWide;

    /// <summary>A wide file has no labels to tell.</summary>
    public bool MayBeRenamed => IsWide || LabelsHavePaths;

    /// <summary>If neither side's label has this path, git chose it.</summary>
    public bool LabelsShowMove =>
        LabelsHavePaths && !_current.Labels.All.Skip(1).Any(label => label.EndsWith(":" + Path.Text, StringComparison.Ordinal));

    /// <summary>Whether the file on disk is plainly as git left it, so that git's record of that need not be read.</summary>
    public bool IsUntouched { get; }

    /// <summary>Git left no markers in a wide file to take the labels from.</summary>
    public void Label(MergeSides<string> names) => Job = Job with { Style = Job.Style with { Labels = names } };

    /// <param name="recorded">What git wrote to disk, where it keeps a record.</param>
    /// <param name="moved">Whether neither side has a file at this path.</param>
    public ResolutionPlan Decide(MergeResult merged, TextMerge merge, LazyContent? recorded, bool moved, OperationInProgress stop, ResolveOptions options)
    {
        var plain = new Lazy<MergeResult>(() => merge.Run(Job with { Sides = _conflict.Sides }));
        if (GitMergedTheText(recorded, plain))
            return ResolutionPlan.Leave(Path, "git has merged its text; the conflict is about its name or place");

        var narrowed = new ConflictText(merged.Content.Read(), Job.Style.MarkerSize);
        if (!options.Force && !IsUntouched && !_current.SaysTheSameAs(narrowed) && !IsAsGitLeftIt(recorded, plain))
            return ResolutionPlan.Leave(Path, ResolutionPlan.Edited, RequiredOption.Force);

        var helps = merged.IsClean || narrowed.ConflictingLines < _current.ConflictingLines || (IsWide && !_current.HasMarkers);
        var evensStages = MergePlan.EndingsDiffer(_scans) && !(options.IsFromHook && MergePlan.AgreeOnStyle(_scans));
        if (!helps && !evensStages && (options.IsFromHook || !options.Force))
            return ResolutionPlan.Leave(Path, MergePlan.EndingsAgree);

        var withheld = options.LeaveIfExcluded(_conflict.Policy, _scans.Ours, _mode == TreeEntry.ExecutableMode);
        if (withheld is not null && MergePlan.EndingsDiffer(_scans))
            return new(withheld.Resolution with { Helps = helps });

        var settles = merged.IsClean && !moved;
        if (Edit(merged.Content.Then(_plan.Finish), settles) is not { } edit)
            return ResolutionPlan.Leave(Path, ResolutionPlan.Edited, RequiredOption.Force);
        var reason = $"{_plan.Cause(stop.NamesBeside(_current.Labels.Theirs))}; the result has {_plan.Ending.Name()}";
        var detail =
            settles ? null
            : merged.IsClean ? "its text is merged; confirm its name and place"
            : Remainder(narrowed);
        var kind = settles ? ResolutionKind.Settled : ResolutionKind.Narrowed;
        return new(
            new(Path, kind, reason)
            {
                Detail = detail,
                Helps = helps,
                IsUnmarked = IsWide,
            },
            edit
        );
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

    private string Remainder(ConflictText narrowed) =>
        narrowed.ConflictingLines < _current.ConflictingLines
            ? $"from {Words.Count(_current.ConflictingLines, "conflicting line")} to {Words.Number(narrowed.ConflictingLines)}"
            : Words.Count(narrowed.ConflictingLines, "conflicting line");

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

    /// <summary>Git's record of what it wrote settles it. Without one, the plain merge is made again.</summary>
    private bool IsAsGitLeftIt(LazyContent? recorded, Lazy<MergeResult> plain) =>
        (recorded is not null && _current.SaysTheSameAs(Read(recorded.Read())))
        || (!IsWide && _current.SaysTheSameAs(Read(plain.Value.Content.Read())));

    /// <returns>Null if the file on disk has changed since it was judged.</returns>
    private FileEdit? Edit(LazyContent result, bool settles)
    {
        var stages = _conflict.Stages;
        var stored = result.Read();
        var onDisk = _repository.CheckedOut(_conflict.Policy, stored);
        if (_repository.WorkTree.Read(Path) is not { } working || ContentHash.Of(working) != _fingerprint)
            return null;

        // A merge tool opens the stages, and would show every line as changed.
        NewStage Evened(int place) =>
            new(
                stages[place].Number,
                stages[place].Entry.Mode,
                Job.Sides.All[stages[place].Number - 1].Then(_plan.Finish).Read()
            );
        IReadOnlyList<NewStage> after = settles ? [new(0, _mode, stored)] : new LazyList<NewStage>(stages.Count, Evened);
        return new(Path, [], stages) { Staged = new(after, _conflict.Originals), Working = (working, onDisk) };
    }
}
