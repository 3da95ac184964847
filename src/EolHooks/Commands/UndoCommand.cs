using System.CommandLine;
using System.Globalization;
using EolHooks.Core;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Commands;

internal sealed class UndoCommand : Subcommand
{
    private readonly Option<bool> _list;

    public UndoCommand()
        : base("undo", "Take back the last change that eolhooks made to your files.", "undo", "undo --list") =>
        _list = Flag("--list", "List what can be taken back, newest first.");

    protected override ExitCode Run(ParseResult parsed)
    {
        using var repository = Repository.Open();
        if (parsed.GetValue(_list))
            return List(new Journal(repository.Layout).Entries().ToList());

        using var workTreeLock = WorkTreeLock.Acquire(repository, StatusLine.Progress);
        if (new Undoer(workTreeLock).Run() is not var (entry, restored, left))
        {
            Terminal.Out.Say("nothing to undo.");
            return ExitCode.Clean;
        }
        foreach (var file in left)
        {
            var original = file.Original is null ? "" : $"; what it held before is in {Quoting.Name(file.Original)}";
            Terminal.Out.Line(
                new($"{file.Location.FromRoot}: ", TextStyle.Bold),
                new("left", TextStyle.Error),
                $": {Reason(file, workTreeLock)}{original}"
            );
        }
        var work = $"what {entry.Action} did at {When(entry)}";
        Terminal.Out.Say(
            (restored.Count, left.Count) switch
            {
                (0, 0) => $"nothing to restore: {work} has been reverted already. Run undo again for the repair before it.",
                (0, _) => $"could not take back {work}. Nothing was changed.",
                (_, 0) => $"took back {work}: restored {PathList.Of(restored)}.",
                _ => $"took back part of {work}: restored {PathList.Of(restored)}.",
            }
        );
        return left.Count > 0 ? ExitCode.Problems : ExitCode.Clean;
    }

    private static ExitCode List(List<JournalEntry> entries)
    {
        if (entries.Count == 0)
            Terminal.Out.Say("nothing to undo.");
        foreach (var entry in entries)
        {
            var state = entry.State switch
            {
                EntryState.Started => " (interrupted)",
                EntryState.PartlyUndone => " (undone, except for these files)",
                _ => "",
            };
            var changed = entry.Files.Where(file => !file.IsRefreshOnly).Select(file => file.Location.FromRoot);
            Terminal.Out.Line(new($"{When(entry)}  ", TextStyle.Faint), $"{entry.Action}{state}: {PathList.Of([.. changed])}");
        }
        return ExitCode.Clean;
    }

    private static string Reason(LeftFile file, WorkTreeLock workTreeLock) =>
        file.Blocker switch
        {
            UndoBlocker.Edited => "it was edited since",
            UndoBlocker.StagedVersionChanged => "its staged version has changed since",
            UndoBlocker.ResolutionCommitted => "the merge has been committed since",
            UndoBlocker.ConflictGone => "its conflict was settled or dropped since",
            UndoBlocker.SubmoduleGone => "its submodule is no longer checked out",
            _ => (workTreeLock.RepositoryOf(file.Location.Submodule) ?? workTreeLock.Repository).WorkTree.WhyLeft(
                file.Location.Path
            ).Describe(),
        };

    private static string When(JournalEntry entry) =>
        entry.Time.ToLocalTime().ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
}
