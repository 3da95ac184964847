using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Checks;

/// <summary>A file, and the ending that it is to get back.</summary>
/// <param name="Name">What the file is called in the commit whose history is searched.</param>
public sealed record RestoredEnding(FileToCheck Input, RepoPath Name, Ending Ending);

/// <summary>Tells going back from a flip. A file's established ending is that of the oldest of its last 20 versions.</summary>
public sealed class FlipHistory(Repository repository)
{
    private const int Versions = 20;
    private const int MostMerges = 5;

    /// <summary>For each file whose established ending it is, the commit that flipped it without saying so.</summary>
    public Dictionary<RepoPath, Commit> Find(IReadOnlyList<RestoredEnding> wanted, string tip) => Find(wanted, tip, merges: 0);

    /// <summary>The files for which a gate would call the restoration, made on <paramref name="tip"/>, a flip.</summary>
    public IEnumerable<RepoPath> Refused(IReadOnlyList<RestoredEnding> wanted, string tip)
    {
        var allowed = Find(wanted, tip);
        var doubtful = wanted.Where(file => !allowed.ContainsKey(file.Input.Path)).ToList();
        if (doubtful.Count == 0)
            return [];
        var tree = repository.Diffs.InTree(tip, [":/"]).Value.ToDictionary(entry => entry.Path, entry => entry.Entry);
        doubtful.RemoveAll(file => !tree.GetValueOrDefault(file.Name).IsFile);
        var scans = Scans(doubtful, file => [new(null, file.Name, tree[file.Name])]);
        return doubtful.Where((file, at) => scans[at][0].Uniform == file.Ending.Other()).Select(file => file.Input.Path);
    }

    private Dictionary<RepoPath, Commit> Find(IReadOnlyList<RestoredEnding> wanted, string tip, int merges)
    {
        if (wanted.Count == 0 || repository.Revisions.Find(tip) is not { } start)
            return [];
        var histories = new FileHistory(repository, start).Of([.. wanted.Select(file => file.Name)], Versions);
        var changed = wanted.Where(file => histories[file.Name].Count > 1).ToList();
        var oldest = Scans(changed, file => [histories[file.Name][^1]]);
        var established = changed.Where((file, at) => oldest[at][0].Majority == file.Ending).ToList();

        var scans = Scans(established, file => histories[file.Name]);
        var flips = established.Select((file, at) => FlipIn(file, histories[file.Name], scans[at])).OfType<Flip>();
        var found = new Dictionary<RepoPath, Commit>();
        foreach (var together in flips.GroupBy(flip => flip.Commit.Id))
        {
            var undeclared = Undeclared(together.Key, [.. together]);
            // A merge mostly only brings in the commit that did it.
            var deeper =
                merges < MostMerges ? Find(undeclared.ConvertAll(flip => flip.File), together.Key + "^2", merges + 1) : [];
            undeclared.ForEach(flip =>
                found[flip.File.Input.Path] = deeper.GetValueOrDefault(flip.File.Input.Path, flip.Commit)
            );
        }
        return found;
    }

    private static Flip? FlipIn(RestoredEnding file, List<PastVersion> versions, Scan[] scans) =>
        Array.FindIndex(scans, scan => scan.Majority == file.Ending) is > 0 and var last
        && versions[last - 1] is { Commit: { } commit } flipped
            ? new(file with { Name = flipped.Path }, commit, scans[last], scans[last - 1])
            : null;

    /// <summary>By the policy of that commit.</summary>
    private List<Flip> Undeclared(string commit, List<Flip> flips)
    {
        var policy = PolicyFiles.InCommit(repository, commit);
        var attributes = policy.Attributes.Of(flips.ConvertAll(flip => flip.File.Name)).Value.Table;
        return flips.FindAll(flip =>
        {
            var then = policy.For(flip.File.Name, attributes);
            var expected = ExpectedEnding.For(new(CheckBasis.Change, then, flip.File.Input.Executable, flip.After, [flip.Before]));
            return expected.Ending == flip.File.Ending && (expected.Strictness != EndingStrictness.Preferred || flip.Before.IsMixed);
        });
    }

    private List<Scan[]> Scans(List<RestoredEnding> files, Func<RestoredEnding, List<PastVersion>> versionsOf)
    {
        var slots = files
            .SelectMany((file, at) => versionsOf(file).Select((version, place) => (At: at, Place: place, version.Entry.Id)))
            .ToList();
        var scans = files.ConvertAll(file => new Scan[versionsOf(file).Count]);
        repository.Blobs.ReadAll(slots.ConvertAll(slot => new StoredFile(slot.Id)), (index, content, _) =>
            scans[slots[index].At][slots[index].Place] = Scanner.Of(content, files[slots[index].At].Input.Policy.StoredScan)
        );
        return scans;
    }

    private sealed record Flip(RestoredEnding File, Commit Commit, Scan Before, Scan After);
}
