using EolHooks.Core;

namespace EolHooks.Engine.Resolving;

public enum Resolved
{
    Settled,
    Narrowed,
    Left,
}

public sealed record Resolution(RepoPath Path, Resolved Kind, string Detail);
