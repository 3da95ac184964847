using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Conflicts;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Commits;

namespace EolHooks.Engine.Checks;

/// <summary>
/// Keeps a repair from unifying the endings of a file that merge=union doubled, since they are the only sign of it.
/// </summary>
internal sealed class DoubledMerges(Repository repository, Selection selection)
{
    public CheckedFile Detect(CheckedFile file)
    {
        if (file.Findings.Count == 0 || !UnionMerges.MayBeDoubled(file.Input.Policy, file.Input.Content))
            return file;
        var unions = new UnionMerges(repository, file.Input.Policy);
        if (ContentOf(file) is not { } content || unions.Examine(content) is not { } doubled)
            return file;

        Finding WithCause(Finding finding) =>
            finding with
            {
                Cause = finding.Rule.ComparesEndings ? FindingCause.UnionDoubled : null,
                RepairBlocker = doubled.Remerged is null ? new RepairBlocker.ManualEdit() : finding.RepairBlocker,
            };
        return file with { Findings = [.. file.Findings.Select(WithCause)], Remerged = doubled.Remerged };
    }

    /// <summary>Null for a commit that is not checked out. A fix checks the file again once that commit is.</summary>
    private byte[]? ContentOf(CheckedFile file)
    {
        var path = file.Input.Path;
        if (file.Selected.Blob is not { } blob)
            return repository.WorkTree.Read(path);
        var isHere =
            selection.Policy.Source != PolicySource.Commit || new FileVersions(repository).At([("HEAD", path)])[0] == blob.Id;
        return isHere && repository.Layout.Root is not null ? repository.Blobs.Load([blob.Id], Limits.Repair)?[0] : null;
    }
}
