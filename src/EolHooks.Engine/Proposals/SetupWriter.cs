using EolHooks.Core;
using EolHooks.Core.Lines;
using EolHooks.Core.Policy;
using EolHooks.Core.RepairPlans;
using EolHooks.Core.Scans;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Engine.Repairs;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Proposals;

/// <summary>Turns the plan for one repository into the edits of a transaction.</summary>
/// <param name="submodule">The repository's folder, if it is a submodule of the transaction's.</param>
internal sealed class SetupWriter(SetupPlan plan, Transaction transaction, RepoPath? submodule = null)
{
    // Each thread holds a file, so larger ones are written one at a time.
    private const long LargeFile = 2 << 20;

    private readonly Repository _repository = plan.Files.Repository;
    private readonly WorkingEndings _disk = new(plan.Files);
    private readonly CaseCollisions _twins = new(plan.Files.Repository);
    private readonly Lock _gate = new();

    /// <summary>The files whose stored version is repaired.</summary>
    public List<RepoPath> Repaired { get; } = [];

    /// <summary>The other files that change on disk.</summary>
    public List<RepoPath> Rewritten { get; } = [];

    private List<RepoPath> ReadOnly { get; } = [];

    public void AddAll()
    {
        AddPolicyFiles(stages: true);
        var local = plan.Preview.Block.With(plan.Preview.LocalLines);
        if (local != plan.Preview.Block.Content)
        {
            if (IsReadOnly(Path.Join(_repository.Layout.CommonDir, "info", "attributes")))
                ReadOnly.Add(FromTop(LocalAttributes.Path));
            transaction.Add(FileEdit.OfLocalAttributes(plan.Preview.Block.Content, local), submodule);
        }

        var others = plan.After.Where(file => !plan.Preview.Edits.ContainsKey(file.Path) && file.Content.Length <= Limits.Repair);
        var changed = _disk.Wrong(others.Where(plan.Goal.Includes));
        changed.UnionWith(others.Where(MayChange).Select(file => file.Path));
        using var step = plan.Files.Progress.Begin(ProgressKind.Repairing, changed.Count);
        foreach (var batch in others.Where(file => changed.Contains(file.Path)).Chunk(TrackedFiles.Batch))
            AddFiles(batch, step);
        if (ReadOnly.Count > 0)
            throw new FailureException(new FilesAreReadOnly([.. ReadOnly.OrderBy(path => path.Text, StringComparer.Ordinal)]));
    }

    /// <summary>A policy file gets the team's ending at once, and on disk the one that core.safecrlf accepts.</summary>
    /// <param name="stages">False to change only the files on disk, for a plan that was made from those.</param>
    public void AddPolicyFiles(bool stages)
    {
        foreach (var (path, edit) in plan.Preview.Edits)
        {
            var draft = new AttributeDraft(_repository, path);
            draft.Change(edit);
            var file = plan.PolicyFile(path, plan.Preview.Policy.Files[path]);
            var conversion = plan.ConversionOf(file);
            draft.Staged = RepairOf(file, plan.Preview.Policy.Files[path]).After.Content;
            var checkedOut = conversion.ToWorking(draft.Staged);
            if (draft.OnDisk is { } own)
                draft.OnDisk = ByteStats.Of(checkedOut).HasCrlf ? ByteConversion.AddCr(own) : ByteConversion.StripCr(own);
            var both = draft.Edit(conversion);
            transaction.Add(stages ? both : new(path, [], []) { Working = (both.Working?.Before, draft.OnDisk ?? checkedOut) });
        }
    }

    private static bool IsReadOnly(string file) => new FileInfo(file) is { Exists: true, IsReadOnly: true };

    private RepoPath FromTop(RepoPath path) => submodule is { } folder ? new($"{folder.Text}/{path.Text}") : path;

    /// <summary>A file that git showed as modified for ever may keep its bytes, but git must look at it again.</summary>
    private bool MayChange(TrackedFile file)
    {
        var forcedText = plan.Files.ConversionOf(file.Path).Mode == TextMode.Always;
        var isStoredDifferently = file.Content.Bytes is { HasCrlf: true } && file.Policy.ForcesText != forcedText;
        return plan.Repaired.Contains(file.Path) || plan.ChangesCheckout(file) || isStoredDifferently;
    }

    private void AddFiles(TrackedFile[] batch, ProgressStep step)
    {
        // The length of a binary file is not known, since only its start was read.
        var bySize = batch.ToLookup(file => file.Content is { IsText: true, Length: <= LargeFile });
        var (small, large) = (bySize[true].ToList(), bySize[false].ToList());
        _repository.Blobs.ReadAll(small.ConvertAll(file => new StoredFile(file.Blob.Id, file.Path)), (at, content, size) =>
        {
            var blob = new byte[size];
            content.ReadExactly(blob);
            Add(small[at], blob);
            step.Advance();
        });
        _repository.Blobs.LoadGroups(large.ConvertAll(file => new[] { file.Blob.Id }), Limits.Repair, (at, contents) =>
        {
            if (contents is [var blob])
                Add(large[at], blob);
            step.Advance();
        });
    }

    private void Add(TrackedFile file, byte[] blob)
    {
        var repair = plan.Repaired.Contains(file.Path) ? RepairOf(file, blob) : null;
        var stored = repair?.After.Content ?? blob;
        if (repair is not null && SetupPlan.MustBeStoredWithLf(file))
            stored = LineRewrite.Unify(Ending.Lf).Apply(repair.After);
        var before = OwnWorkingFile(file, blob);
        var after = before is null ? null : WorkingFile(file, repair, stored, before);

        var (changesBlob, changesDisk) = (!stored.AsSpan().SequenceEqual(blob), !after.AsSpan().SequenceEqual(before));
        string[] rules = [.. repair?.Repaired.Select(finding => finding.Rule.Name) ?? []];
        // Rewriting an empty entry would turn an intent to add into a staged file.
        var edit = new FileEdit(file.Path, rules, file.Blob.IsEmpty ? [] : [new(0, file.Blob)])
        {
            Staged = changesBlob ? StagedEdit.To(file.Blob.Mode, stored, [blob]) : null,
            Working = changesDisk ? (before, after) : null,
        };
        transaction.Add(changesBlob || changesDisk ? edit : FileEdit.Refresh(file.Path, file.Blob), submodule);
        var isReadOnly = changesDisk && IsReadOnly(Path.Join(_repository.Layout.WorkRoot, file.Path.Text));
        lock (_gate)
            (isReadOnly ? ReadOnly : changesBlob ? Repaired : changesDisk ? Rewritten : null)?.Add(FromTop(file.Path));
    }

    private Repair RepairOf(TrackedFile file, byte[] blob) =>
        Repair.Plan(file.Input, new(blob, file.Policy.StoredScan, file.Content), [], plan.Files.Policy.Settings, plan.IsWanted);

    /// <summary>Null if there is none, or if it belongs to a path that differs only in letter case.</summary>
    private byte[]? OwnWorkingFile(TrackedFile file, byte[] blob)
    {
        if (_repository.WorkTree.Read(file.Path) is not { } working)
            return null;
        var conversion = plan.Files.ConversionOf(file.Path);
        lock (_twins)
            return _twins.Claim(file.Path, () => WorkingRepair.Matches(working, blob, conversion)) ? working : null;
    }

    private byte[] WorkingFile(TrackedFile file, Repair? repair, byte[] stored, byte[] working)
    {
        var now = plan.ConversionOf(file);
        if (repair is { Repaired.Count: > 0 })
            working = WorkingRepair.Apply(repair, working, file.Policy, _repository.Config.Conversion, file.Input.IsScript);
        else if (repair is null && plan.ChangesCheckout(file))
            working = _disk.AfterNewAttributes(file, stored, working, now);
        var canBeRight = repair is not null || !file.IsStoredWrongly;
        return canBeRight && plan.Goal.Includes(file) ? _disk.WithNeededEnding(file, stored, working, now) : working;
    }
}
