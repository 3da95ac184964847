using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Engine.Selections;
using EolHooks.Git.Files;

namespace EolHooks.Engine.Checks;

/// <summary>One file that was read, and what was found in it.</summary>
public sealed record CheckedFile(SelectedFile Selected, FileToCheck Input, IReadOnlyList<Finding> Findings)
{
    /// <summary>Set where a repair is withheld until the user names the file.</summary>
    public AutoRepairExclusion? Exclusion { get; init; }

    /// <summary>Set where merge=union doubled the file. The repair is then this: that merge, made again.</summary>
    public byte[]? Remerged { get; init; }

    /// <summary>The blobs of the baselines that had some of this damage, and fit in memory.</summary>
    public IEnumerable<string> DamagedBaselines(long limit) =>
        Selected
            .Baselines.Zip(Input.OldDamageBaselines)
            .Where(baseline => baseline.Second.Length <= limit && FileChecker.SharesDamage(Input, baseline.Second))
            .Select(baseline => baseline.First.Id);
}

/// <param name="Checked">How many files were checked and not exempt.</param>
public sealed record CheckResult(
    Selection Selection,
    Settings Settings,
    IReadOnlyList<CheckedFile> FilesWithFindings,
    int Checked,
    IReadOnlyList<Note> Notes
)
{
    /// <summary>The working files and folders that could not be read. With any, the check has not passed.</summary>
    public IReadOnlyList<WorkingFileFailure> Unread { get; init; } = [];

    public IReadOnlyList<Finding> Findings => [.. FilesWithFindings.SelectMany(file => file.Findings)];

    public bool HasErrors => FilesWithFindings.Any(file => file.Findings.Any(finding => finding.IsError));
}
