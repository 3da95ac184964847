using EolHooks.Core.FileTypes;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Policy;

public enum CheckBasis
{
    /// <summary>A change, checked against its baselines. A new file has none.</summary>
    Change,

    /// <summary>A stored file, checked on its own, so that old damage counts.</summary>
    Stored,

    /// <summary>A file on disk. Its one baseline, if it is tracked, is the blob that git would check out.</summary>
    Working,
}

/// <summary>One version of one file, with all that its findings depend on.</summary>
public sealed record FileToCheck(
    CheckBasis Basis,
    PathPolicy Policy,
    bool Executable,
    Scan Content,
    IReadOnlyList<Scan> Baselines
)
{
    /// <summary>Null where the findings must not depend on any clone, as for commits made elsewhere.</summary>
    public CloneConfig? Config { get; init; }

    /// <summary>Whether git changed a binary on its way from the disk to the index.</summary>
    public bool AlteredOnAdd { get; init; }

    /// <summary>Whether something outside the policy files asked for every ending to change.</summary>
    public bool MayFlip { get; init; }

    /// <summary>
    /// The commit whose undeclared flip this version takes back, as it is to be shown. Goes with <see cref="MayFlip"/>.
    /// </summary>
    public string? FlippedBy { get; init; }

    public RepoPath Path => Policy.Path;

    public bool IsScript => Policy.IsScript(Content, Executable);

    /// <summary>
    /// Why the file is repaired only when named by path, or null. Worked out on each call, so ask only of files with findings.
    /// </summary>
    public AutoRepairExclusion? Exclusion =>
        Policy.ExclusionOf(Content, Executable) is { } exclusion
        // Lone CRs that have just replaced other endings are damage.
        && !(exclusion.Kind == ExclusionKind.LoneCrOnly && Baselines.Any(baseline => baseline.HasEndings))
            ? exclusion
            : null;

    /// <summary>The versions whose damage is old.</summary>
    public IReadOnlyList<Scan> OldDamageBaselines => Basis == CheckBasis.Change ? Baselines : [];
}
