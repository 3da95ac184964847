using EolHooks.Core;
using EolHooks.Engine.Conflicts;
using EolHooks.Engine.Remedies;
using EolHooks.Git.Commits;
using EolHooks.Git.MergeCommands;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Advisors;

/// <summary>Why git has stopped and what comes next, when no file is in conflict any more.</summary>
internal sealed class StopAdvisor(ResolveResult result)
{
    public static readonly Remedy ResolveContinue = Remedy.EolHooks("resolve", "--continue");

    private readonly Stop _stop = result.Stop;

    public static Advice ForEditor =>
        Advice.Run(Remedy.Git("rebase", "--continue")) with
        {
            Instructions = "The rebase needs your editor: it rewords a commit, or squashes a message that has comment lines.",
        };

    private Remedy GitContinue => Git("--continue");

    public static Advice AfterRefusal(OperationKind operation) =>
        Advice.None with { Choices = [new("you have dealt with that", Remedy.Git(operation.GitCommandName(), "--continue"))] };

    public Advice Advise()
    {
        if (result.Blocker is { } blocker)
            return Blocked(blocker);
        if (result.CanGoOn)
            return Advice.Run(result.GitCanGoOnAlone ? GitContinue : ResolveContinue);
        return _stop.Reason switch
        {
            _ when result.AppliedStashes.Count > 0 => AfterStash(),
            StopReason.NoOperation => Advice.None,
            // A hook cannot tell a merge from a squash, nor a pick from a revert.
            StopReason.NotRecordedYet => Advice.Run(IsMerge && !result.IsEmpty ? Remedy.Git("commit") : ResolveContinue),
            StopReason.NoCommit => AfterNoCommit(),
            StopReason.SingleRevert => Advice.Run(Git(result.IsEmpty ? "--skip" : "--continue")) with
            {
                Instructions = result.IsEmpty
                    ? "This revert changes nothing."
                    : "Git does not record whether this revert has --no-commit, so the commit is left to you.",
            },
            StopReason.NoConflictedPaths => WithoutConflictedPaths(),
            StopReason.NotApplied => NotApplied(),
            StopReason.Rescheduled => Explain(
                $"Git could not start commit {StepCommit}, and will try it again.{FilesInTheWay}",
                new Choice("the files that git named are out of the way", GitContinue)
            ),
            StopReason.Planned => Explain(
                "The rebase is at a stop that you planned.",
                new Choice("you have finished here, and committed or amended your changes", GitContinue)
            ),
            StopReason.FailedExec => Explain(
                "An exec command of the rebase has failed, or has left changes.",
                new Choice("you have dealt with that", GitContinue)
            ),
            _ => Explain(
                $"git {_stop.Operation.GitCommandName()} is not at a conflict that can be continued. See git status.",
                new Choice("all of the current commit or patch is staged or committed", GitContinue)
            ),
        };
    }

    /// <summary>For a stop that the user still has to settle.</summary>
    public IEnumerable<Choice> ContinueIf(string condition) =>
        _stop.Reason switch
        {
            StopReason.NoOperation => [],
            StopReason.NotRecordedYet when result.AppliedStashes.Count > 0 => [],
            StopReason.NotRecordedYet => [new(condition, IsMerge ? Remedy.Git("commit") : ResolveContinue)],
            StopReason.NoCommit => [new(condition, Remedy.Git("commit"))],
            // Only ours settles the later stops, and keeps the "#" lines of the message.
            StopReason.Conflict when !IsMerge => [new(condition, ResolveContinue)],
            _ => [new(condition, GitContinue)],
        };

    public IEnumerable<Choice> DropStashIf(string condition) =>
        result.AppliedStashes is [(var number, _, var title, HasUntrackedFiles: false)]
            ? [new($"{condition} the stash \"{title}\", which git has kept", Remedy.Git("stash", "drop", $"stash@{{{number}}}"))]
            : [];

    private bool IsMerge => _stop.Operation == OperationKind.Merge;

    private string StepCommit => _stop.Step!.Commit![..Math.Min(_stop.Step.Commit!.Length, 12)];

    private string FilesInTheWay =>
        (List<RepoPath>)[.. result.Unstaged.Edited, .. result.Unstaged.Unnormalized.Select(file => file.Path)] is [_, ..] modified
            ? $" Git shows {PathList.Of(modified)} as modified."
            : "";

    private static Advice Explain(string reason, params Choice[] choices) =>
        Advice.None with { Instructions = reason, Choices = choices };

    private Remedy Git(params string[] arguments) => Remedy.Git([_stop.Operation.GitCommandName(), .. arguments]);

    private Advice Blocked(Blocker blocker)
    {
        var paths = PathList.Of(blocker.Paths);
        var pathspecs = blocker.Paths.Count > Remedy.MostPaths ? [":/"] : blocker.Paths.Select(path => path.AsPathspec());
        return blocker.Kind switch
        {
            BlockerKind.StagedMarkers => Explain(
                $"Conflict markers are staged in {paths}.",
                new("you have removed them and added the result", ResolveContinue),
                new("they belong there", GitContinue)
            ),
            BlockerKind.UnstagedEdits => Explain(
                $"There are edits that are not staged, in {paths}. They must be added or stashed first.",
                new("they belong in this commit", ResolveContinue) { First = Remedy.Git(["add", "--update", .. pathspecs]) },
                new("they do not", ResolveContinue, "get them back at the end with git stash pop")
                {
                    First = Remedy.Git(["stash", "push", "--quiet", "--keep-index", "--", .. pathspecs]),
                }
            ),
            BlockerKind.HiddenEdits => Explain(
                $"This commit changes nothing, but skipping it could overwrite your edits to {paths} (marked assume-unchanged).",
                new Choice("you have made a copy of them", Git("--skip"))
            ),
            BlockerKind.Unnormalized => new([DoctorAdvisor.FixLocally, _stop.IsInsideStep ? ResolveContinue : GitContinue])
            {
                Instructions = $"Git will not go on while it shows {paths} as modified (stored with CRLF, but marked text).",
            },
            BlockerKind.MovedFolders => Explain(
                $"One side moved the files out of {paths}, and git cannot tell where the new files there belong.",
                new Choice("they are in the right place, or you have moved them with git mv", GitContinue)
            ),
            _ => ForEditor,
        };
    }

    private Advice AfterStash() =>
        DropStashIf("you no longer need").ToList() is [_] drop
            ? Advice.None with { Choices = drop }
            : Explain("Git has kept the stash; git stash list shows it.");

    private Advice AfterNoCommit()
    {
        // Git's --continue commits a revert itself, but not a pick.
        var isRevert = _stop.Operation == OperationKind.Revert;
        Remedy[] commit = result.IsEmpty || isRevert ? [] : [Remedy.Git("commit")];
        return new(_stop.HasTodoList ? [.. commit, isRevert && result.IsEmpty ? Git("--skip") : GitContinue] : commit)
        {
            Instructions = result.IsEmpty ? "No change is staged, so there is nothing to commit." : null,
        };
    }

    private Advice WithoutConflictedPaths()
    {
        const string Reason = "Git has stopped before the commit, but not at a conflict in a file. Its message says why.";
        if (result.Resolutions.Count > 0)
            return Advice.Run(GitContinue);
        return result.IsEmpty && _stop.Operation is OperationKind.CherryPick or OperationKind.Revert
            ? Explain(Reason, new Choice("this commit, which changes nothing, can be left out", Git("--skip")))
            : Explain(Reason, new Choice("what is staged is right", GitContinue));
    }

    private Advice NotApplied() =>
        Explain(
            $"Commit {StepCommit} does not seem to be applied, and git would go on without it.{FilesInTheWay}",
            new("the files that git named are out of the way", GitContinue) { First = Git([.. _stop.Options, StepCommit]) },
            new("you have committed it yourself, or do not want it", GitContinue)
        );
}
