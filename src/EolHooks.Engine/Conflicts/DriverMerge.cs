using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Files;
using EolHooks.Git.MergeCommands;

namespace EolHooks.Engine.Conflicts;

public enum DriverOutcome
{
    Clean,
    Conflicted,

    /// <summary>No merge was made, and our file is as it was.</summary>
    Binary,

    /// <inheritdoc cref="Binary"/>
    TooLarge,
}

/// <summary>Merges one file for the merge driver. Wherever line endings play no part, the result is git's own.</summary>
/// <param name="files">The temporary files that git has written. The result replaces ours.</param>
public sealed class DriverMerge(Repository repository, RepoPath path, MergeSides<string> files)
{
    public PathPolicy Policy => field ??= LoadPolicy();

    /// <param name="labels">Null before git 2.44, which passes none, and whose merge-file has no histogram diff.</param>
    public DriverOutcome Run(MergeSides<string>? labels, int markerSize, bool union)
    {
        if (files.All.Any(file => new FileInfo(file).Length > Limits.Repair))
            return DriverOutcome.TooLarge;

        using var merge = new TextMerge(repository) { HasHistogram = labels is not null };
        var sides = files.Select(file => new LazyContent(() => File.ReadAllBytes(file)));
        var job = new MergeJob(sides, new(labels ?? ConflictText.DefaultLabels, markerSize, union));
        var scans = sides.Select(side => Scanner.Of(side.Read(), new(path, markerSize)));
        if (MergePlan.Helps(scans) && MergeIgnoringEndings(merge, job, scans) is { } result)
        {
            AtomicFile.Write(files.Ours, result.Content.Read());
            return result.IsClean ? DriverOutcome.Clean : DriverOutcome.Conflicted;
        }
        return sides.All.Any(side => TextMerge.IsBinary(side.Read())) ? DriverOutcome.Binary
            : merge.InPlace(files, job.Style) ? DriverOutcome.Clean
            : DriverOutcome.Conflicted;
    }

    /// <summary>
    /// In a criss-cross history git first merges the bases, and uses whatever is left in our file, conflict or not.
    /// If that were one side, the real merge would take that side for unchanged and drop it. Git's own merge leaves the base.
    /// </summary>
    public void KeepBase() => File.Copy(files.Base, files.Ours, overwrite: true);

    /// <returns>Null where git's own merge is the right one.</returns>
    private MergeResult? MergeIgnoringEndings(TextMerge merge, MergeJob job, MergeSides<Scan> scans)
    {
        if (Policy.WhyNotUnify(scans) is not null)
            return null;
        var executable = scans.Ours.Header.HasShebang && IsExecutable();
        if (MergePlan.EndingsDiffer(scans) && Policy.ExclusionOf(scans.Ours, executable) is not null)
            return null;
        var plan = new MergePlan(scans, Policy, executable);

        // Old damage that merges cleanly stays as it is. A repair would put every such line in the merge's diff.
        if (!plan.IsWide && MergePlan.AgreeOnStyle(scans))
        {
            var plain = merge.Run(job with { Style = job.Style with { Union = false } });
            if (plain.IsClean && !AddsDamage(plain, scans))
                return plain;
        }
        var merged = merge.Run(job with { Sides = job.Sides.Select(side => side.Then(plan.Unify)) });
        return merged with { Content = merged.Content.Then(plan.Finish) };
    }

    private bool AddsDamage(MergeResult result, MergeSides<Scan> sides)
    {
        var merged = Scanner.Of(result.Content.Read(), Policy.StoredScan);
        var file = new FileToCheck(CheckBasis.Change, Policy, false, merged, [sides.Ours, sides.Theirs]);
        return FileChecker.Damage(file).Any(finding => finding.Expected is not null);
    }

    private PathPolicy LoadPolicy()
    {
        var attributes = repository.Attributes.FromDisk([path]);
        return repository.Layout.Root is null
            ? new(path, attributes.Value[path], attributes.Value.Defaults, new(new Dictionary<RepoPath, byte[]>()))
            : PolicyFiles.InIndex(repository).For(path, attributes.Value);
    }

    /// <summary>By the index, since with core.fileMode off the bit on disk means nothing.</summary>
    private bool IsExecutable() =>
        repository.Layout.Root is not null
        && repository
            .Index.Entries(RawText.IsUtf8(path.Text) ? [path.AsPathspec()] : [])
            .Value.Exists(entry => entry.Path == path && entry.Entry.IsExecutable);
}
