using EolHooks.Core;
using EolHooks.Engine.Conflicts;
using EolHooks.Engine.Remedies;
using EolHooks.Git.Commits;
using EolHooks.Git.MergeCommands;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Advisors;

/// <summary>What the user does about the files that resolve has left. <see cref="StopAdvisor"/> covers a settled stop.</summary>
internal sealed class ConflictAdvisor(ResolveResult result)
{
    private const int MostChoices = 3;

    private readonly StopAdvisor _stop = new(result);

    /// <summary>For the hook in warn mode. A to-do list can stop many times, and only --continue gets to its end.</summary>
    public static Advice BeforeResolving(ResolveResult dryRun)
    {
        var resolve = Remedy.EolHooks("resolve");
        var lookFirst = new Choice("you want to see the result before it is committed", resolve);
        return dryRun is { Stop.HasTodoList: true, AllSettled: true }
            ? Advice.Run(StopAdvisor.ResolveContinue) with { Choices = [lookFirst] }
            : Advice.Run(resolve);
    }

    /// <summary>The commands that merge a file which resolve merges only when the user asks for it.</summary>
    public static IEnumerable<Choice> ToMergeAnyway(List<Resolution> resolutions)
    {
        List<RepoPath> First(Predicate<Resolution> match) =>
            [.. resolutions.FindAll(match).Take(MostChoices).Select(file => file.Path)];
        if (First(file => file.NeedsForce) is [_, ..] edited)
        {
            var force = Remedy.EolHooks(["resolve", "--force", .. edited.Select(path => path.AsPathspec())]);
            yield return new($"your edits to {PathList.Of(edited)} can be replaced (undo brings them back)", force);
        }
        if (First(file => file.NeedsExplicitPath) is [_, ..] excluded)
        {
            var named = Remedy.EolHooks(["resolve", .. excluded.Select(path => path.AsPathspec())]);
            yield return new($"line endings are not data in {PathList.Of(excluded)}", named);
        }
    }

    public Advice Advise()
    {
        var advice =
            result.OpenConflicts.Count > 0 ? WhileOpen()
            : result.Stop.Reason == StopReason.FailedPatch ? AfterFailedPatch()
            : result.AllSettled ? _stop.Advise()
            : Advice.None with { Choices = [.. _stop.ContinueIf("you have corrected that and added it")] };
        return advice with { Choices = [.. ToMergeAnyway(result.Resolutions), .. advice.Choices] };
    }

    private Advice AfterFailedPatch()
    {
        var git = result.Stop.Operation.GitCommandName();
        var endings = result.Resolutions.Select(file => file.Reason).OfType<ResolutionReason.PatchEndings>().FirstOrDefault();
        var repeat = endings is null || result.Stop.Operation != OperationKind.Am ? null
            : endings.Obstacle is ResolutionReason.Left(LeftReason.PatchConflicts) || !endings.LostCrs
                ? "repeat git am with --keep-cr --3way"
            : "repeat git am with --keep-cr";
        return Advice.None with
        {
            Instructions = "No part of the patch was applied.",
            Choices =
            [
                new("you have applied it by hand and added the files", Remedy.Git(git, "--continue")),
                new("you would rather start again", Remedy.Git(git, "--abort"), repeat),
            ],
        };
    }

    private Advice WhileOpen()
    {
        var open = result.OpenConflicts;
        var unmarked = result.Resolutions.Where(file => file is { Kind: ResolutionKind.Left, IsUnmarked: true });
        var onBothSides = open.Where(file => file.IsOnBothSides).Select(file => file.Path);
        var toMerge = onBothSides.Except(unmarked.Select(file => file.Path)).ToList();
        var oneSided = open.FindAll(file => !file.IsOnBothSides);
        var words = $"{Words.Count(open.Count, "file is", "files are")} still in conflict.";
        var which = toMerge is [var only] ? $"{only}" : $"the {Words.Number(toMerge.Count)} that both sides changed";
        if (toMerge.Count > 0)
            words += $" Finish {which} by hand, and {string.Join(' ', ["git add", .. Sparse])} the result.";
        if (oneSided.Count > MostChoices)
            words += " Where one side has no file, git rm deletes it and git add keeps it.";
        return Advice.None with
        {
            Instructions = words,
            Choices =
            [
                .. oneSided.Count > MostChoices ? [] : oneSided.SelectMany(KeepOrDelete),
                .. _stop.ContinueIf("no conflict is left after that"),
                .. _stop.DropStashIf("after that you no longer need"),
            ],
        };
    }

    /// <summary>Git refuses to add or remove a path outside the sparse checkout without this.</summary>
    private string[] Sparse => result.IsSparse ? ["--sparse"] : [];

    private IEnumerable<Choice> KeepOrDelete(OpenConflict file)
    {
        yield return new($"{file.Path} should be deleted", Remedy.Git(["rm", "--quiet", .. Sparse, file.Path.AsPathspec()]));
        if (file.IsOnDisk)
            yield return new($"{file.Path} should be kept", Remedy.Git(["add", .. Sparse, file.Path.AsPathspec()]));
    }
}
