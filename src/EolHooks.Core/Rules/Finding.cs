using EolHooks.Core.Policy;
using EolHooks.Core.Scanning;

namespace EolHooks.Core.Rules;

/// <param name="Where">The first offending line, and how many offences there are.</param>
/// <param name="Expected">Null for a rule that is not about endings.</param>
public sealed record Finding(RepoPath Path, Rule Rule, Tally Where, Expectation? Expected = null)
{
    public Severity Severity { get; init; }

    /// <summary>Why there is no repair, or what to do by hand. Null when there is a repair.</summary>
    public string? Obstacle { get; init; }

    /// <summary>The first offending line, safe to print.</summary>
    public string? Excerpt { get; init; }

    /// <summary>The commits that brought the damage, newest first, where that was looked up.</summary>
    public IReadOnlyList<string> Commits { get; init; } = [];

    public bool IsError => Severity == Severity.Error;

    public bool Fixable => Obstacle is null;

    public string Message =>
        Found + (Expected is { } e ? $"; expected {e.Ending.Name()} ({e.Why})" : "") + (Fixable ? "" : $"; {Obstacle}");

    private string Found =>
        Rule switch
        {
            _ when Rule == Rule.Mixed => $"{Lines} in {Actual}",
            _ when Rule == Rule.WrongEnding => $"every line ends in {Actual}",
            _ when Rule == Rule.Flipped => $"every ending changed to {Actual}",
            _ when Rule == Rule.DoubledCr => $"{Lines} in CR CR LF",
            _ when Rule == Rule.LoneCr => $"{Words.Count(Where.Count, "CR")} without LF",
            _ when Rule == Rule.ConflictMarker => Words.Count(Where.Count, "conflict marker"),
            _ when Rule == Rule.StrayBom => $"{Words.Count(Where.Count, "byte order mark")} after the start of the file",
            _ when Rule == Rule.Utf16Damaged => "UTF-16 that was converted byte by byte, which garbles it from here",
            _ => "git converts endings in this binary or UTF-16 file, which corrupts it",
        };

    private string Lines => Words.Count(Where.Count, "line ends", "lines end");

    private string? Actual => Expected?.Ending.Other().Name();
}
