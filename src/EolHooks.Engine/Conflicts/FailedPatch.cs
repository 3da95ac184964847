using EolHooks.Core;
using EolHooks.Core.Lines;
using EolHooks.Core.Merges;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Core.Wording;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Files;
using EolHooks.Git.Indexes;
using EolHooks.Git.MergeCommands;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

/// <summary>Applies the patch that git am stopped on, with endings set aside: all of it, or none.</summary>
internal sealed class FailedPatch(Repository repository, StoppedPatch stopped)
{
    private readonly PatchText _patch = new(stopped.Content);

    private string Cause(bool inFiles) =>
        inFiles && !_patch.HasCr
            ? "the file has CRLF and the patch has LF (git am strips CRs, unless given --keep-cr)"
            : "the patch and the file have different line endings (git am --3way can merge it)";

    public List<ResolutionPlan> Decide()
    {
        var unified = _patch.Unified();
        var targets = Targets(stopped.Paths(unified));
        List<ResolutionPlan> LeaveAll(string why) => targets.ConvertAll(target => ResolutionPlan.Leave(target.Policy.Path, why));
        var hasCrlf = targets.Exists(target => target.Scan.IsText && target.Scan.HasCrlf);
        if (!hasCrlf && !_patch.HasCr)
            return LeaveAll("the patch does not apply, and line endings are not the cause");

        var files = targets
            .Where(target => target.Entry is not null)
            .ToDictionary(target => target.Policy.Path, target => target.Unified);
        if (stopped.Apply(unified, files) is not { } patched)
        {
            return stopped.IsApplied(unified)
                ? targets.ConvertAll(target => new ResolutionPlan(
                    new Resolution(target.Policy.Path, ResolutionKind.Settled, "it has the patch's change already")
                ))
                : LeaveAll("the patch does not apply, even with line endings set aside");
        }
        var refused = targets
            .Select(target => Refusal(target, patched.GetValueOrDefault(target.Policy.Path)))
            .OfType<ResolutionPlan>()
            .ToList();
        if (refused.Count > 0)
        {
            return refused.ConvertAll(left => new ResolutionPlan(
                left.Resolution with
                {
                    Reason = Cause(hasCrlf),
                    Detail = left.Resolution.Reason,
                }
            ));
        }

        // A renamed file is new at its path, and keeps the ending that it had.
        var source = targets.Find(target => target.Entry is not null && !patched.ContainsKey(target.Policy.Path));
        return targets.ConvertAll(target => Apply(target, patched.GetValueOrDefault(target.Policy.Path), source, Cause(hasCrlf)));
    }

    private List<Target> Targets(List<RepoPath> paths)
    {
        var attributes = repository.Attributes.FromDisk(paths);
        var policy = PolicyFiles.InIndex(repository);
        var entries = repository
            .Index.Entries([])
            .Value.IntersectBy(paths, entry => entry.Path)
            .Where(entry => entry.Entry.IsFile)
            .ToList();
        var contents = entries
            .Select(entry => entry.Path)
            .Zip(repository.LoadLazily([.. entries.Select(entry => entry.Entry.Id)]))
            .ToDictionary();
        byte[] Content(RepoPath path) =>
            contents.TryGetValue(path, out var held)
                ? held?.Read() ?? throw new FailureException($"{path}: {Limits.OverRepairLimit}.")
                : [];
        return paths.ConvertAll(path => new Target(
            policy.For(path, attributes.Value),
            entries.Find(entry => entry.Path == path)?.Entry,
            Content(path)
        ));
    }

    private ResolutionPlan? Refusal(Target target, PatchedFile? after)
    {
        var (policy, path) = (target.Policy, target.Policy.Path);
        var isAsStaged = target.Entry is null
            ? repository.WorkTree.Stat(path).Kind == FileKind.Missing
            : !Modified.Contains(path) && repository.WorkTree.Stat(path).Kind == FileKind.File;
        var why = policy.WhyNotConvertible()
            ?? (target.Entry is not null && target.Scan.IsText ? policy.Exemption(target.Scan)?.Describe() : null)
            ?? (
                target.Scan.IsMixed && policy.ExclusionOf(target.Scan, false) is { } exclusion
                    ? $"it is {exclusion.Describe()}, with mixed endings"
                    : null
            )
            ?? (isAsStaged ? null : "it has changes on disk that are not staged")
            ?? (
                after is null || after.Mode == (target.Entry?.Mode ?? TreeEntry.FileMode)
                    ? null
                    : "the patch sets its file mode, which only git am can do"
            );
        return why is null ? null : ResolutionPlan.Leave(path, why);
    }

    private HashSet<RepoPath> Modified => field ??= repository.Index.Modified();

    private ResolutionPlan Apply(Target target, PatchedFile? after, Target? source, string cause)
    {
        var path = target.Policy.Path;
        var content = after is null ? null : Finish(target, after.Content, source);
        Stage[] stages = target.Entry is { } entry ? [new(0, entry)] : [];
        return new(
            new(path, ResolutionKind.Settled, $"{cause}; it is applied"),
            new FileEdit(path, [], stages)
            {
                Staged = new(after is null || content is null ? [] : [new(0, after.Mode, content)], [target.Content]),
                Working = (
                    repository.WorkTree.Read(path),
                    content is null ? null : repository.CheckedOut(target.Policy, content)
                ),
            }
        );
    }

    /// <summary>
    /// The ids in a patch tell which ending its author had. They decide where the author began from the very blob that is here.
    /// </summary>
    private byte[] Finish(Target target, byte[] patched, Target? source)
    {
        byte[][] spellings = [patched, target.With(Ending.Lf, patched), target.With(Ending.Crlf, patched)];
        var authors = stopped.IdsOf(spellings).ToList().FindIndex(id => _patch.Records(target.Entry?.Id, id));
        return authors >= 0 ? spellings[authors]
            : (target.Entry is null ? source : target)?.Scan.Majority is { } ending ? target.With(ending, patched)
            : patched;
    }

    /// <param name="Entry">Null for a path that the patch makes.</param>
    private sealed record Target(PathPolicy Policy, TreeEntry? Entry, byte[] Content)
    {
        public Scan Scan { get; } = Scanner.Of(Content, Policy.StoredScan);

        public PatchedFile Unified => new(Entry?.Mode ?? 0, With(Ending.Lf, Content));

        /// <summary>A patch treats UTF-16 as binary, and needs its exact bytes.</summary>
        public byte[] With(Ending ending, byte[] content) =>
            TextMerge.IsBinary(content) ? content : LineRewrite.Unify(ending).Apply(new(content, Policy.StoredScan));
    }
}
