using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;

namespace EolHooks.Engine.Repairs;

public sealed record RepairOutcome(IReadOnlyList<Finding> Repaired, IReadOnlyList<Finding> Remaining)
{
    public IReadOnlyList<Note> Notes { get; init; } = [];

    /// <summary>Repaired files whose working file is missing, or could not be repaired.</summary>
    public IReadOnlyList<RepoPath> StagedOnly { get; init; } = [];

    public bool HasErrors => Remaining.Any(finding => finding.IsError);

    /// <summary>The files that were repaired.</summary>
    public IReadOnlyList<RepoPath> Paths => [.. Repaired.Select(finding => finding.Path).Distinct()];

    public int Files => Paths.Count;
}
