using System.Collections.Concurrent;
using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.RepairPlans;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Conflicts;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Git.Indexes;
using EolHooks.Git.Processes;

namespace EolHooks.Engine.Repairs;

/// <summary>
/// Turns the repair of a blob into an edit of its index entry and its working file. Several threads may ask at once.
/// </summary>
/// <param name="repository">The real one, where the files may have been checked in a temporary index.</param>
internal sealed class StagedRepairs(Repository repository, CheckResult result, IReadOnlyList<CheckedFile> files)
{
    private readonly Pending<AttributeTable> _onDisk = repository.Attributes.FromDisk(files.Select(file => file.Input.Path));
    private readonly ConcurrentBag<(RepoPath Path, WorkingFileSkip Why)> _left = [];
    private readonly CaseCollisions _collisions = new(repository);

    private readonly ILookup<RepoPath, Stage>? _realIndex =
        result.Selection.Scope.Kind == ScopeKind.Changed
            ? repository.Index.Entries([]).Value.ToLookup(entry => entry.Path, entry => new Stage(entry.Stage, entry.Entry))
            : null;

    /// <summary>The files whose working file is missing, or could not be repaired.</summary>
    public IReadOnlyList<RepoPath> LeftOnDisk => [.. _left.Select(file => file.Path)];

    public IReadOnlyList<Note> Notes =>
        [
            .. _left
                .OrderBy(file => file.Path.Text, StringComparer.Ordinal)
                .GroupBy(file => file.Why, file => file.Path)
                .Select(same => new Note.OnlyStagedRepaired([.. same], same.Key)),
        ];

    public FileEdit EditOf(CheckedFile file, Repair repair)
    {
        var (path, blob) = (
            file.Input.Path,
            file.Selected.Blob ?? throw new ArgumentNullException(nameof(file))
        );
        // Rewriting an empty entry would turn an intent to add into a staged file.
        var stages = _realIndex?[path].Where(stage => !stage.Entry.IsEmpty).ToList() ?? [new(0, blob)];
        var isStaged = stages is [{ Number: 0 } staged] && staged.Entry == blob;
        return new(path, [.. repair.Repaired.Select(finding => finding.Rule.Name)], stages)
        {
            Staged = isStaged ? StagedEdit.To(blob.Mode, repair.After.Content, [repair.Before.Content]) : null,
            Working = RepairWorkingFile(file, repair),
        };
    }

    private (byte[], byte[])? RepairWorkingFile(CheckedFile file, Repair repair)
    {
        var (input, path, before) = (file.Input, file.Input.Path, repair.Before.Content);
        var policy = input.Policy with { Attributes = _onDisk.Value[path] };
        // A working file is mostly its blob, and then no second copy is held.
        var working = IsOnDisk(path, before) ? before : repository.WorkTree.Read(path);
        if (working is null)
            return Leave(path, WorkingFileSkip.Missing);

        var conversion = Conversion.Of(policy.Attributes, repository.Config.Conversion);
        lock (_collisions)
        {
            if (!_collisions.Claim(path, () => WorkingRepair.Matches(working, before, conversion)))
                return Leave(path, WorkingFileSkip.CaseCollision);
        }
        if (file.Remerged is not null)
        {
            return repository.IsEdited(policy, working, before)
                ? Leave(path, WorkingFileSkip.EditedAfterUnionMerge)
                : (working, repository.CheckedOut(policy, repair.After.Content));
        }
        if (working == before || WorkingRepair.CanApply(repair, working, policy))
            return (working, WorkingRepair.Apply(repair, working, policy, repository.Config.Conversion, input.IsScript));
        var isReadable = policy.WorkingScan.DeclaredFormat is null;
        return Leave(path, isReadable ? WorkingFileSkip.OtherKindOfFile : WorkingFileSkip.NotAsciiCompatible);
    }

    private (byte[], byte[])? Leave(RepoPath path, WorkingFileSkip why)
    {
        _left.Add((path, why));
        return null;
    }

    private bool IsOnDisk(RepoPath path, byte[] blob) =>
        repository.WorkTree.Read(path, content => Holds(content, blob) ? blob : []) == blob;

    private static bool Holds(Stream content, ReadOnlySpan<byte> expected)
    {
        Span<byte> chunk = stackalloc byte[32 * 1024];
        for (int read; (read = content.Read(chunk)) > 0; expected = expected[read..])
        {
            if (!expected.StartsWith(chunk[..read]))
                return false;
        }
        return expected.IsEmpty;
    }
}
