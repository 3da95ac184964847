using EolHooks.Core;
using EolHooks.Core.Lines;
using EolHooks.Core.Merges;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Files;
using EolHooks.Git.MergeCommands;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

/// <summary>
/// Applies the patch that git am stopped on, all of it or none. Line endings must be the cause, each file must have one kind
/// of ending, and the patch must then apply with the user's own options.
/// </summary>
internal sealed class FailedPatch
{
    private readonly Repository _repository;
    private readonly StoppedPatch _stopped;
    private readonly PatchText _patch;
    private readonly List<Target> _targets;

    private FailedPatch(Repository repository, StoppedPatch stopped)
    {
        (_repository, _stopped, _patch) = (repository, stopped, new(stopped.Content));
        _targets = Load(stopped.Paths(_patch.Unified()));
    }

    private IEnumerable<Target> Existing => _targets.Where(target => target.Entry is not null);

    private UnstagedChanges Unstaged => field ??= new(_repository);

    /// <summary>Git also refuses a patch that fits, if a file only looks modified because it is stored with CRLF.</summary>
    private bool FailedForEndings =>
        (_patch.HasCr || _targets.Exists(target => target.Scan is { IsText: true, HasCrlf: true }))
        && (!_stopped.AppliesUnchanged || _targets.Exists(target => Unstaged.IsUnnormalized(target.Path)));

    public static List<ResolutionPlan> Plan(Repository repository)
    {
        using var stopped = new StoppedPatch(repository);
        return new FailedPatch(repository, stopped).Plan();
    }

    private List<ResolutionPlan> Plan()
    {
        List<ResolutionPlan> LeaveAll(ResolutionReason why) =>
            _targets.ConvertAll(target => ResolutionPlan.Leave(target.Path, why));
        if (_targets.Exists(target => target.IsTooLarge))
            return LeaveAll(LeftReason.TooLarge);
        if (!FailedForEndings)
            return LeaveAll(LeftReason.PatchFailedForAnotherReason);

        var cause = new ResolutionReason.PatchEndings(LostCrs: !_patch.HasCr);
        if (_targets.TrueForAll(HasAuthorsResult))
            return _targets.ConvertAll(target => ResolutionPlan.Settle(target.Path, new ResolutionReason.PatchAlreadyApplied()));
        var unified = Existing.ToDictionary(target => target.Path, target => target.Unified);
        if (_stopped.Apply(_patch.Unified(), unified) is not { } patched)
            return LeaveAll(cause with { Obstacle = new ResolutionReason.Left(LeftReason.PatchConflicts) });

        var plans = _targets.ConvertAll(target => Plan(target, patched, cause));
        return plans.FindAll(plan => plan.Edit is null) is [_, ..] left ? left : plans;
    }

    private ResolutionPlan Plan(Target target, Dictionary<RepoPath, PatchedFile> patched, ResolutionReason.PatchEndings cause)
    {
        var (path, after) = (target.Path, patched.GetValueOrDefault(target.Path));
        if (WhyNotPatch(target, after) is { } obstacle)
            return ResolutionPlan.Leave(path, cause with { Obstacle = obstacle });
        var content = after is null ? null : WithItsEnding(target, after.Content, patched);
        if (after is not null && content is null)
            return ResolutionPlan.Leave(path, cause with { Obstacle = new ResolutionReason.Left(LeftReason.PatchEndingUnknown) });

        var edit = new FileEdit(path, [], target.Entry is { } entry ? [new(0, entry)] : [])
        {
            Staged = new(content is null ? [] : [new(0, after!.Mode, content)], [target.Content]),
            Working = (_repository.WorkTree.Read(path), content is null ? null : _repository.CheckedOut(target.Policy, content)),
        };
        return ResolutionPlan.Settle(path, cause, edit);
    }

    private ResolutionReason? WhyNotPatch(Target target, PatchedFile? after)
    {
        var onDisk = _repository.WorkTree.Stat(target.Path).Kind;
        if (target.Entry is not null && target.Scan.IsText && target.Policy.Exemption(target.Scan) is { } exemption)
            return new ResolutionReason.Exempt(exemption);
        if (target.Scan.IsMixed || target.Scan.Doubled.Any)
            return LeftReason.PatchToMixedFile;
        if (target.Entry is null ? onDisk != FileKind.Missing : onDisk != FileKind.File || Unstaged.Edited.Contains(target.Path))
            return LeftReason.PatchToEditedFile;
        if (after is not null && after.Mode != (target.Entry?.Mode ?? TreeEntry.FileMode))
            return LeftReason.PatchSetsMode;
        return target.Policy.WhyNotConvertible();
    }

    /// <summary>Only the blob id proves this. The reversed patch could also fit similar lines elsewhere.</summary>
    private bool HasAuthorsResult(Target target) =>
        target.Entry is not null && _stopped.IdsOf(target.InEachEnding(target.Content)).Any(_patch.Produces);

    /// <summary>
    /// The ids in a patch show which ending its author had. They decide where the author began from the very blob that is here.
    /// Otherwise a file keeps its ending, and a file at a new path gets that of the files which it may have come from.
    /// </summary>
    private byte[]? WithItsEnding(Target target, byte[] content, Dictionary<RepoPath, PatchedFile> patched)
    {
        var candidates = target.InEachEnding(content);
        var blobs = Existing.Select(source => source.Entry!.Value.Id);
        if (_stopped.IdsOf(candidates).ToList().FindIndex(id => _patch.Produces(id, from: blobs)) is >= 0 and var authors)
            return candidates[authors];
        var removed = Existing.Where(source => !patched.ContainsKey(source.Path)).ToList();
        var sources = target.Entry is not null ? [target] : removed.Count > 0 ? removed : Existing;
        return sources.Select(source => source.Scan.Uniform).OfType<Ending>().Distinct().ToList() switch
        {
            [] => content,
            [var ending] => target.With(ending, content),
            _ => null,
        };
    }

    private List<Target> Load(List<RepoPath> paths)
    {
        var attributes = _repository.Attributes.FromDisk(paths);
        var files = PolicyFiles.InIndex(_repository);
        var index = _repository.Index.Entries([]).Value;
        var entries = index.IntersectBy(paths, entry => entry.Path).Where(entry => entry.Entry.IsFile).ToList();
        var contents = _repository.LoadLazily([.. entries.Select(entry => entry.Entry.Id)]);
        var stored = entries.Zip(contents).ToDictionary(file => file.First.Path);
        return paths.ConvertAll(path =>
            stored.TryGetValue(path, out var file)
                ? new Target(files.For(path, attributes.Value), file.First.Entry, file.Second?.Read() ?? [], file.Second is null)
                : new Target(files.For(path, attributes.Value), null, [], false)
        );
    }

    /// <param name="Entry">Null for a path that the patch creates.</param>
    private sealed record Target(PathPolicy Policy, TreeEntry? Entry, byte[] Content, bool IsTooLarge)
    {
        public RepoPath Path => Policy.Path;

        public Scan Scan { get; } = Scanner.Of(Content, Policy.StoredScan);

        public PatchedFile Unified => new(Entry?.Mode ?? 0, With(Ending.Lf, Content));

        public byte[][] InEachEnding(byte[] content) => [content, With(Ending.Lf, content), With(Ending.Crlf, content)];

        /// <summary>A patch treats UTF-16 as binary, and needs its exact bytes.</summary>
        public byte[] With(Ending ending, byte[] content) =>
            TextMerge.IsBinary(content) ? content : LineRewrite.Unify(ending).Apply(new(content, Policy.StoredScan));
    }
}
