using EolHooks.Git.Configuration;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Commits;

/// <summary>Questions about commits.</summary>
public readonly struct Revisions(RepositoryContext repository)
{
    // A command line holds only so many ids, on Windows.
    private const int MostArguments = 400;

    private GitCommand Git => repository.InCurrentFolder.WithoutReplaceRefs();

    /// <summary>The id of the commit that a name leads to, or null.</summary>
    public string? Find(string name) => StartFind(name).Value;

    public Pending<string?> StartFind(string name) =>
        Git
            .Start(["rev-parse", "--quiet", "--verify", "--end-of-options", name + "^{commit}"])
            .Then(result => result.OrNone()?.Text);

    /// <summary>The commit behind each object. Null for a tag of a tree or blob, and for an object that is not here.</summary>
    public IReadOnlyList<string?> Peel(IReadOnlyList<string> ids)
    {
        var result = Git
            .WithVariable("GIT_NO_LAZY_FETCH", "1")
            .Run(["cat-file", "--batch-check=%(objectname)"], NulRecords.Lines(ids.Select(id => id + "^{commit}")));
        return [.. result.OrFail().Lines.Select(line => line.Contains(' ') ? null : line)];
    }

    public IReadOnlyList<string> MergeBases(string one, string other) =>
        Git.Run(["merge-base", "--all", one, other]).OrNone()?.Lines ?? [];

    /// <summary>
    /// The commits that <paramref name="tips"/> reach and <paramref name="known"/> do not, and more where dates are out of order.
    /// </summary>
    public HashSet<string> ReachableOnlyFrom(IEnumerable<string> tips, IEnumerable<string> known) => [.. Walk([], tips, known)];

    /// <summary>
    /// The newest commits of <paramref name="known"/> that <paramref name="tip"/> builds on, or the tip if that is known.
    /// </summary>
    /// <param name="known">Commits.</param>
    public IReadOnlyList<string> MergeBasesWithAny(string tip, IReadOnlyCollection<string> known)
    {
        if (known.Count == 0)
            return [];
        // Unlike rev-list, merge-base is right whatever the dates.
        if (known.Count <= MostArguments)
            return Git.Run(["merge-base", "--all", tip, .. known]).OrNone()?.Lines ?? [];

        var reached = Walk([], known, []).ToHashSet();
        if (reached.Contains(tip))
            return [tip];
        var unknown = Walk(["--parents"], [tip], known).Select(line => line.Split(' ')).Where(ids => !reached.Contains(ids[0]));
        return Independent([.. unknown.SelectMany(ids => ids.Skip(1)).Where(reached.Contains).Distinct()]);
    }

    /// <summary>What the refs under a prefix point to.</summary>
    public IReadOnlyList<string> Tips(string prefix) =>
        repository.InCurrentFolder.Run(["for-each-ref", "--format=%(objectname)", prefix]).OrFail().Lines;

    /// <summary>What another repository's refs point to. Null if it does not answer.</summary>
    public IReadOnlyList<string>? RemoteTips(string url) =>
        repository.InCurrentFolder.Run(["ls-remote", "--", url]) is { Succeeded: true } result
            ? [.. result.Lines.Select(line => line.Split('\t')[0])]
            : null;

    private List<string> Independent(List<string> commits)
    {
        while (commits.Count > 1)
        {
            var batch = commits.Take(MostArguments).ToList();
            var independent = Git.Run(["merge-base", "--independent", .. batch]).OrFail().Lines;
            commits = [.. commits.Skip(batch.Count), .. independent];
            if (batch.Count < MostArguments || independent.Length == batch.Count)
                break;
        }
        return commits;
    }

    private string[] Walk(string[] options, IEnumerable<string> tips, IEnumerable<string> known) =>
        Git
            .Run(
                ["rev-list", "--ignore-missing", .. options, "--stdin"],
                NulRecords.Lines(tips.Concat(known.Select(id => "^" + id)))
            )
            .OrFail()
            .Lines;
}
