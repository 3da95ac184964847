using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Commits;

/// <param name="WorkTree">Where it is checked out, if anywhere.</param>
public sealed record Branch(string Name, bool IsCurrent, string? WorkTree);

public static class Branches
{
    public const string Prefix = "refs/heads/";

    /// <summary>The local branches at a commit, the current one first.</summary>
    public static List<Branch> At(RepositoryContext repository, string commit)
    {
        var output = repository.InCurrentFolder.Read([
            "for-each-ref",
            "--points-at",
            commit,
            "--format=%(HEAD)%(refname)%00%(worktreepath)%00",
            Prefix,
        ]);
        var branches = new List<Branch>();
        for (var records = new NulRecords(output.AsSpan().TrimEnd((byte)'\n')); !records.AtEnd;)
        {
            var name = RawText.Decode(records.Next()).TrimStart('\n');
            var folder = RawText.Decode(records.Next());
            branches.Add(new(name[(1 + Prefix.Length)..], name[0] == '*', folder.Length > 0 ? folder : null));
        }
        return [.. branches.OrderByDescending(branch => branch.IsCurrent)];
    }
}
