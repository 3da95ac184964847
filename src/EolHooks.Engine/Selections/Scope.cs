using EolHooks.Core;
using EolHooks.Engine.Remedies;

namespace EolHooks.Engine.Selections;

public enum ScopeKind
{
    Staged,

    /// <summary>What git commit -a would commit.</summary>
    Changed,
    All,
    Range,
    Worktree,
}

/// <summary>Which files check and fix are asked to look at, as their options say it.</summary>
/// <param name="Range">A..B, for a range.</param>
public sealed record Scope(ScopeKind Kind, IReadOnlyList<string> Pathspecs, string? Range = null)
{
    /// <summary>For paths without a scope option: their staged changes count, and so does their old damage.</summary>
    public bool IncludesStaged { get; init; }

    /// <summary>The command that repairs this scope.</summary>
    public Remedy Fix => Remedy.EolHooks(["fix", .. Arguments]);

    public Remedy Check => Remedy.EolHooks(["check", .. Arguments]);

    private string[] Arguments => Pathspecs.Count > 0 ? [.. Options, "--", .. Pathspecs] : Options;

    private string[] Options =>
        Kind switch
        {
            ScopeKind.Staged => Pathspecs.Count > 0 ? ["--staged"] : [],
            ScopeKind.Changed => ["--changed"],
            ScopeKind.Range => ["--range", Range ?? ""],
            ScopeKind.Worktree => ["--worktree"],
            _ => IncludesStaged ? [] : ["--all"],
        };

    /// <summary>The same scope for these files alone, unless they are too many to list.</summary>
    public Scope For(IEnumerable<RepoPath> paths) =>
        paths.Distinct().ToList() is { Count: <= Remedy.MostPaths } few
            ? this with
            {
                Pathspecs = few.ConvertAll(path => path.AsPathspec()),
            }
            : this;

    public static Scope Of(ScopeKind kind) => new(kind, []);

    public static Scope Between(string from, string to = "HEAD") => new(ScopeKind.Range, [], $"{from}..{to}");
}
