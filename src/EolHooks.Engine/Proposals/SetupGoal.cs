using EolHooks.Core;
using EolHooks.Core.Policy;

namespace EolHooks.Engine.Proposals;

/// <summary>What init or doctor --fix is to bring about.</summary>
public sealed record SetupGoal
{
    /// <summary>The defaults of Git for Windows, and of git everywhere else.</summary>
    public static readonly CloneConfig[] AnyClone = [new(AutoCrlf.True, Ending.Crlf), new(AutoCrlf.False, Ending.Lf)];

    /// <summary>The ending that init makes the team's. Null for doctor, which adds only what some file needs.</summary>
    public Ending? TeamEnding { get; init; }

    /// <summary>Whether the lines go into info/attributes, and nothing is staged.</summary>
    public bool IsLocal { get; init; }

    /// <summary>Whether lines that git misreads are corrected too.</summary>
    public bool CorrectsLines { get; init; }

    /// <summary>The clones whose checkouts must be right.</summary>
    public IReadOnlyList<CloneConfig> Clones { get; init; } = AnyClone;

    public IReadOnlyCollection<NotedFiles> Also { get; init; } = [];

    /// <summary>Whether the file has a need on disk that is to be met.</summary>
    public bool Includes(TrackedFile file) =>
        file.Need is { } need
        && (
            need.Reason is not (DiskEndingReason.MayBeData or DiskEndingReason.EditorConfigCrlf)
            || (Also.Count > 0 && file.Noted is { } noted && Also.Contains(noted))
        );

    /// <summary>A submodule is often another project's, so only this checkout of it is repaired.</summary>
    public SetupGoal ForSubmodule(CloneConfig clone) => new() { IsLocal = true, Clones = [clone], Also = Also };
}
