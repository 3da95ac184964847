using EolHooks.Core;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Git.Files;

namespace EolHooks.Engine.Proposals;

/// <summary>What was changed. Paths start at the root of the top repository.</summary>
public sealed class SetupResult
{
    /// <summary>The policy files that were edited and staged.</summary>
    public List<RepoPath> PolicyFiles { get; } = [];

    /// <summary>The files that were repaired in the index and on disk.</summary>
    public List<RepoPath> Repaired { get; } = [];

    /// <summary>The files that were changed only on disk.</summary>
    public List<RepoPath> Rewritten { get; } = [];

    /// <inheritdoc cref="SetupPlan.ChangedMigrations"/>
    public List<RepoPath> Migrations { get; } = [];

    public List<LocalLineChange> LocalLines { get; } = [];

    /// <summary>The files that another program was changing.</summary>
    public List<RepoPath> Left { get; } = [];

    public bool StagedSomething => PolicyFiles.Count + Repaired.Count > 0;

    public bool ChangedSomething => StagedSomething || Rewritten.Count + LocalLines.Count > 0;
}

/// <param name="Submodule">Null for the top repository.</param>
public sealed record LocalLineChange(RepoPath? Submodule, IReadOnlyList<string> Added, IReadOnlyList<string> Removed);

/// <summary>The engine of doctor --fix and init --apply: one plan, with its submodules, in one transaction.</summary>
public static class Setup
{
    /// <summary>Git reads the conflict markers as rules, so no plan made now would hold.</summary>
    public static void RequireNoPolicyConflict(TrackedFiles files)
    {
        if (files.Conflicts.Where(PolicyFiles.IsPolicy).ToList() is [var path, ..])
            throw new FailureException(new PolicyFileInConflict(path));
    }

    /// <summary>The policy files on disk, with a .gitattributes at the root that an ignore file hides.</summary>
    public static PolicyFiles PolicyOnDisk(Repository repository)
    {
        var (policy, root) = (PolicyFiles.OnDisk(repository), AttributeProposal.Root);
        if (repository.WorkTree.Stat(root).Kind is FileKind.Folder or FileKind.Other)
            throw new FailureException(new PolicyFileNotRegular(root));
        var content = repository.WorkTree.Read(root);
        return PolicyNotes.WhyGitIgnores(content) is { } why ? throw new FailureException(new PolicyFileIgnoredByGit(root, why))
            : content is null || policy.Files.ContainsKey(root) ? policy
            : policy.With(root, content);
    }

    /// <summary>Fills the transaction. The caller commits it with <see cref="Commit"/>, once it has let go of the plan.</summary>
    public static SetupResult Prepare(SetupPlan plan, Transaction transaction)
    {
        var result = new SetupResult();
        result.PolicyFiles.AddRange(plan.Preview.Edits.Keys);
        result.Migrations.AddRange(plan.ChangedMigrations);
        Add(plan, null);
        foreach (var (folder, files) in plan.Files.InSubmodules())
        {
            if (!files.Conflicts.Any(path => path.Name is AttributeReader.FileName))
                Add(new(files, plan.Goal.ForSubmodule(files.Repository.Config.Conversion)), folder);
        }
        return result;

        void Add(SetupPlan one, RepoPath? submodule)
        {
            var writer = new SetupWriter(one, transaction, submodule);
            writer.AddAll();
            result.Repaired.AddRange(writer.Repaired.OrderBy(path => path.Text, StringComparer.Ordinal));
            result.Rewritten.AddRange(writer.Rewritten.OrderBy(path => path.Text, StringComparer.Ordinal));
            if (one.AddedLocalLines.Any() || one.RemovedLocalLines.Any())
                result.LocalLines.Add(new(submodule, [.. one.AddedLocalLines], [.. one.RemovedLocalLines]));
        }
    }

    /// <summary>For init --write: the policy files on disk, and nothing else.</summary>
    public static SetupResult PrepareLinesOnDisk(SetupPlan plan, Transaction transaction)
    {
        new SetupWriter(plan, transaction).AddPolicyFiles(stages: false);
        var result = new SetupResult();
        result.Rewritten.AddRange(plan.Preview.Edits.Keys);
        return result;
    }

    public static void Commit(Transaction transaction, SetupResult result)
    {
        var left = transaction.Commit();
        result.Left.AddRange(left);
        foreach (var paths in new[] { result.PolicyFiles, result.Repaired, result.Rewritten })
            paths.RemoveAll(left.Contains);
    }
}
