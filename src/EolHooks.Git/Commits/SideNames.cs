using EolHooks.Core;
using EolHooks.Git.Locating;

namespace EolHooks.Git.Commits;

/// <summary>What the user would call the two sides of a conflict. In a rebase, git's "ours" is the other person's branch.</summary>
public sealed class SideNames(Site repository)
{
    private readonly Operation _operation = new(repository);

    public string Ours =>
        _operation.Onto is { } onto ? NameOf(onto)
        : repository.Here.Run(["symbolic-ref", "--quiet", "--short", "HEAD"]).OrNone() is { } branch ? Quoting.Name(branch.Text)
        : "HEAD";

    public string Theirs =>
        (_operation.Continuation, _operation.Incoming) switch
        {
            (Continuation.Am, _) => "the patch",
            (Continuation.Rebase or Continuation.CherryPick, { } picked) => Short(picked),
            (_, { } merged) => NameOf(merged),
            _ => _operation.Reverted is { } reverted ? $"the revert of {Short(reverted)}" : "the other side",
        };

    private static string Short(string commit) => "commit " + commit[..Math.Min(commit.Length, 7)];

    /// <summary>Of several refs at one commit, the one that the merge message names is the one that the user typed.</summary>
    private string NameOf(string commit)
    {
        const string Format = "--format=%(if)%(symref)%(then)%(else)%(refname:short)%(end)";
        var names = repository.Here.Run(["for-each-ref", Format, "--points-at=" + commit, "refs/heads", "refs/remotes", "refs/tags"]);
        var subject = _operation.Message.FirstOrDefault("");
        return names.Lines.OrderBy(name => !subject.Contains($"'{name}'", StringComparison.Ordinal)).FirstOrDefault() is { } best
            ? Quoting.Name(best)
            : Short(commit);
    }
}
