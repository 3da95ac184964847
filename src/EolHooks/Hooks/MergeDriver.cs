using System.Globalization;
using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Files;
using EolHooks.Git.MergeCommands;
using EolHooks.Installation;
using EolHooks.Reports;

namespace EolHooks.Hooks;

/// <summary>Merges one file for git. Wherever endings are not the trouble, the result is git's own.</summary>
internal sealed class MergeDriver(Repository repository)
{
    private readonly string? _role = Environment.GetEnvironmentVariable(DriverSetup.RoleVariable);

    public ExitCode Run(string[] arguments)
    {
        if (
            arguments is not [var ancestor, var ours, var theirs, var size, var name, .. var names]
            || !int.TryParse(size, CultureInfo.InvariantCulture, out var markerSize)
        )
        {
            throw new FailureException("the merge driver takes the arguments %O %A %B %L %P.");
        }

        var (path, files) = (new RepoPath(name), new MergeSides<string>(ancestor, ours, theirs));
        if (files.All.Any(file => new FileInfo(file).Length > Limits.Repair))
            return Decline(path, files, markerSize, Limits.OverRepairLimit);

        // Git before 2.44 passes the labels' placeholders as they are.
        var labels = names is [not "%S" and var baseLabel, var ourLabel, var theirLabel]
            ? new MergeSides<string>(baseLabel, ourLabel, theirLabel)
            : null;
        using var merge = new TextMerge(repository) { HasHistogram = labels is not null };
        var job = new MergeJob(
            files.Select(file => new LazyContent(() => File.ReadAllBytes(file))),
            new(labels ?? ConflictText.DefaultLabels, markerSize, IsUnion(path))
        );
        var scans = job.Sides.Select(side => Scanner.Of(side.Read(), new(path, markerSize)));
        if (MergePlan.Helps(scans) && Merge(merge, job, scans, PolicyOf(path)) is { } result)
        {
            AtomicFile.Write(ours, result.Content.Read());
            return result.IsClean ? ExitCode.Clean : ExitCode.Problems;
        }
        if (job.Sides.All.Any(side => TextMerge.IsBinary(side.Read())))
            return Decline(path, files, markerSize, "it is binary to git");
        return merge.InPlace(files, job.Style) ? ExitCode.Clean : ExitCode.Problems;
    }

    private static bool AddsDamage(MergeResult result, MergeSides<Scan> sides, PathPolicy policy) =>
        FileChecker
            .Damage(
                new(
                    CheckBasis.Change,
                    policy,
                    false,
                    Scanner.Of(result.Content.Read(), policy.StoredScan),
                    [sides.Ours, sides.Theirs]
                )
            )
            .Any(finding => finding.Expected is not null);

    /// <returns>Null where git's own merge is the right one.</returns>
    private MergeResult? Merge(TextMerge merge, MergeJob job, MergeSides<Scan> scans, PathPolicy policy)
    {
        if (MergePlan.WhyNot(scans, policy) is not null)
            return null;
        var executable = scans.Ours.Header.HasShebang && IsExecutable(policy.Path);
        if (MergePlan.EndingsDiffer(scans) && policy.ExclusionOf(scans.Ours, executable) is not null)
            return null;
        var plan = new MergePlan(scans, policy, executable);

        // Old stray endings that merge without harm stay as they are, since curing them would put every such
        // line in the merge's diff.
        if (!plan.IsWide && MergePlan.AgreeOnStyle(scans))
        {
            var plain = merge.Run(job with { Style = job.Style with { Union = false } });
            if (plain.IsClean && !AddsDamage(plain, scans, policy))
                return plain;
        }
        var merged = merge.Run(job with { Sides = job.Sides.Select(side => side.Then(plan.Unify)) });
        return merged with { Content = merged.Content.Then(plan.Finish) };
    }

    /// <summary>
    /// In a criss-cross history git first merges the bases, and uses whatever is left in our file, conflict or not.
    /// Were that one side, the true merge would take it for unchanged and drop it. Git's own merge leaves the ancestor.
    /// </summary>
    private ExitCode Decline(RepoPath path, MergeSides<string> files, int markerSize, string why)
    {
        // Without its own entry in the config, such a merge shows only by its markers, which are longer by two.
        var isOutdated = _role is null && new DriverSetup(repository).LacksBaseDriver;
        if (_role == DriverSetup.BaseRole || (isOutdated && markerSize >= PolicyOf(path).Attributes.MarkerSize + 2))
        {
            File.Copy(files.Base, files.Ours, overwrite: true);
            return ExitCode.Problems;
        }
        Terminal.Error.Say($"{path} was not merged: {why}.");
        if (isOutdated)
        {
            Terminal.Error.Say("an earlier release set up this merge driver, without a setting that keeps such files safe.");
            Terminal.Error.Advise(Advice.Run(Remedy.EolHooks("install")));
        }
        return ExitCode.Problems;
    }

    private bool IsUnion(RepoPath path) =>
        (_role == DriverSetup.BaseRole ? repository.Attributes.FromDisk([path]).Value[path]["merge"] : _role) == MergePlan.Union;

    private PathPolicy PolicyOf(RepoPath path)
    {
        var attributes = repository.Attributes.FromDisk([path]);
        return repository.Layout.Root is null
            ? new(path, attributes.Value[path], attributes.Value.Defaults, new(new Dictionary<RepoPath, byte[]>()))
            : PolicyFiles.InIndex(repository).For(path, attributes.Value);
    }

    /// <summary>By the index, since with core.fileMode off the bit on disk means nothing.</summary>
    private bool IsExecutable(RepoPath path) =>
        repository.Layout.Root is not null
        && repository
            .Index.Entries(RawText.IsUtf8(path.Text) ? [path.AsPathspec()] : [])
            .Value.Exists(entry => entry.Path == path && entry.Entry.IsExecutable);
}
