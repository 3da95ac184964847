using EolHooks.Git.Locating;
using EolHooks.Git.Running;

namespace EolHooks.Git.Commits;

/// <summary>Questions about commits.</summary>
public readonly struct Revisions(Site repository)
{
    /// <summary>The id of the commit that a name leads to, or null.</summary>
    public string? Find(string name) => Ask(name).Value;

    public Pending<string?> Ask(string name) =>
        repository
            .Here.Start(["rev-parse", "--quiet", "--verify", "--end-of-options", name + "^{commit}"])
            .Then(result => result.OrNone()?.Text);

    /// <summary>The commit behind each object. Null for a tag of a tree or blob, and for an object that is not here.</summary>
    public IReadOnlyList<string?> Peel(IReadOnlyList<string> ids)
    {
        var result = repository
            .Here.WithVariable("GIT_NO_LAZY_FETCH", "1")
            .Run(["cat-file", "--batch-check=%(objectname)"], Records.Lines(ids.Select(id => id + "^{commit}")));
        return [.. result.OrFail().Lines.Select(line => line.Contains(' ') ? null : line)];
    }

    public IReadOnlyList<string> MergeBases(string one, string other) =>
        repository.Here.Run(["merge-base", "--all", one, other]).OrNone()?.Lines ?? [];

    /// <summary>The commits that <paramref name="tips"/> reach and <paramref name="known"/> do not.</summary>
    public HashSet<string> Beyond(IEnumerable<string> tips, IEnumerable<string> known) => [.. Walk([], tips, known)];

    /// <summary>The newest commits of <paramref name="known"/> that <paramref name="tip"/> builds on.</summary>
    public IReadOnlyList<string> Foundations(string tip, IEnumerable<string> known)
    {
        var boundary = Walk(["--boundary"], [tip], known).Where(line => line[0] == '-').Select(line => line[1..]).ToList();
        // A command line holds only so many, on Windows.
        while (boundary.Count > 1)
        {
            var batch = boundary.Take(200).ToList();
            var independent = repository.Here.Run(["merge-base", "--independent", .. batch]).OrFail().Lines;
            boundary = [.. boundary.Skip(batch.Count), .. independent];
            if (batch.Count < 200 || independent.Length == batch.Count)
                break;
        }
        return boundary;
    }

    /// <summary>What the refs under a prefix point to.</summary>
    public IReadOnlyList<string> Tips(string prefix) =>
        repository.Here.Run(["for-each-ref", "--format=%(objectname)", prefix]).OrFail().Lines;

    /// <summary>What another repository's refs point to. Null if it does not answer.</summary>
    public IReadOnlyList<string>? RemoteTips(string url) =>
        repository.Here.Run(["ls-remote", "--", url]) is { Succeeded: true } result
            ? [.. result.Lines.Select(line => line.Split('\t')[0])]
            : null;

    private string[] Walk(string[] options, IEnumerable<string> tips, IEnumerable<string> known) =>
        repository
            .Here.Run(
                ["rev-list", "--ignore-missing", .. options, "--stdin"],
                Records.Lines(tips.Concat(known.Select(id => "^" + id)))
            )
            .OrFail()
            .Lines;
}
