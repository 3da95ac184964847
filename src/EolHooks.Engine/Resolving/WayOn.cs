using EolHooks.Core;
using EolHooks.Engine.Remedies;
using EolHooks.Git;
using EolHooks.Git.Blobs;
using EolHooks.Git.Commits;

namespace EolHooks.Engine.Resolving;

/// <summary>What the user does next at a stop, worked out from the index as it is now.</summary>
public sealed class WayOn(Repository repository, GitStop stop)
{
    private const int MostChoices = 3;

    public Advice Advise() => repository.Index.Conflicts([]).Value is [_, ..] open ? WhileOpen(open) : WhenSettled();

    private static string? VerbOf(Continuation continuation) =>
        continuation switch
        {
            Continuation.Merge => "merge",
            Continuation.Rebase => "rebase",
            Continuation.Am => "am",
            Continuation.CherryPick => "cherry-pick",
            Continuation.Revert => "revert",
            _ => null,
        };

    private Advice WhenSettled()
    {
        if (stop.Continuation == Continuation.None)
            return Advice.None with { Choices = [.. DropStash("you no longer need")], ByHand = UnknownStash };
        if (stop.Continuation == Continuation.Rebase && repository.Index.Modified() is { Count: > 0 } edited)
        {
            return Advice.None with
            {
                ByHand = $"Git will not go on while {PathList.Of([.. edited])} has edits that are not staged.",
                Choices = [new("they belong in this commit", Remedy.Git("add", "--update", ":/"), "git rebase --continue")],
            };
        }

        var operation = repository.Operation;
        var takesEmpty = stop.Continuation == Continuation.Merge || (stop.Continuation == Continuation.Rebase && !operation.AppliesPatches);
        if (takesEmpty || repository.Differences.Staged().Value.Count > 0)
            return new([.. Continue()]);
        return VerbOf(stop.Continuation) is { } verb
            ? Advice.Run(Remedy.Git(verb, "--skip")) with { ByHand = "With its endings set aside, this commit changes nothing." }
            : new([.. RestOfSequence()]) { ByHand = "With endings set aside nothing has changed, so there is nothing to commit." };
    }

    private Advice WhileOpen(List<IndexEntry> open)
    {
        var twoSided = open.GroupBy(entry => entry.Path)
            .ToLookup(stages => stages.Count(entry => entry.Stage > 1) == 2, stages => stages.Key);
        List<RepoPath> toMerge = [.. twoSided[true]],
            toKeepOrDelete = [.. twoSided[false]];
        var words = $"{Words.Count(toMerge.Count + toKeepOrDelete.Count, "file is", "files are")} still in conflict.";
        if (toMerge.Count > 0)
            words += $" Finish {PathList.Of(toMerge)} by hand, then git add {(toMerge.Count == 1 ? "it" : "each")}.";
        if (toKeepOrDelete.Count > MostChoices)
            words += $" For {PathList.Of(toKeepOrDelete)}, git rm deletes a file and git add keeps it.";
        return Advice.None with
        {
            ByHand = words,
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
        if (repository.WorkTree.Look(path).Kind != Git.Files.FileKind.Missing)
            yield return new($"{path} is to stay", Remedy.Git("add", path.AsPathspec()));
    }

    private IEnumerable<Remedy> Continue() =>
        VerbOf(stop.Continuation) is { } verb ? [Remedy.Git(verb, "--continue")]
        : stop.Continuation == Continuation.Commit ? [Remedy.Git("commit"), .. RestOfSequence()]
        : [];

    private IEnumerable<Remedy> RestOfSequence() =>
        VerbOf(repository.Operation.Sequence) is { } verb ? [Remedy.Git(verb, "--continue")] : [];

    private string? UnknownStash =>
        stop.Stashes.Count > 1 ? "Git has kept the stash. Several hold these changes; git stash list shows them." : null;

    private IEnumerable<Choice> DropStash(string condition) =>
        stop.Stashes is [var (number, title)]
            ? [new($"{condition} the stash \"{title}\", which git has kept", Remedy.Git("stash", "drop", $"stash@{{{number}}}"))]
            : [];
}
