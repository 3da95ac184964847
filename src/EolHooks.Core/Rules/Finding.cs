using EolHooks.Core.Policy;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

/// <param name="Occurrences">The first offending line, and how many offences there are.</param>
/// <param name="Expected">Null for a rule that is not about endings.</param>
public sealed record Finding(RepoPath Path, Rule Rule, Occurrences Occurrences, ExpectedEnding? Expected = null)
{
    public Severity Severity { get; init; }

    /// <summary>Why there is no repair, or what to do by hand. Null when there is a repair.</summary>
    public string? RepairBlocker { get; init; }

    /// <summary>The first offending line, safe to print.</summary>
    public string? Excerpt { get; init; }

    /// <summary>The commits that brought the damage, newest first, where that was looked up.</summary>
    public IReadOnlyList<string> Commits { get; init; } = [];

    /// <summary>What the rule's message needs beyond the counts.</summary>
    public string? Detail { get; init; }

    /// <summary>Something to know, with nothing to repair. It is never more than a warning.</summary>
    public bool IsNotice { get; init; }

    /// <summary>What has really happened, where the rule sees only its sign.</summary>
    public string? Cause { get; init; }

    public bool IsError => Severity == Severity.Error;

    public bool Fixable => RepairBlocker is null && !IsNotice;

    /// <summary>The ending that the offending lines have, for a rule that compares endings.</summary>
    public Ending? Actual => Expected?.Ending.Other();

    public string Message =>
        (Cause ?? Rule.Describe(this) + (Expected is { } e ? $"; expected {e.Ending.Name()} ({e.Why})" : ""))
        + (RepairBlocker is null ? "" : $"; {RepairBlocker}");
}
