using System.Globalization;
using EolHooks.Core;
using EolHooks.Core.Judging;
using EolHooks.Core.Merging;
using EolHooks.Core.Policy;
using EolHooks.Core.Rewriting;
using EolHooks.Core.Scanning;
using EolHooks.Engine.Selecting;
using EolHooks.Git;
using EolHooks.Git.Converting;
using EolHooks.Git.Files;
using EolHooks.Reports;

namespace EolHooks.Hooks;

/// <summary>Merges one file for git. Wherever endings are not the trouble, the result is git's own.</summary>
internal sealed class MergeDriver(Repository repository)
{
    private readonly TextMerge _merge = new(repository);

    public Exit Run(string[] arguments)
    {
        if (
            arguments is not [var ancestor, var ours, var theirs, var size, var name, .. var names]
            || !int.TryParse(size, CultureInfo.InvariantCulture, out var markerSize)
        )
        {
            throw new FailureException("the merge driver takes the arguments %O %A %B %L %P.");
        }

        var path = new RepoPath(name);
        var files = new Sides<string>(ancestor, ours, theirs);
        if (files.All.Any(file => new FileInfo(file).Length > Limits.Repair))
            throw new FailureException($"{path} was not merged: {Limits.OverRepairLimit}.");

        var sides = files.Select(file => new Document(File.ReadAllBytes(file), new(path, markerSize)));
        if (sides.All.Any(side => TextMerge.IsBinary(side.Content)))
        {
            Terminal.Error.Say($"{path} is binary to git, so it was not merged.");
            return Exit.Problems;
        }

        // Git before 2.44 passes the labels' placeholders as they are.
        var labels = names is [not "%S" and var baseLabel, var ourLabel, var theirLabel]
            ? new(baseLabel, ourLabel, theirLabel)
            : ConflictText.DefaultLabels;
        var result = Merge(path, sides, labels, markerSize);
        WholeFile.Write(ours, result.Content);
        return result.IsClean ? Exit.Clean : Exit.Problems;
    }

    private MergeResult Merge(RepoPath path, Sides<Document> sides, Sides<string> labels, int markerSize)
    {
        var scans = sides.Select(side => side.Scan);
        var plain = new Lazy<MergeResult>(() => _merge.Run(sides.Select(side => side.Content), labels, markerSize));
        if (!MergePlan.HasEndingTrouble(scans))
            return plain.Value;

        var attributes = repository.Attributes.FromDisk([path]);
        var editorConfigs = repository.Layout.Root is null
            ? new(new Dictionary<RepoPath, byte[]>())
            : PolicyFiles.InIndex(repository).EditorConfigs;
        var policy = new PathPolicy(path, attributes.Value[path], attributes.Value.Everywhere, editorConfigs);
        if (MergePlan.WhyNot(scans, policy) is not null)
            return plain.Value;

        // Old stray endings that merge without harm stay as they are, since curing them would put every such line in the merge's diff.
        var agree = MergePlan.AgreeOnStyle(scans);
        if (agree && plain.Value.IsClean && !AddsDamage(plain.Value, scans, policy))
            return plain.Value;

        var plan = new MergePlan(
            sides,
            policy,
            repository.Layout.Root is not null && repository.WorkTree.Look(path).IsExecutable
        );
        var merged = _merge.Run(plan.Unified, labels, markerSize);
        return merged with { Content = plan.Finish(merged.Content) };
    }

    private static bool AddsDamage(MergeResult result, Sides<Scan> sides, PathPolicy policy) =>
        Judge
            .Damage(
                new(Standing.Change, policy, false, Scanner.Of(result.Content, policy.StoredScan), [sides.Ours, sides.Theirs])
            )
            .Any(finding => finding.Expected is not null);
}
