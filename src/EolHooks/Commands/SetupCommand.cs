using System.Runtime.CompilerServices;
using EolHooks.Core;
using EolHooks.Engine.Proposals;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Installation;
using EolHooks.Reports;

namespace EolHooks.Commands;

/// <summary>What init --apply and doctor --fix share: one plan, carried out in one transaction, and then the hooks.</summary>
internal abstract class SetupCommand(string name, string description, params string[] examples)
    : Subcommand(name, description, examples)
{
    /// <summary>Staged lines would become a part of the commit that git is about to make.</summary>
    protected static void RequireNoOperation(SetupPlan plan, string otherWay)
    {
        if (plan.StagesSomething && plan.Files.Repository.Operation.Kind is var kind && kind.HasContinueCommand())
        {
            throw new FailureException(
                $"git {kind.GitCommandName()} is in progress, and would commit what this command stages. "
                    + $"Finish it first{otherWay}. Nothing was changed."
            );
        }
    }

    /// <summary>The repository is opened again, since each install may change its config.</summary>
    protected static InstallProblem? Install(InstallOptions options)
    {
        using var repository = Repository.Open();
        return new Installer(repository, Terminal.Out.Say).Install(options);
    }

    /// <param name="makePlan">Is called with the lock held, and may refuse.</param>
    protected SetupResult Apply(Func<TrackedFiles, SetupPlan> makePlan)
    {
        using var repository = Repository.Open();
        using var workTreeLock = WorkTreeLock.Acquire(repository, StatusLine.Progress);
        using var transaction = new Transaction(repository, workTreeLock, Name);
        var (result, lines) = Prepare(repository, transaction, makePlan);
        SetupReport.WarnAboutMigrations(result.Migrations);
        Setup.Commit(transaction, result);
        Terminal.Out.Print(lines);
        SetupReport.Print(result);
        return result;
    }

    /// <summary>A method of its own, so that the plan is freed before the transaction needs its memory.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (SetupResult Result, List<StyledText> Lines) Prepare(
        Repository repository,
        Transaction transaction,
        Func<TrackedFiles, SetupPlan> makePlan
    )
    {
        var files = new TrackedFiles(repository, StatusLine.Progress);
        Setup.RequireNoPolicyConflict(files);
        files.ValidSettings();
        var plan = makePlan(files);
        return (Setup.Prepare(plan, transaction), SetupReport.Lines(plan));
    }
}
