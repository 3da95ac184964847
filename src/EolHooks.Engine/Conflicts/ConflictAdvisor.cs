using EolHooks.Core;
using EolHooks.Engine.Remedies;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Files;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Conflicts;

/// <summary>What the user does next at a stop, worked out from the index as it is now.</summary>
public sealed class ConflictAdvisor(Repository repository, OperationInProgress stop)
{
    public static readonly Remedy ResolveContinue = Remedy.EolHooks("resolve", "--continue");

    private const int MostChoices = 3;

    /// <summary>Whether the stop has come to nothing, where git will not make an empty commit and must be told to skip.</summary>
    public bool MustSkip =>
        (
            stop.Kind is OperationKind.CherryPick or OperationKind.Revert
            || (repository.Operation.AppliesPatches && !stop.IsFailedPatch)
        )
        && repository.Operation.IsInsideStep
        && IsEmpty;

    private bool IsEmpty => repository.Diffs.Staged().Value.Count == 0;

    public Advice Advise(IReadOnlyList<Resolution> resolutions)
    {
        var left = resolutions.Where(resolution => resolution.Kind == ResolutionKind.Left).ToList();
        var open = repository.Index.Conflicts([]).Value;
        var advice =
            open.Count > 0 ? WhileOpen(open, left)
            : stop.IsFailedPatch ? AfterFailedPatch()
            : left.Count > 0
                ? Advice.None with
                {
                    Choices = [.. Continue().Take(1).Select(step => new Choice("you have mended and added that", step))],
                }
            : WhenSettled();
        return advice with { Choices = [.. Consents(left), .. advice.Choices] };
    }

    /// <summary>The commands that merge a file which was left for want of the user's word.</summary>
    public static IEnumerable<Choice> Consents(IEnumerable<Resolution> left)
    {
        var waiting = left.Where(resolution => resolution.Needs != RequiredOption.None);
        foreach (var group in waiting.GroupBy(resolution => resolution.Needs, resolution => resolution.Path))
        {
            List<RepoPath> paths = [.. group.Take(MostChoices)];
            var pathspecs = paths.Select(path => path.AsPathspec());
            yield return group.Key == RequiredOption.Force
                ? new(
                    $"your edits to {PathList.Of(paths)} can go (undo brings them back)",
                    Remedy.EolHooks(["resolve", "--force", .. pathspecs])
                )
                : new($"line endings are not data in {PathList.Of(paths)}", Remedy.EolHooks(["resolve", .. pathspecs]));
        }
    }

    private Advice WhenSettled()
    {
        if (stop.Stashes.Count > 0 || (stop.Kind == OperationKind.None && !stop.IsEarly))
            return Advice.None with { Choices = [.. DropStash("you no longer need")], Instructions = UnknownStash };
        // A hook cannot tell a merge from a squash, nor a pick from a revert.
        if (stop.IsEarly)
            return Advice.Run(stop.Kind == OperationKind.Merge && !IsEmpty ? Remedy.Git("commit") : ResolveContinue);
        if (stop.Kind == OperationKind.Rebase && repository.Index.Modified() is { Count: > 0 } edited)
        {
            return Advice.None with
            {
                Instructions = $"Git will not go on while there are edits that are not staged, in {PathList.Of([.. edited])}.",
                Choices = [new("they belong in this commit", Remedy.Git("add", "--update", ":/"), "git rebase --continue")],
            };
        }
        if (MustSkip)
        {
            return Advice.Run(Remedy.Git(stop.Kind.GitCommandName(), "--skip")) with
            {
                Instructions = "With its endings set aside, this commit changes nothing.",
            };
        }
        return stop.Kind == OperationKind.Commit && IsEmpty
            ? new([.. RestOfSequence()]) { Instructions = "With endings set aside nothing has changed, so there is nothing to commit." }
            : new([.. Continue()]);
    }

    private Advice AfterFailedPatch() =>
        Advice.None with
        {
            Instructions = "No part of the patch was applied.",
            Choices =
            [
                new("you apply it by hand and add the files", Remedy.Git(stop.Kind.GitCommandName(), "--continue")),
                new("you would rather start again", Remedy.Git(stop.Kind.GitCommandName(), "--abort")),
            ],
        };

    private Advice WhileOpen(List<IndexEntry> open, List<Resolution> left)
    {
        var twoSided = open.GroupBy(entry => entry.Path)
            .ToLookup(stages => stages.Count(entry => entry.Stage > 1) == 2, stages => stages.Key);
        var unmarked = left.Where(resolution => resolution.IsUnmarked).Select(resolution => resolution.Path);
        List<RepoPath> toMerge = [.. twoSided[true].Except(unmarked)],
            toKeepOrDelete = [.. twoSided[false]];
        var words = $"{Words.Count(twoSided.Sum(paths => paths.Count()), "file is", "files are")} still in conflict.";
        var which = toMerge is [var only] ? $"{only}" : $"the {Words.Number(toMerge.Count)} that both sides changed";
        if (toMerge.Count > 0)
            words += $" Finish {which} by hand, and git add the result.";
        if (toKeepOrDelete.Count > MostChoices)
            words += " Where one side has no file, git rm drops it and git add keeps it.";
        return Advice.None with
        {
            Instructions = words,
            Choices =
            [
                .. toKeepOrDelete.Count > MostChoices ? [] : toKeepOrDelete.SelectMany(KeepOrDelete),
                .. Continue().Take(1).Select(step => new Choice("no conflict is left after that", step)),
                .. DropStash("after that you no longer need"),
            ],
        };
    }

    private IEnumerable<Choice> KeepOrDelete(RepoPath path)
    {
        yield return new($"{path} is to go", Remedy.Git("rm", "--quiet", path.AsPathspec()));
        if (repository.WorkTree.Stat(path).Kind != FileKind.Missing)
            yield return new($"{path} is to stay", Remedy.Git("add", path.AsPathspec()));
    }

    private IEnumerable<Remedy> Continue() =>
        stop.Kind switch
        {
            OperationKind.Merge when stop.IsEarly => [Remedy.Git("commit")],
            OperationKind.None => stop.IsEarly && stop.Stashes.Count == 0 ? [ResolveContinue] : [],
            OperationKind.Commit => [Remedy.Git("commit"), .. RestOfSequence()],
            var waiting => [Remedy.Git(waiting.GitCommandName(), "--continue")],
        };

    private IEnumerable<Remedy> RestOfSequence() =>
        repository.Operation.Sequence is var sequence && sequence.HasContinueCommand() ? [Remedy.Git(sequence.GitCommandName(), "--continue")] : [];

    private string? UnknownStash =>
        stop.Stashes.Count > 1 ? "Git has kept the stash. Several hold these changes; git stash list shows them." : null;

    private IEnumerable<Choice> DropStash(string condition) =>
        stop.Stashes is [var (number, _, title)]
            ? [new($"{condition} the stash \"{title}\", which git has kept", Remedy.Git("stash", "drop", $"stash@{{{number}}}"))]
            : [];
}
