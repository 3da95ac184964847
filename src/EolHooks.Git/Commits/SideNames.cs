using EolHooks.Core;
using EolHooks.Git.Configuration;

namespace EolHooks.Git.Commits;

/// <summary>
/// What the user would call the two sides of a conflict. In a rebase, git's "ours" is the other person's branch.
/// </summary>
public sealed class SideNames(RepositoryContext repository)
{
    private readonly OperationState _operation = new(repository);

    public string Ours =>
        _operation.Onto is { } onto ? NameOf(onto)
        : repository.InCurrentFolder.Run(["symbolic-ref", "--quiet", "--short", "HEAD"]).OrNone() is { } branch ? Quoting.Name(branch.Text)
        : "HEAD";

    /// <summary>Null where git has no record of it.</summary>
    public string? Theirs =>
        _operation.Kind == OperationKind.Am ? "the patch"
        : _operation.Merging is { } merged ? NameOf(merged)
        : _operation.Reverted is { } reverted ? Revert(reverted)
        : _operation.Picking is { } picked ? Short(picked)
        : null;

    /// <summary>Their side, by what git wrote after the closing marker.</summary>
    public static string? FromLabel(string label) =>
        label.Split(' ', ':') switch
        {
            ["Stashed", "changes", ..] => "the stash",
            ["parent", "of", var id, ..] when IsShortId(id) => Revert(id),
            [var id, ['(', ..], ..] when IsShortId(id) => Short(id),
            _ => null,
        };

    private static bool IsShortId(string word) => word.Length >= 4 && word.All(char.IsAsciiHexDigit);

    private static string Revert(string commit) => $"the revert of {Short(commit)}";

    private static string Short(string commit) => "commit " + commit[..Math.Min(commit.Length, 7)];

    /// <summary>Of several refs at one commit, the one that the merge message names is the one that the user typed.</summary>
    private string NameOf(string commit)
    {
        const string Format = "--format=%(if)%(symref)%(then)%(else)%(refname:short)%(end)";
        var names = repository.InCurrentFolder.Run([
            "for-each-ref",
            Format,
            "--points-at=" + commit,
            "refs/heads",
            "refs/remotes",
            "refs/tags",
        ]);
        var subject = _operation.Message.FirstOrDefault() ?? $"'{Environment.GetEnvironmentVariable("GITHEAD_" + commit)}'";
        return names.Lines.OrderBy(name => !subject.Contains($"'{name}'", StringComparison.Ordinal)).FirstOrDefault() is { } best
            ? Quoting.Name(best)
            : Short(commit);
    }
}
