using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Scanning;
using EolHooks.Engine.Journaling;

namespace EolHooks.Engine.Resolving;

public enum Resolved
{
    Settled,
    Narrowed,
    Left,
}

/// <summary>What the user can say to have a file merged that was left.</summary>
public enum Consent
{
    None,
    Force,
    ByName,
}

/// <param name="Reason">Says nothing of this file alone, so that a report can give it once for many.</param>
public sealed record Resolution(RepoPath Path, Resolved Kind, string Reason)
{
    public string? Detail { get; init; }

    public Consent Needs { get; init; }

    /// <summary>Whether the user is spared any work. Where only the index stages change, they are not.</summary>
    public bool Helps { get; init; } = Kind == Resolved.Settled;

    /// <summary>Whether git left the file on disk with no sign of the other side.</summary>
    public bool IsUnmarked { get; init; }
}

/// <param name="Edit">Null where nothing is to be written.</param>
internal sealed record Decision(Resolution Resolution, FileEdit? Edit = null)
{
    public const string Edited = "edited since the conflict";

    public static Decision Leave(RepoPath path, string why, Consent needs = Consent.None) =>
        new(new Resolution(path, Resolved.Left, why) { Needs = needs });
}

/// <summary>How much the user has asked for.</summary>
/// <param name="Force">Whether edits made since the conflict may go.</param>
/// <param name="Unasked">Whether this is a hook, which keeps out of a true conflict that it cannot make smaller.</param>
public sealed record Mandate(bool Force = false, bool Unasked = false)
{
    /// <summary>Whether the user gave this very path.</summary>
    public Func<RepoPath, bool> Names { get; init; } = _ => false;

    /// <summary>Leaves a file whose bytes may be meant as they are, unless it was named.</summary>
    internal Decision? Withholds(PathPolicy policy, Scan content, bool executable) =>
        policy.DoubtAbout(content, executable) is { } doubt && !Names(policy.Path)
            ? new(
                new Resolution(policy.Path, Resolved.Left, $"it is {doubt.What}, so its line endings may be data")
                {
                    Needs = Consent.ByName,
                }
            )
            : null;
}
