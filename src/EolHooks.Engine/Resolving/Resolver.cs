using EolHooks.Core;
using EolHooks.Core.Merging;
using EolHooks.Core.Policy;
using EolHooks.Core.Rewriting;
using EolHooks.Engine.Journaling;
using EolHooks.Engine.Selecting;
using EolHooks.Git;
using EolHooks.Git.Blobs;
using EolHooks.Git.Converting;
using EolHooks.Git.Indexing;

namespace EolHooks.Engine.Resolving;

/// <summary>Merges conflicted files again, with their endings set aside.</summary>
public sealed class Resolver(Repository repository, GitStop stop, bool force, Progress progress)
{
    private readonly TextMerge _merge = new(repository);
    private readonly PolicyFiles _policy = PolicyFiles.InIndex(repository);
    private Dictionary<RepoPath, Entry>? _asGitLeftThem;

    /// <param name="workshop">Null for a dry run.</param>
    public List<Resolution> Run(IReadOnlyList<IndexEntry> unmerged, Workshop? workshop)
    {
        var conflicts = unmerged.GroupBy(entry => entry.Path, entry => new Stage(entry.Stage, entry.Entry)).ToList();
        var attributes = repository.Attributes.FromDisk(conflicts.Select(conflict => conflict.Key)).Value;
        using var transaction = workshop is null ? null : new Transaction(repository, workshop, JournalEntry.Resolve);
        var resolutions = new List<Resolution>();
        using (var activity = progress.Begin("merging", conflicts.Count))
        {
            foreach (var conflict in conflicts)
            {
                resolutions.Add(
                    Resolve(
                        _policy.For(conflict.Key, attributes),
                        [.. conflict],
                        transaction
                    )
                );
                activity.Advance();
            }
        }
        var raced = transaction?.Commit();
        return resolutions.ConvertAll(resolution =>
            raced?.Contains(resolution.Path) == true ? Left(resolution.Path, "another program was changing it") : resolution
        );
    }

    private Resolution Resolve(PathPolicy policy, List<Stage> stages, Transaction? transaction)
    {
        var path = policy.Path;
        if (stages is [{ Number: 1 }, var kept])
        {
            var (deleter, changer) = kept.Number == 2 ? (stop.Names.Theirs, stop.Names.Ours) : (stop.Names.Ours, stop.Names.Theirs);
            return Left(path, $"{deleter} deleted it, and {changer} changed it");
        }
        if (WhyNot(policy, stages) is { } why)
            return Left(path, why);
        if (
            repository.WorkTree.Look(path).Length > Limits.Repair
            || repository.Blobs.Load([.. stages.Select(stage => stage.Entry.Id)], Limits.Repair) is not { } contents
        )
        {
            return Left(path, Limits.OverRepairLimit);
        }

        var sides = new Sides<byte[]>(contents.Length == 3 ? contents[0] : [], contents[^2], contents[^1]).Select(
            content => new Document(content, policy.StoredScan)
        );
        if (MergePlan.WhyNot(sides.Select(side => side.Scan), policy) is { } unfit)
            return Left(path, unfit);
        if (repository.WorkTree.Read(path) is not { } working)
            return Left(path, "it is missing on disk, or is not a regular file");

        var mode = new Sides<int>(stages[0].Entry.Mode, stages[^2].Entry.Mode, stages[^1].Entry.Mode).Merged;
        var plan = new MergePlan(sides, policy, mode == Entry.ExecutableMode);
        var markerSize = policy.Attributes.MarkerSize;
        var current = new ConflictText(
            policy.Attributes.TransformsContent ? Filters.ToStored(repository, path, working) : working,
            markerSize
        );
        var merged = _merge.Run(plan.Unified, current.Labels, markerSize);
        var result = plan.Finish(merged.Content);
        var narrowed = new ConflictText(result, markerSize);
        if (!force && !current.SaysTheSameAs(narrowed) && !IsAsGitLeftIt(path, current, sides, markerSize))
        {
            return Left(
                path,
                "it was edited since the conflict; --force merges it again, and eolhooks undo brings the edit back"
            );
        }

        var onDisk = policy.Attributes.TransformsContent
            ? Filters.ToWorking(repository, path, result)
            : Conversion.Of(policy.Attributes, repository.Config.Conversion).ToWorking(result);
        if (!merged.IsClean && onDisk.AsSpan().SequenceEqual(working))
            return Left(path, $"a true conflict, already down to {Words.Count(narrowed.ConflictingLines, "line")}");

        transaction?.Add(
            new(path, [], stages) { Staged = merged.IsClean ? StagedEdit.To(mode, result, contents) : null, Working = (working, onDisk) }
        );
        var outcome = $"{plan.Cause(stop.Names)}; the result has {plan.Ending.Name()}";
        return merged.IsClean
            ? new(path, Resolved.Settled, outcome)
            : new(
                path,
                Resolved.Narrowed,
                $"from {Words.Count(current.ConflictingLines, "conflicting line")} to {Words.Number(narrowed.ConflictingLines)}; {outcome}"
            );
    }

    private static string? WhyNot(PathPolicy policy, List<Stage> stages)
    {
        if (stages is not [.., { Number: 2 } ours, { Number: 3 } theirs])
            return "one side deleted or renamed it, which is yours to decide";
        if (!stages.TrueForAll(stage => stage.Entry.IsFile))
            return "it is a symbolic link or a submodule on some side";
        if (stages.Count == 2 && ours.Entry.Mode != theirs.Entry.Mode)
            return "the two sides added it with different file modes";
        if (policy.Attributes["merge"] is not (null or Attributes.Set or "text" or MergePlan.DriverName))
            return $"it has the attribute {policy.Attributes.Spell("merge")}";
        if (policy.Attributes.HasFilter)
            return $"it has the attribute {policy.Attributes.Spell("filter")}";
        return policy.Attributes.TransformsContent && !RawText.IsUtf8(policy.Path.Text)
            ? "git must convert it, and cannot be given a name that is not UTF-8"
            : null;
    }

    /// <summary>Git's record of what it wrote settles it. Without one, the plain merge is made again.</summary>
    private bool IsAsGitLeftIt(RepoPath path, ConflictText current, Sides<Document> sides, int markerSize)
    {
        _asGitLeftThem ??= repository.Operation.AutoMerge is { } tree
            ? repository.Differences.InTree(tree, [":/"]).Value.ToDictionary(entry => entry.Path, entry => entry.Entry)
            : [];
        if (
            _asGitLeftThem.GetValueOrDefault(path) is { IsFile: true } recorded
            && repository.Blobs.Load([recorded.Id], Limits.Repair) is [var content]
            && current.SaysTheSameAs(new(content, markerSize))
        )
        {
            return true;
        }
        return current.SaysTheSameAs(
            new(_merge.Run(sides.Select(side => side.Content), current.Labels, markerSize).Content, markerSize)
        );
    }

    private static Resolution Left(RepoPath path, string why) => new(path, Resolved.Left, why);
}
