using System.CommandLine;
using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Engine.Checkouts;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Commands;

internal sealed class RefreshCommand : Subcommand
{
    private readonly Option<string> _since;
    private readonly Option<bool> _dryRun;

    public RefreshCommand()
        : base(
            "refresh",
            "Check out again the unedited files that a change to .gitattributes left with the old endings.",
            "refresh"
        )
    {
        _since = AddOption(
            new Option<string>("--since")
            {
                Description = "The commit whose attributes they were checked out with. The default is to try the last few.",
                HelpName = "commit",
            }
        );
        _dryRun = Flag("--dry-run", "Say which files, and write nothing.");
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        using var repository = Repository.Open();
        repository.RequireWorkTree();
        var earlier = parsed.GetValue(_since) is { } name
            ?
            [
                repository.Revisions.Find(name)
                    ?? throw new FailureException($"{Quoting.Argument(name)} is not a commit in this repository."),
            ]
            : StaleCheckouts.LikelyCommits(repository);

        using var workTreeLock = parsed.GetValue(_dryRun) ? null : WorkTreeLock.Acquire(repository, StatusLine.Progress);
        using var transaction = workTreeLock is null ? null : new Transaction(repository, workTreeLock, Name);
        var stale = new StaleCheckouts(repository, earlier).Refresh(transaction);
        SetupReport.WarnAboutMigrations(
            stale.FindAll(path =>
                AutoRepairExclusion.Of(path, isScript: false, isOwnCode: false)?.Kind == ExclusionKind.Migration
            )
        );
        var left = transaction?.Commit().ToList() ?? [];
        var done = stale.Except(left).ToList();
        var files = $"{Words.Count(done.Count, "file")} again: {PathList.Of(done, ReportLimits.InCommand)}.";
        if (stale.Count == 0)
            Terminal.Out.Say("nothing to refresh: no unedited file has endings from earlier attributes.");
        else if (done.Count > 0)
            Terminal.Out.Say(workTreeLock is null ? $"would check out {files}" : $"checked out {files} {CommandText.Undo}");
        if (left.Count > 0)
            Terminal.Out.Say($"left {PathList.Of(left)}, which another program was using.");
        return left.Count > 0 ? ExitCode.Problems : ExitCode.Clean;
    }
}
