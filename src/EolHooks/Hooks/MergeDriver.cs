using System.Globalization;
using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Engine.Conflicts;
using EolHooks.Engine.Remedies;
using EolHooks.Git;
using EolHooks.Installation;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Hooks;

/// <summary>The merge driver that git starts for each file that both sides changed.</summary>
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

        // Git before 2.44 passes the placeholders of the labels as they are.
        var labels = names is [not "%S" and var baseLabel, var ourLabel, var theirLabel]
            ? new MergeSides<string>(baseLabel, ourLabel, theirLabel)
            : null;
        var merge = new DriverMerge(repository, new(name), new(ancestor, ours, theirs));
        var driver = _role == DriverSetup.BaseRole ? merge.Policy.Attributes["merge"] : _role;
        var outcome = merge.Run(labels, markerSize, union: driver == MergePlan.Union);
        if (outcome is DriverOutcome.Binary or DriverOutcome.TooLarge)
            NotMerged(new(name), merge, outcome, markerSize);
        return outcome == DriverOutcome.Clean ? ExitCode.Clean : ExitCode.Problems;
    }

    private void NotMerged(RepoPath path, DriverMerge merge, DriverOutcome outcome, int markerSize)
    {
        // Without its own entry in the config, a merge of bases shows only by its markers, which are longer by two.
        var isOutdated = _role is null && new DriverSetup(repository).LacksBaseDriver;
        if (_role == DriverSetup.BaseRole || (isOutdated && markerSize >= merge.Policy.Attributes.MarkerSize + 2))
        {
            merge.KeepBase();
            return;
        }
        var why = outcome == DriverOutcome.Binary ? "git takes it for a binary file" : LeftReason.TooLarge.Describe();
        Terminal.Error.Say($"{path} was not merged: {why}.");
        if (isOutdated)
        {
            Terminal.Error.Say("an earlier release set up this merge driver, without a setting that keeps such files safe.");
            Terminal.Error.Advise(Advice.Run(Remedy.EolHooks("install")));
        }
    }
}
