using EolHooks.Core.Policy;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

/// <param name="Occurrences">The first bad line, and how many there are.</param>
/// <param name="Expected">Null for a rule that is not about endings.</param>
public sealed record Finding(RepoPath Path, Rule Rule, Occurrences Occurrences, ExpectedEnding? Expected = null)
{
    public Severity Severity { get; init; }

    /// <summary>Null when there is a repair.</summary>
    public RepairBlocker? RepairBlocker { get; init; }

    /// <summary>The first bad line, safe to print.</summary>
    public string? Excerpt { get; init; }

    /// <summary>The commits that brought the damage, newest first, where that was looked up.</summary>
    public IReadOnlyList<string> Commits { get; init; } = [];

    public FindingCause? Cause { get; init; }

    /// <summary>The commit whose flip this version takes back, as it is to be shown.</summary>
    public string? FlippedBy { get; init; }

    /// <summary>The ending that the reported lines have, for a rule that compares endings.</summary>
    public Ending? Actual
    {
        get => field ?? Expected?.Ending.Other();
        init;
    }

    /// <summary>Something to know, with nothing to repair. It is never more than a warning.</summary>
    public bool IsNotice => Cause is FindingCause.LostLoneCrs or FindingCause.FlippedBack;

    public bool IsError => Severity == Severity.Error;

    public bool Fixable => RepairBlocker is null && !IsNotice;
}
