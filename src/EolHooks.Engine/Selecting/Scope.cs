using EolHooks.Engine.Remedies;

namespace EolHooks.Engine.Selecting;

public enum ScopeKind
{
    Staged,
    All,
    Range,
    Worktree,
}

/// <summary>Which files check and fix are asked to look at, as their options say it.</summary>
/// <param name="Range">A..B, for a range.</param>
public sealed record Scope(ScopeKind Kind, IReadOnlyList<string> Pathspecs, string? Range = null)
{
    /// <summary>The command that repairs this scope.</summary>
    public Remedy Fix => Remedy.Own(["fix", .. Options, .. Pathspecs.Count > 0 ? ["--", .. Pathspecs] : Array.Empty<string>()]);

    private string[] Options =>
        Kind switch
        {
            ScopeKind.Staged => Pathspecs.Count > 0 ? ["--staged"] : [],
            ScopeKind.Range => ["--range", Range ?? ""],
            ScopeKind.Worktree => ["--worktree"],
            _ => ["--all"],
        };

    public static Scope Of(ScopeKind kind) => new(kind, []);

    public static Scope Between(string from, string to = "HEAD") => new(ScopeKind.Range, [], $"{from}..{to}");
}
