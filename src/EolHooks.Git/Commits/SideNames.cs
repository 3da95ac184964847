using EolHooks.Core;
using EolHooks.Git.Configuration;

namespace EolHooks.Git.Commits;

public enum SideKind
{
    Ref,
    Commit,
    Revert,
    Stash,
    Patch,
}

/// <summary>One side of a conflict.</summary>
/// <param name="Name">The name of a ref, an abbreviated commit id, "stash" or "patch".</param>
public sealed record Side(SideKind Kind, string Name)
{
    public static readonly Side Stash = new(SideKind.Stash, "stash");
}

/// <summary>The user's names for the two sides of a conflict. In a rebase, git's "ours" is the other person's branch.</summary>
public sealed class SideNames(RepositoryContext repository)
{
    private readonly OperationState _operation = new(repository);

    public string Ours => OurSide.Name;

    public string? Theirs => TheirSide?.Name;

    public Side OurSide =>
        _operation.Onto is { } onto
            ? NameOf(onto)
            : new(SideKind.Ref, Quoting.Name(Git("symbolic-ref", "--quiet", "--short", "HEAD").FirstOrDefault("HEAD")));

    /// <summary>Null where git has no record of it.</summary>
    public Side? TheirSide =>
        _operation.Kind == OperationKind.Am ? new(SideKind.Patch, "patch")
        : _operation.Merging is { } merged ? NameOf(merged)
        : _operation.Reverted is { } reverted ? new(SideKind.Revert, Abbreviate(reverted))
        : _operation.Picking is { } picked ? new(SideKind.Commit, Abbreviate(picked))
        : null;

    /// <summary>Their side, by what git wrote after the closing conflict marker.</summary>
    public static Side? FromLabel(string label) =>
        label.Split(' ', ':') switch
        {
            ["Stashed", "changes", ..] => Side.Stash,
            ["parent", "of", var id, ..] when IsAbbreviatedId(id) => new(SideKind.Revert, Abbreviate(id)),
            [var id, ['(', ..], ..] when IsAbbreviatedId(id) => new(SideKind.Commit, Abbreviate(id)),
            _ => null,
        };

    private static bool IsAbbreviatedId(string word) => word.Length >= 4 && word.All(char.IsAsciiHexDigit);

    private static string Abbreviate(string commit) => commit[..Math.Min(commit.Length, 7)];

    /// <summary>Of several refs at one commit, the one that the merge message names is the one that the user typed.</summary>
    private Side NameOf(string commit)
    {
        const string Format = "--format=%(if)%(symref)%(then)%(else)%(refname:short)%(end)";
        var names = Git("for-each-ref", Format, "--points-at=" + commit, "refs/heads", "refs/remotes", "refs/tags");
        var subject = _operation.Message.FirstOrDefault() ?? $"'{Environment.GetEnvironmentVariable("GITHEAD_" + commit)}'";
        return names.OrderBy(name => !subject.Contains($"'{name}'", StringComparison.Ordinal)).FirstOrDefault() is { } best
            ? new(SideKind.Ref, Quoting.Name(best))
            : new(SideKind.Commit, Abbreviate(commit));
    }

    private string[] Git(params string[] arguments) => repository.InCurrentFolder.Run(arguments).Lines;
}
