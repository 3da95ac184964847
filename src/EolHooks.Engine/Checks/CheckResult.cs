using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Engine.Selections;

namespace EolHooks.Engine.Checks;

/// <summary>One file that was read, and what was found in it.</summary>
public sealed record CheckedFile(SelectedFile Selected, FileToCheck Input, IReadOnlyList<Finding> Findings)
{
    /// <summary>Set where a repair is withheld until the user names the file.</summary>
    public AutoRepairExclusion? Exclusion { get; init; }

    /// <summary>Set where merge=union doubled the file. The repair is then this: that merge, made again.</summary>
    public byte[]? Remerged { get; init; }

    /// <summary>The blobs of the baselines that had some of this damage, and can be held.</summary>
    public IEnumerable<string> DamagedBaselines(long limit) =>
        Selected
            .Baselines.Zip(Input.OldDamageBaselines)
            .Where(baseline => baseline.Second.Length <= limit && FileChecker.SharesDamage(Input, baseline.Second))
            .Select(baseline => baseline.First.Id);
}

/// <summary>Something the user should know that is not a finding.</summary>
/// <param name="IsUrgent">Whether a hook says it even when it finds nothing.</param>
public sealed record Note(string Text, bool IsUrgent = false);

/// <param name="FilesWithFindings">The files with findings.</param>
/// <param name="Checked">How many files were judged and not exempt.</param>
public sealed record CheckResult(
    Selection Selection,
    Settings Settings,
    IReadOnlyList<CheckedFile> FilesWithFindings,
    int Checked,
    IReadOnlyList<Note> Notes
)
{
    /// <summary>A sentence for each working file that could not be read. With any, the verdict is no all-clear.</summary>
    public IReadOnlyList<string> Unread { get; init; } = [];

    public IReadOnlyList<Finding> Findings => [.. FilesWithFindings.SelectMany(file => file.Findings)];

    public bool HasErrors => FilesWithFindings.Any(file => file.Findings.Any(finding => finding.IsError));
}
